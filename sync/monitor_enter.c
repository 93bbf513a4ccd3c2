#include "sync/monitor_enter.h"

#include "sync/blocking.h"
#include "sync/inspect.h"
#include "sync/monitor_queues.h"
#include "sync/monitor_spin.h"
#include "sync/report.h"
#include "sync/settings.h"

/* The responsible thread looks at the lock after 1, 8, 64 and 512 ms, and then every second. HotSpot needs it
 * because compiled code exits without a fence and can miss a sleeper. Our exits cannot, but the timer is part
 * of what JDK 8 does: it is how an early arrival now and then wins out of turn. */
enum { FIRST_RECHECK_MS = 1, RECHECK_GROWTH = 8, LONGEST_RECHECK_MS = 1000, NO_RECHECK = 0 };

static bool has_flag(int flag)
{
    return sync_settings.sync_flags & flag;
}

void monitor_show_blocked(SyncThread *thread, ObjectMonitor *monitor)
{
    thread->entering = monitor;
    sync_host.set_status(thread, SYNC_STATUS_BLOCKED);
}

void monitor_show_running(SyncThread *self)
{
    if (!self->entering && !self->waiting_on)
        return;
    self->entering = self->waiting_on = NULL;
    sync_host.set_status(self, SYNC_STATUS_RUNNABLE);
}

static void take_vacant_responsibility(SyncThread *self, ObjectMonitor *monitor)
{
    SyncThread *nobody = NULL;
    atomic_compare_exchange_strong(&monitor->responsible, &nobody, self);
}

static void sleep_on_queue(SyncThread *self, ObjectMonitor *monitor, int recheck_ms)
{
    bool timed = recheck_ms != NO_RECHECK && !park_scheduler;
    REPORT_MONITOR(self, monitor, LOCK_EVENT_PARK, timed ? LOCK_REASON_PARKS_ON_TIMER : LOCK_REASON_PARKS);
    bool unparked = blocking_park(self, timed ? recheck_ms * NANOS_PER_MILLI : PARK_FOREVER);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_WAKE,
                   unparked ? LOCK_REASON_UNPARKED : LOCK_REASON_TIMER_EXPIRED);
}

/* False if the lock came free on the way, and `self` took that instead. */
static bool join_queue(SyncThread *self, ObjectMonitor *monitor, MonitorNode *node)
{
    park_event_clear(&self->monitor_event);
    bool cxq_was_empty;
    while (!cxq_try_push(monitor, node, &cxq_was_empty)) {
        if (monitor_try_lock(self, monitor))
            return false;
    }
    if (cxq_was_empty && !monitor->entry_list && !has_flag(SYNC_FLAG_NO_RESPONSIBLE))
        take_vacant_responsibility(self, monitor);

    /* Only now, so that whoever sees BLOCKED may rely on our place in the queue. */
    monitor_show_blocked(self, monitor);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_ENQUEUE,
                   sync_era.has_one_entry_list ? LOCK_REASON_JOINED_ENTRY_LIST : LOCK_REASON_PUSHED_ON_CXQ,
                   .other = inspect_monitor_owner(monitor));
    return true;
}

/* The loop of HotSpot's EnterI. Its first try is the look at `owner` that must follow joining the queue, and
 * also the one that must follow resigning as successor. */
static void sleep_until_owner(SyncThread *self, ObjectMonitor *monitor)
{
    int recheck_ms = FIRST_RECHECK_MS;
    while (!monitor_try_lock(self, monitor)) {
        if (has_flag(SYNC_FLAG_TAKE_VACANT_RESPONSIBLE))
            take_vacant_responsibility(self, monitor);

        if (monitor->responsible == self || has_flag(SYNC_FLAG_TIMED_PARKS)) {
            sleep_on_queue(self, monitor, recheck_ms);
            recheck_ms *= RECHECK_GROWTH;
            if (recheck_ms > LONGEST_RECHECK_MS)
                recheck_ms = LONGEST_RECHECK_MS;
        } else {
            sleep_on_queue(self, monitor, NO_RECHECK);
        }

        if (monitor_try_lock(self, monitor))
            return;
        /* A futile wake-up: somebody else was quicker. */
        if (sync_settings.knobs.spin_after_futile &&
            monitor_spin(self, monitor, LOCK_REASON_SPINS_AFTER_WAKING))
            return;
        if (sync_settings.knobs.reset_event)
            park_event_clear(&self->monitor_event);
        monitor_resign_as_successor(self, monitor);
    }
}

/* HotSpot's UnlinkAfterAcquire. A thread stays queued until it owns the lock, and then removes itself. */
static LockReason leave_queue(SyncThread *self, ObjectMonitor *monitor, MonitorNode *node)
{
    monitor_unlink(monitor, node);
    monitor_resign_as_successor(self, monitor);
    if (monitor->responsible == self)
        monitor->responsible = NULL;
    return LOCK_REASON_MONITOR_DEQUEUED;
}

/* HotSpot's EnterI. */
static LockReason contend(SyncThread *self, ObjectMonitor *monitor)
{
    MonitorNode node = {.thread = self};
    if (monitor_try_lock(self, monitor) || monitor_spin(self, monitor, LOCK_REASON_SPINS_BEFORE_QUEUE) ||
        !join_queue(self, monitor, &node))
        return LOCK_REASON_MONITOR_SPUN;
    sleep_until_owner(self, monitor);
    return leave_queue(self, monitor, &node);
}

LockReason monitor_acquire(SyncThread *self, ObjectMonitor *monitor)
{
    if (monitor_try_lock(self, monitor))
        return LOCK_REASON_MONITOR_FREE;
    if (sync_settings.knobs.spin_early && monitor_spin(self, monitor, LOCK_REASON_SPINS_FIRST))
        return LOCK_REASON_MONITOR_SPUN;

    atomic_fetch_add(&monitor->contenders, 1);
    LockReason how = contend(self, monitor);
    atomic_fetch_sub(&monitor->contenders, 1);
    if (has_flag(SYNC_FLAG_FENCE_AFTER_ENTER))
        atomic_thread_fence(memory_order_seq_cst);
    return how;
}

/* HotSpot's ReenterI. */
LockReason monitor_acquire_queued(SyncThread *self, ObjectMonitor *monitor, MonitorNode *node)
{
    while (!monitor_try_lock(self, monitor) && !monitor_spin(self, monitor, LOCK_REASON_SPINS_AFTER_WAKING)) {
        sleep_on_queue(self, monitor, has_flag(SYNC_FLAG_TIMED_PARKS) ? LONGEST_RECHECK_MS : NO_RECHECK);
        if (monitor_try_lock(self, monitor))
            break;
        monitor_resign_as_successor(self, monitor);
    }
    return leave_queue(self, monitor, node);
}

SyncResult monitor_enter(SyncThread *self, ObjectMonitor *monitor, const LockRecord *record)
{
    LockReason how = LOCK_REASON_MONITOR_RECURSION;
    if (!monitor_claim(self, monitor)) {
        how = monitor_acquire(self, monitor);
        monitor_show_running(self);
    } else if (!monitor_try_enter(self, monitor)) {
        REPORT_MONITOR(self, monitor, LOCK_EVENT_REFUSE, LOCK_REASON_TOO_MANY_RECURSIONS);
        return SYNC_RECURSION_OVERFLOW;
    }
    REPORT_MONITOR(self, monitor, LOCK_EVENT_ENTER, how, .record = record);
    return SYNC_OK;
}
