/* Inflation gives an object a monitor, and deflation takes an idle one away again.
 *
 * Any thread may inflate any lock, without the owner's help and without stopping it. The object must not be
 * biased. Nothing here reaches a safepoint. */
#pragma once

#include "sync/lock_reasons.h"
#include "sync/monitor.h"

/* Returns the object's monitor, making one if it has none. */
ObjectMonitor *inflate_lock(SyncThread *self, SyncObject *object, LockReason reason);

/* The mark, once any inflation in progress has finished. */
MarkWord inflation_settled_mark(const SyncObject *object);

/* At a safepoint, where no thread can be between reading a fat mark and showing that it wants the monitor. */
void deflate_idle_monitors(SyncThread *self);
