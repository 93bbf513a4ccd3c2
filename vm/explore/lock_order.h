/* -XX:+CheckLockOrder: cycles in the order in which threads take locks, be they monitors or ReentrantLocks.
 *
 * Taking B while holding A is an edge from A to B. A cycle of edges could deadlock if each comes from another
 * thread, and no lock was held at two of them: a common outer lock keeps those two apart. */
#pragma once

#include "runtime/watch.h"

/* Before the first class is loaded. */
void lock_order_initialize(void);

/* Takes each of the watcher's reports. Never blocks for long or collects. */
void lock_order_observe(Thread *thread, WatchKind kind, const Object *subject, int64_t offset);
