/* Leaving a monitor: let go, and make sure that somebody is awake if anybody is queued.
 *
 * By default the EntryList is served first, and refilled from the cxq only when it is empty. The cxq is a
 * stack, so when A holds the lock and B and then C arrive, C is next. Nothing here blocks. */
#pragma once

#include "sync/lock_reasons.h"
#include "sync/monitor.h"

/* What an exit did about the threads it leaves behind. */
typedef struct Succession {
    LockReason reason;
    SyncThread *successor;
} Succession;

/* Ends one entry. `self` is the owner by name. */
Succession monitor_exit(SyncThread *self, ObjectMonitor *monitor);

static inline bool monitor_try_exit(SyncThread *self, ObjectMonitor *monitor)
{
    if (!monitor_names_owner(self, monitor))
        return false;
    monitor_exit(self, monitor);
    return true;
}
