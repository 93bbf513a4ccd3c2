/* Where a new object goes when its thread's buffer has no room for it: into a new buffer, into eden on its
 * own, or, if it is large, straight into the old space. None of this collects. */
#pragma once

#include "runtime/heap.h"

/* An object to be made, with all that the collector needs to tell its size. */
typedef struct Allocation {
    Class *class;
    size_t size;
    int32_t length;  /* of an array */
    Class *mirrored; /* by a java.lang.Class */
} Allocation;

typedef enum Placement {
    PLACE_USUALLY,
    PLACE_ANYWHERE, /* since no collection is to be had, or one has just run */
} Placement;

/* NULL if it takes a collection first. */
Object *buffers_allocate(Thread *thread, const Allocation *allocation, Placement placement);

/* At a safepoint: takes every thread's buffer away. */
void buffers_retire_all(void);
