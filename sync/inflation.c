#include "sync/inflation.h"

#include "sync/inspect.h"
#include "sync/monitor_pool.h"
#include "sync/report.h"
#include "sync/settings.h"
#include "sync/thread_list.h"

MarkWord inflation_settled_mark(const SyncObject *object)
{
    MarkWord mark = mark_load(object);
    for (unsigned round = 0; lock_state_of(mark) == LOCK_STATE_INFLATING; round++) {
        spin_wait(round);
        mark = mark_load(object);
    }
    return mark;
}

/* Relaxed: nobody sees the monitor until its address is released into the mark. */
static void fill_in(ObjectMonitor *monitor, SyncObject *object, MarkWord header, MonitorOwner owner)
{
    monitor->object = object;
    atomic_store_explicit(&monitor->header, header, memory_order_relaxed);
    atomic_store_explicit(&monitor->owner, owner, memory_order_relaxed);
    atomic_store_explicit(&monitor->responsible, NULL, memory_order_relaxed);
    atomic_store_explicit(&monitor->spin_duration, sync_settings.knobs.spin_limit, memory_order_relaxed);
}

/* The header is in the mark itself, so one CAS proves that what we copied is still true. */
static bool install_over_header(ObjectMonitor *monitor, SyncObject *object, MarkWord mark)
{
    /* Only in era 25 can such a mark be locked, and then it does not say by whom. */
    MonitorOwner owner = mark_is_unlocked(mark) ? MONITOR_NO_OWNER : monitor_stand_in(NULL);
    fill_in(monitor, object, mark | MARK_UNLOCKED, owner);
    return mark_replace(object, mark, mark_for_monitor(monitor));
}

/* The header is on the owner's stack, and this is why INFLATING exists. If we copied first and swapped
 * second, the owner could unlock, hash the object and lock it again with the same record in between: our CAS
 * would succeed, and the hash be lost. While the mark is 0 the owner cannot unlock, so its record keeps
 * still. */
static bool install_over_record(SyncThread *self, ObjectMonitor *monitor, SyncObject *object, MarkWord mark,
                                LockReason reason)
{
    const LockRecord *record = mark_record(mark);
    if (!mark_replace(object, mark, MARK_INFLATING))
        return false;
    REPORT(self, object, mark, LOCK_EVENT_INFLATING, reason, .other = thread_list_find_by_record(record),
           .record = record);
    fill_in(monitor, object, record->displaced, monitor_stand_in(record));
    mark_store(object, mark_for_monitor(monitor));
    return true;
}

ObjectMonitor *inflate_lock(SyncThread *self, SyncObject *object, LockReason reason)
{
    for (;;) {
        MarkWord mark = inflation_settled_mark(object);
        if (mark_is_fat(mark))
            return mark_monitor(mark);

        /* Taken first, to keep the mark INFLATING for as short a time as can be. */
        ObjectMonitor *monitor = monitor_pool_take(self);
        bool displaced = mark_is_thin(mark) && !sync_era.has_lock_stack;
        if (displaced ? install_over_record(self, monitor, object, mark, reason)
                      : install_over_header(monitor, object, mark)) {
            monitor_pool_add_in_use(monitor);
            REPORT(self, object, displaced ? MARK_INFLATING : mark, LOCK_EVENT_INFLATE, reason,
                   .other = inspect_monitor_owner(monitor), .record = inspect_monitor_owner_record(monitor));
            return monitor;
        }
        monitor_pool_give_back(self, monitor);
    }
}

void deflate_idle_monitors(SyncThread *self)
{
    for (ObjectMonitor *monitor = monitor_pool_in_use(); monitor; monitor = monitor->next) {
        if (!monitor_is_idle(monitor))
            continue;
        mark_store(monitor->object, monitor->header);
        REPORT_MONITOR(self, monitor, LOCK_EVENT_DEFLATE, LOCK_REASON_MONITOR_IDLE);
        monitor->object = NULL;
    }
    monitor_pool_sweep();
}
