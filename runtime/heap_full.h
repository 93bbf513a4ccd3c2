/* The full collection marks all that is alive and slides it, in order, to the start of the old space.
 *
 * Marks are kept beside the heap, one bit for each word of a live object. So mark words, with their hashes
 * and locks, are never disturbed, and an object's new address is simply the number of set bits before it.
 * With that sum noted for every 64 words, one more pass both corrects the references and moves the objects.
 */
#pragma once

#include "runtime/value.h"

bool full_reserve(void);

/* At a safepoint, with every allocation buffer retired. Leaves the young spaces empty. */
void full_collect(Thread *thread, bool clear_soft_references);
