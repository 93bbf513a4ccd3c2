#include "sync/monitor_spin.h"

#include "sync/inspect.h"
#include "sync/report.h"
#include "sync/settings.h"

static const SyncKnobs *const knobs = &sync_settings.knobs;

enum {
    ROUNDS_BETWEEN_SAFEPOINT_CHECKS = 256,

    /* UsePause */
    PAUSE_AT_SAFEPOINT_CHECKS = 1,
    PAUSE_EVERY_ROUND = 2,

    /* CASPenalty and OXPenalty: -1 gives up, and a positive value is taken off the budget. */
    GIVE_UP_WITH_PENALTY = -2,
};

typedef enum SpinOutcome { SPIN_WON, SPIN_FAILED, SPIN_ABANDONED } SpinOutcome;

/* Relaxed, and not even one atomic step: the duration is a guess, and a lost update is only a worse guess. */
static int32_t duration_of(const ObjectMonitor *monitor)
{
    return atomic_load_explicit(&monitor->spin_duration, memory_order_relaxed);
}

static void set_duration(ObjectMonitor *monitor, int32_t duration)
{
    atomic_store_explicit(&monitor->spin_duration, duration, memory_order_relaxed);
}

/* One success lifts a monitor straight out of poverty, so that spinning gets a fair second chance. */
static void reward(ObjectMonitor *monitor, int bonus)
{
    int32_t duration = duration_of(monitor);
    if (duration < knobs->spin_limit)
        set_duration(monitor, (duration < knobs->poverty ? knobs->poverty : duration) + bonus);
}

static void penalize(ObjectMonitor *monitor)
{
    int32_t duration = duration_of(monitor);
    set_duration(monitor, duration > knobs->penalty ? duration - knobs->penalty : 0);
}

/* Each look takes the monitor's cache line from its owner, and fetching that back costs as much as a dozen
 * short synchronized blocks. So the first looks are some hundreds of nanoseconds apart. */
enum { PAUSES_BETWEEN_TRIES = 24 };

static bool try_lock_repeatedly(SyncThread *self, ObjectMonitor *monitor, int tries)
{
    for (; tries > 0; tries--) {
        if (monitor_try_lock(self, monitor))
            return true;
        report_give_turn();
        for (int i = 0; i < PAUSES_BETWEEN_TRIES; i++)
            spin_pause();
        report_take_turn();
    }
    return false;
}

/* An owner that is not running will not exit soon. About a stand-in nothing is known. */
static bool is_stalled(MonitorOwner owner)
{
    return knobs->owner_state && owner != MONITOR_NO_OWNER && !(owner & MONITOR_STAND_IN) &&
           !sync_host.is_running((const SyncThread *)owner);
}

/* Tells exiting threads that they need wake nobody. */
static void volunteer_as_successor(SyncThread *self, ObjectMonitor *monitor)
{
    if (knobs->spin_sets_successor && !monitor->successor)
        monitor->successor = self;
}

static bool try_lock_in_turn(SyncThread *self, ObjectMonitor *monitor)
{
    report_take_turn();
    if (monitor_try_lock(self, monitor))
        return true;
    report_give_turn();
    return false;
}

/* Called without the turn (sync/report.h), and returns with it only if it has won. */
static SpinOutcome watch_owner(SyncThread *self, ObjectMonitor *monitor, int budget)
{
    MonitorOwner last_owner = MONITOR_NO_OWNER;
    unsigned skip_mask = 0; /* SpinBackOff: look less and less often, to spare the owner's cache line. */
    unsigned looks = 0;

    volunteer_as_successor(self, monitor);
    while (--budget >= 0) {
        bool checks_safepoint = budget % ROUNDS_BETWEEN_SAFEPOINT_CHECKS == 0;
        if (checks_safepoint && sync_host.safepoint_pending(self))
            return SPIN_ABANDONED;
        if (knobs->use_pause & (PAUSE_EVERY_ROUND | (checks_safepoint ? PAUSE_AT_SAFEPOINT_CHECKS : 0)))
            spin_pause();
        if (budget & skip_mask)
            continue;
        if (++looks % 16 == 0)
            skip_mask = (skip_mask << 2 | 3) & ((1U << (knobs->spin_back_off & 31)) - 1);

        /* Losing the CAS, or seeing the lock change hands, means that others are faster than we are. */
        int setback = 0;
        MonitorOwner owner = monitor->owner;
        if (owner == MONITOR_NO_OWNER) {
            if (try_lock_in_turn(self, monitor))
                return SPIN_WON;
            setback = knobs->cas_penalty;
        } else if (owner != last_owner && last_owner != MONITOR_NO_OWNER) {
            setback = knobs->owner_change_penalty;
        }
        if (setback < 0)
            return setback == GIVE_UP_WITH_PENALTY ? SPIN_FAILED : SPIN_ABANDONED;
        budget -= setback;
        last_owner = owner;

        if (is_stalled(owner))
            return SPIN_ABANDONED;
        volunteer_as_successor(self, monitor);
    }
    return SPIN_FAILED;
}

static bool spin_with_budget(SyncThread *self, ObjectMonitor *monitor, int budget, LockReason reason)
{
    REPORT_MONITOR(self, monitor, LOCK_EVENT_SPIN, reason, .other = inspect_monitor_owner(monitor));
    report_give_turn();
    SpinOutcome outcome = watch_owner(self, monitor, budget);
    if (outcome == SPIN_WON) {
        monitor_resign_as_successor(self, monitor);
        reward(monitor, knobs->bonus);
        return true;
    }
    report_take_turn();
    if (outcome == SPIN_FAILED)
        penalize(monitor);
    /* An exit may have woken nobody because it counted on us. */
    return monitor_resign_as_successor(self, monitor) && monitor_try_lock(self, monitor);
}

bool monitor_spin(SyncThread *self, ObjectMonitor *monitor, LockReason reason)
{
    if (park_scheduler)
        return false;
    if (knobs->fixed_spin != 0)
        return try_lock_repeatedly(self, monitor, knobs->fixed_spin);

    /* A few tries whatever the history, or a duration that had once fallen to 0 could never rise. */
    if (try_lock_repeatedly(self, monitor, knobs->pre_spin + 1)) {
        reward(monitor, knobs->pre_spin_bonus);
        return true;
    }

    int32_t duration = duration_of(monitor);
    int budget = duration > knobs->spin_base ? duration : knobs->spin_base;
    if (budget <= 0 || (knobs->successor_restricts_spin && monitor->successor) || is_stalled(monitor->owner))
        return false;
    if (knobs->max_spinners < 0)
        return spin_with_budget(self, monitor, budget, reason);

    bool admitted = atomic_fetch_add(&monitor->spinners, 1) <= knobs->max_spinners;
    bool won = admitted && spin_with_budget(self, monitor, budget, reason);
    atomic_fetch_sub(&monitor->spinners, 1);
    return won;
}
