/* Running collections: which kind, in what order, and the record of them. */
#pragma once

#include "runtime/heap_buffers.h"

/* Collects if it must, or if stress mode says so. NULL, with nothing thrown, if the heap is full. */
Object *collection_allocate(Thread *thread, const Allocation *allocation);
