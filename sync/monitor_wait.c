#include "sync/monitor_wait.h"

#include "sync/blocking.h"
#include "sync/monitor_enter.h"
#include "sync/monitor_exit.h"
#include "sync/monitor_queues.h"
#include "sync/report.h"
#include "sync/settings.h"

/* The knob MoveNotifyee: where a notify puts its waiter. With any other value it wakes the waiter instead. */
enum { TO_ENTRY_LIST_FRONT, TO_ENTRY_LIST_BACK, TO_CXQ_FRONT, TO_CXQ_BACK };

static bool notify_queues_waiter(void)
{
    int destination = sync_settings.knobs.move_notifyee;
    return destination >= TO_ENTRY_LIST_FRONT && destination <= TO_CXQ_BACK;
}

/* ---- wait ---- */

static void join_wait_set(SyncThread *self, ObjectMonitor *monitor, MonitorNode *node, int64_t timeout_ns)
{
    park_event_clear(&self->monitor_event);
    self->waiting_on = monitor;
    sync_host.set_status(self, timeout_ns == PARK_FOREVER ? SYNC_STATUS_WAITING : SYNC_STATUS_TIMED_WAITING);

    spin_lock_acquire(&monitor->wait_set_lock);
    wait_set_append(monitor, node);
    spin_lock_release(&monitor->wait_set_lock);
}

/* Parks once: any wake-up ends a wait. Returns why, supposing that there was no notify. */
static LockReason sleep_in_wait_set(SyncThread *self, const MonitorNode *node, int64_t timeout_ns)
{
    /* An interrupt that came before we cleared our event has left only its flag. */
    if (sync_host.is_interrupted(self, false))
        return LOCK_REASON_INTERRUPTED;
    if (!node->notified && !blocking_park(self, timeout_ns))
        return LOCK_REASON_TIMED_OUT;
    return sync_host.is_interrupted(self, false) ? LOCK_REASON_INTERRUPTED : LOCK_REASON_SPURIOUS;
}

/* A notify may race with a timeout or an interrupt. Whoever takes the node off the WaitSet has won, so a
 * notify is never spent on a thread that will not act on it. Returns whether a notify won. */
static bool leave_wait_set(ObjectMonitor *monitor, MonitorNode *node)
{
    spin_lock_acquire(&monitor->wait_set_lock);
    bool notified = node->notified;
    if (!notified)
        wait_set_remove(monitor, node);
    spin_lock_release(&monitor->wait_set_lock);
    return notified;
}

SyncResult monitor_wait(SyncThread *self, ObjectMonitor *monitor, int64_t timeout_ns)
{
    if (sync_host.is_interrupted(self, true)) {
        REPORT_MONITOR(self, monitor, LOCK_EVENT_REFUSE, LOCK_REASON_ALREADY_INTERRUPTED);
        return SYNC_INTERRUPTED;
    }

    /* Join before letting go, or a notify could come in between and find nobody. */
    MonitorNode node = {.thread = self};
    join_wait_set(self, monitor, &node, timeout_ns);
    int32_t recursions = monitor->recursions;
    monitor->recursions = 0;
    monitor->waiters++;
    Succession succession = monitor_exit(self, monitor);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_WAIT, succession.reason, .other = succession.successor);

    LockReason wake_reason = sleep_in_wait_set(self, &node, timeout_ns);
    bool notified = leave_wait_set(monitor, &node);
    monitor_resign_as_successor(self, monitor);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_WAIT_END, notified ? LOCK_REASON_NOTIFIED : wake_reason);

    LockReason how = notified && notify_queues_waiter() ? monitor_acquire_queued(self, monitor, &node)
                                                        : monitor_acquire(self, monitor);
    monitor->recursions = recursions;
    monitor->waiters--;
    monitor_show_running(self);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_REENTER, how);
    if (sync_settings.sync_flags & SYNC_FLAG_FENCE_AFTER_WAIT)
        atomic_thread_fence(memory_order_seq_cst);

    /* A thread that was both notified and interrupted returns normally, and keeps its flag. */
    return !notified && sync_host.is_interrupted(self, true) ? SYNC_INTERRUPTED : SYNC_OK;
}

/* ---- notify ---- */

static LockReason queue_notifyee(ObjectMonitor *monitor, MonitorNode *node, NotifyWhom whom)
{
    if (sync_era.has_one_entry_list) {
        cxq_push(monitor, node);
        return LOCK_REASON_MOVED_TO_ENTRY_LIST;
    }

    switch (sync_settings.knobs.move_notifyee) {
    case TO_ENTRY_LIST_FRONT:
        entry_list_add(monitor, node, QUEUE_FRONT);
        return LOCK_REASON_MOVED_TO_ENTRY_LIST;
    case TO_ENTRY_LIST_BACK:
        entry_list_add(monitor, node, QUEUE_BACK);
        return LOCK_REASON_MOVED_TO_ENTRY_LIST;
    case TO_CXQ_BACK: cxq_append(monitor, node); return LOCK_REASON_MOVED_TO_CXQ;
    default:
        /* TO_CXQ_FRONT has a shortcut to an empty EntryList, which JDK 8's notifyAll does not take. */
        if (!monitor->entry_list && (whom == NOTIFY_ONE || sync_era.notify_all_repeats_notify)) {
            entry_list_add(monitor, node, QUEUE_FRONT);
            return LOCK_REASON_MOVED_TO_ENTRY_LIST;
        }
        cxq_push(monitor, node);
        return LOCK_REASON_MOVED_TO_CXQ;
    }
}

/* False if nobody is waiting. */
static bool notify_next(SyncThread *self, ObjectMonitor *monitor, NotifyWhom whom)
{
    spin_lock_acquire(&monitor->wait_set_lock);
    MonitorNode *node = monitor->wait_set;
    if (!node) {
        spin_lock_release(&monitor->wait_set_lock);
        return false;
    }
    if (park_scheduler && whom == NOTIFY_ONE)
        node = queue_choose(node, SCHEDULER_CHOOSE_NOTIFYEE);

    SyncThread *notifyee = node->thread;
    wait_set_remove(monitor, node);
    node->notified = true;
    LockReason reason = LOCK_REASON_NOTIFYEE_UNPARKED;
    if (notify_queues_waiter()) {
        reason = queue_notifyee(monitor, node, whom);
        monitor_show_blocked(notifyee, monitor);
    }
    spin_lock_release(&monitor->wait_set_lock);

    if (!notify_queues_waiter())
        unpark(&notifyee->monitor_event);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_NOTIFY, reason, .other = notifyee);
    return true;
}

void monitor_notify(SyncThread *self, ObjectMonitor *monitor, NotifyWhom whom)
{
    if (monitor->waiters == 0 || !notify_next(self, monitor, whom)) {
        REPORT_MONITOR(self, monitor, LOCK_EVENT_NOTIFY, LOCK_REASON_NO_WAITERS);
        return;
    }
    while (whom == NOTIFY_ALL && notify_next(self, monitor, whom)) {
    }
}
