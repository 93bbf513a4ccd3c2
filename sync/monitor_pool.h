/* Where monitors come from (HotSpot's omAlloc), and where they go back to.
 *
 *     new block --> global free list --refill--> a thread's free list --inflation--> in use
 *                          ^                                                           |
 *                          +--------------------------deflation------------------------+
 *
 * Most inflations take a monitor from the thread's own list, and so contend for nothing. A monitor's memory
 * is never freed. Nothing here blocks. */
#pragma once

#include "sync/monitor.h"

/* Returns an idle monitor. Either give it back, or add it to those in use. */
ObjectMonitor *monitor_pool_take(SyncThread *self);
void monitor_pool_give_back(SyncThread *self, ObjectMonitor *monitor);
void monitor_pool_add_in_use(ObjectMonitor *monitor);

/* Returns a dying thread's list to the global one. */
void monitor_pool_flush(SyncThread *thread);

/* The monitors in use, linked by `next`. Others may add to the front while the caller walks on. */
ObjectMonitor *monitor_pool_in_use(void);
/* At a safepoint: frees each monitor in use whose `object` is NULL. */
void monitor_pool_sweep(void);

/* How many monitors are off the global free list. */
size_t monitor_pool_circulation(void);
/* True once for each time that a refill has gone past MonitorBound. The caller then runs a safepoint. */
bool monitor_pool_wants_safepoint(void);
