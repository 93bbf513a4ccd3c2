/* How large the spaces are, and when a collection must be a full one.
 *
 * Eden never gets more than half of the room that is left under -Xmx, so it shrinks as the heap fills and
 * nearly all of -Xmx can hold live objects. No decision reads a clock: the same allocations give the same
 * collections, which a replayed schedule relies on. */
#pragma once

#include "runtime/heap.h"
#include "runtime/heap_young.h"

/* Written at safepoints. */
typedef struct Sizing {
    size_t maximum_bytes, initial_bytes;
    size_t eden_bytes; /* what eden gets while there is room */
    size_t smallest_eden_bytes, largest_eden_bytes;
    size_t last_work_bytes;  /* of the latest young collection */
    size_t full_at_bytes;    /* once more than this is occupied, the next collection is a full one */
    size_t least_room_bytes; /* with less free than this, the heap counts as full */
    unsigned tenuring_threshold, highest_tenuring_threshold;
} Sizing;

extern Sizing sizing;

enum { SIZING_EDEN_PER_SURVIVOR = 8 };

/* For a heap of that size, before it is reserved. */
void sizing_initialize(const HeapSettings *settings, size_t maximum_bytes);

/* These follow a collection, while eden is empty. `wanted` bytes are about to be allocated. */
void sizing_after_young(const YoungOutcome *outcome);
void sizing_after_full(size_t wanted);
void sizing_open_eden(size_t wanted);

/* An OutOfMemoryError is about to be thrown: lets whoever catches it have half of what room there is. */
void sizing_after_failure(void);

/* Whether the program can go on usefully once `wanted` more bytes are taken. */
bool sizing_has_room(size_t wanted);

/* Whether the old space can take that much now, and still all that eden may come to hold. */
bool sizing_old_can_take(size_t size);
