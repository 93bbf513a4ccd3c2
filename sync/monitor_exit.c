#include "sync/monitor_exit.h"

#include "sync/era.h"
#include "sync/monitor_queues.h"
#include "sync/settings.h"

/* The knob QMode: what an exit does with the cxq. */
enum {
    QUEUE_MODE_REVERSE = 1,   /* Refill the EntryList oldest first: first come, first woken. */
    QUEUE_MODE_CXQ_FIRST = 2, /* Wake the newest arrival, ahead of the EntryList. */
    QUEUE_MODE_APPEND = 3,    /* Empty the cxq at every exit, to the back of the EntryList... */
    QUEUE_MODE_PREPEND = 4,   /* ...or to its front. */
};

/* Is a thread queued, with none awake to take the lock? If not, `outcome` says why. */
static bool needs_successor(const ObjectMonitor *monitor, Succession *outcome)
{
    if (!monitor->cxq && !monitor->entry_list) {
        *outcome = (Succession){LOCK_REASON_NOBODY_QUEUED, NULL};
        return false;
    }
    *outcome = (Succession){LOCK_REASON_SUCCESSOR_AWAKE, monitor->successor};
    return !outcome->successor;
}

/* Somebody is queued. The chosen thread stays where it is until it has won the lock. */
static Succession choose_successor(ObjectMonitor *monitor)
{
    if (park_scheduler) {
        cxq_drain(monitor, QUEUE_BACK, OLDEST_FIRST);
        return (Succession){LOCK_REASON_WAKES_ENTRY_LIST,
                            queue_choose(monitor->entry_list, SCHEDULER_CHOOSE_SUCCESSOR)->thread};
    }

    int mode = sync_settings.knobs.queue_mode;
    MonitorNode *newest = monitor->cxq;
    if (newest && mode == QUEUE_MODE_CXQ_FIRST)
        return (Succession){LOCK_REASON_WAKES_CXQ, newest->thread};

    bool drains = newest && (!monitor->entry_list || mode == QUEUE_MODE_APPEND || mode == QUEUE_MODE_PREPEND);
    if (drains)
        cxq_drain(monitor, mode == QUEUE_MODE_PREPEND ? QUEUE_FRONT : QUEUE_BACK,
                  mode == QUEUE_MODE_REVERSE ? OLDEST_FIRST : NEWEST_FIRST);

    MonitorNode *head = monitor->entry_list;
    /* Where the two queues are only the ends of one list, nothing has moved. */
    bool moved = drains && !sync_era.has_one_entry_list;
    return (Succession){moved ? LOCK_REASON_WAKES_AFTER_DRAIN : LOCK_REASON_WAKES_ENTRY_LIST, head->thread};
}

/* HotSpot's ExitEpilog. Once the lock is free the successor's node may be gone, so this takes its thread. */
static void release_and_wake(ObjectMonitor *monitor, SyncThread *successor)
{
    if (sync_settings.knobs.successor_enabled)
        monitor->successor = successor;
    monitor->owner = MONITOR_NO_OWNER;
    unpark(&successor->monitor_event);
}

Succession monitor_exit(SyncThread *self, ObjectMonitor *monitor)
{
    if (monitor->recursions > 0) {
        monitor->recursions--;
        return (Succession){LOCK_REASON_MONITOR_RECURSION_ENDED, NULL};
    }
    /* Relaxed: this only decides who sleeps on a timer. */
    if (!(sync_settings.sync_flags & SYNC_FLAG_KEEP_RESPONSIBLE))
        atomic_store_explicit(&monitor->responsible, NULL, memory_order_relaxed);

    /* ExitPolicy 0 lets go first, in the hope that a spinner takes the lock and saves us a wake-up.
     * ExitPolicy 1 looks first, which saves taking the lock back. */
    Succession outcome;
    bool must_wake = sync_settings.knobs.exit_policy != 0 && needs_successor(monitor, &outcome);
    while (!must_wake) {
        monitor->owner = MONITOR_NO_OWNER;
        /* The look that no exit may skip: just before that store a thread may have queued, or the successor
         * given up, and gone to sleep. */
        if (!needs_successor(monitor, &outcome))
            return outcome;
        /* Only an owner may touch the queues. If another thread is the owner by now, the duty is its own. */
        if (!monitor_try_lock(self, monitor))
            return outcome;
        /* While we were not the owner, the queued thread may have come and gone, or a spinner turned up. */
        must_wake = needs_successor(monitor, &outcome);
    }

    outcome = choose_successor(monitor);
    release_and_wake(monitor, outcome.successor);
    return outcome;
}
