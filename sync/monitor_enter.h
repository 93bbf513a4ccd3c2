/* Entering a monitor: try, spin, queue, sleep, and on waking try again.
 *
 * These may park, so objects may move; the monitor does not, and is not deflated under a thread that is in
 * here. Interrupts do not end an entry. */
#pragma once

#include "sync/lock_reasons.h"
#include "sync/monitor.h"
#include "sync/result.h"

/* `record` is only for the event, and NULL for JNI. */
SyncResult monitor_enter(SyncThread *self, ObjectMonitor *monitor, const LockRecord *record);

/* For the end of a wait. A thread that is on no queue enters like any newcomer; one that a notify has queued
 * starts from its `node`. Both return how the monitor was won, and report no entry themselves. */
LockReason monitor_acquire(SyncThread *self, ObjectMonitor *monitor);
LockReason monitor_acquire_queued(SyncThread *self, ObjectMonitor *monitor, MonitorNode *node);

/* Shows `thread` as BLOCKED on the monitor, or shows that it has what it was blocked on or waiting for. */
void monitor_show_blocked(SyncThread *thread, ObjectMonitor *monitor);
void monitor_show_running(SyncThread *self);
