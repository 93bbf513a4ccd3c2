/* wait and notify. The caller owns the monitor by name.
 *
 * A notify wakes nobody. It moves a sleeping thread from the WaitSet to a queue of those who want the lock,
 * where a later exit finds it. Woken at once, it would only find the notifier still holding the lock. */
#pragma once

#include "sync/monitor.h"
#include "sync/result.h"

/* Parks, so objects may move. Returns with the monitor held as many times as before. */
SyncResult monitor_wait(SyncThread *self, ObjectMonitor *monitor, int64_t timeout_ns);

typedef enum NotifyWhom { NOTIFY_ONE, NOTIFY_ALL } NotifyWhom;

/* Never blocks. */
void monitor_notify(SyncThread *self, ObjectMonitor *monitor, NotifyWhom whom);
