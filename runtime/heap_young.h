/* The young collection copies what is alive in eden and the survivor space, and never looks at the rest.
 *
 * An object goes to the spare survivor space, one older than it was, or to the old space if it is old enough
 * or does not fit. Its old mark word then points at the copy. The copies are themselves the queue of objects
 * whose slots have still to be followed (Cheney's algorithm). */
#pragma once

#include "sync/mark_word.h"

typedef struct YoungOutcome {
    size_t bytes_by_age[MARK_AGE_MAX + 1]; /* in the survivor space */
    size_t work_bytes;                     /* what was copied or read: the collection's cost, by no clock */
} YoungOutcome;

/* At a safepoint, with every allocation buffer retired. Leaves eden empty. */
YoungOutcome young_collect(unsigned tenuring_threshold);
