/* A happens-before detector of data races on the program's own fields and arrays.
 *
 * Each thread has a vector clock: for every thread, the latest of its moments that is known to have happened
 * before now. A release (an exit, a volatile write, a start) leaves a copy on the thing released, and an
 * acquire merges that in. Two accesses race when one writes and neither's moment is in the other's clock. */
#pragma once

#include "runtime/watch.h"

void races_initialize(void);

/* Takes each of the watcher's reports. Never blocks for long or collects. */
void races_observe(Thread *thread, WatchKind kind, const Object *subject, int64_t offset);
