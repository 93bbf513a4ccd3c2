/* The record of collections, for -verbose:gc and java.lang.management. */
#pragma once

#include "runtime/heap.h"

/* These bracket a collection, at its safepoint and without heap_guard. */
CollectionReport statistics_begin_collection(bool is_full, const char *cause);
void statistics_end_collection(CollectionReport *report);
