#include "sync/monitor.h"

bool monitor_is_owned(const SyncThread *self, const ObjectMonitor *monitor)
{
    MonitorOwner owner = monitor->owner;
    if (!(owner & MONITOR_STAND_IN))
        return owner == (MonitorOwner)self;
    const LockRecord *record = monitor_stand_in_record(owner);
    return record ? sync_thread_has_record(self, (uintptr_t)record)
                  : lock_stack_count(&self->lock_stack, monitor->object) > 0;
}

bool monitor_claim(SyncThread *self, ObjectMonitor *monitor)
{
    if (monitor_names_owner(self, monitor))
        return true;
    if (!monitor_is_owned(self, monitor))
        return false;

    /* Entries on a lock stack become recursions. A thin lock's do not: their records keep their 0, and each
     * exits without coming near the monitor. */
    unsigned stacked = lock_stack_remove(&self->lock_stack, monitor->object);
    monitor->recursions = stacked > 0 ? (int32_t)stacked - 1 : 0;
    monitor->owner = (MonitorOwner)self;
    return true;
}

bool monitor_resign_as_successor(const SyncThread *self, ObjectMonitor *monitor)
{
    if (monitor->successor != self)
        return false;
    /* This may wipe out a successor named just now. That costs a needless wake-up, never a lost one. */
    monitor->successor = NULL;
    return true;
}

bool monitor_is_idle(const ObjectMonitor *monitor)
{
    return monitor->owner == MONITOR_NO_OWNER && monitor->contenders == 0 && monitor->waiters == 0 &&
           !monitor->cxq && !monitor->entry_list;
}
