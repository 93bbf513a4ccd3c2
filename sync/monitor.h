/* ObjectMonitor: the fat lock, with room for threads to queue and to wait.
 *
 *     newcomers --push--> cxq --an exit moves them--> EntryList --an exit wakes the head--+
 *         |                ^                              ^                               |
 *         |                +----------- notify -----------+                               |
 *         |                               |                                               |
 *         |                            WaitSet <--wait-- owner <----------CAS-------------+
 *         +-----------------------------CAS----------------^
 *
 * The lock itself is one word, `owner`, taken by CAS. An exit never hands it over: it wakes one thread, the
 * successor, which must compete with whoever else has just arrived.
 *
 * No wake-up is lost, because each side writes first and looks second, with sequential consistency:
 *
 *     about to sleep:  join a queue, or resign as successor   then look at `owner`
 *     exiting:         clear `owner`                          then look at the queues and `successor`
 *
 * So either the sleeper finds the lock free, or the exiting thread finds the sleeper. HotSpot puts a fence
 * between the two steps; here the default ordering of C11's atomics is that fence.
 *
 * The story goes on in monitor_enter, monitor_spin, monitor_exit and monitor_wait. */
#pragma once

#include "sync/lock_record.h"
#include "sync/spin_wait.h"
#include "sync/sync_thread.h"

/* A thread's place in one of the three queues. It lives on that thread's C stack. */
typedef struct MonitorNode {
    struct MonitorNode *next;
    struct MonitorNode *previous; /* Not kept on the cxq. */
    SyncThread *thread;
    bool on_entry_list;    /* Belongs to the monitor's owner. */
    _Atomic bool notified; /* Set under wait_set_lock. */
} MonitorNode;

/* Nobody, a thread's address, or a stand-in. A thread that inflates another's lock does not know who holds
 * it, so it names the lock record instead, or in era 25 nothing at all. (HotSpot tells a stand-in by a
 * separate flag, OwnerIsThread. A tag bit cannot fall out of step.) */
typedef uintptr_t MonitorOwner;

#define MONITOR_NO_OWNER ((MonitorOwner)0)
#define MONITOR_STAND_IN ((MonitorOwner)1)

enum { CACHE_LINE_BYTES = 64 };

struct ObjectMonitor {
    _Alignas(CACHE_LINE_BYTES) _Atomic MonitorOwner owner;
    int32_t recursions; /* Entries beyond the first. Belongs to the owner. */
    int32_t waiters;    /* Threads inside wait(). Belongs to the owner. */

    _Atomic(MonitorNode *) cxq;        /* Anyone pushes; only the owner removes. */
    _Atomic(MonitorNode *) entry_list; /* Only the owner changes it. */
    _Atomic(SyncThread *) successor;   /* Is awake and will try the lock, so exits need wake nobody. */
    _Atomic(SyncThread *) responsible; /* Sleeps on a timer rather than for ever. */
    _Atomic int32_t contenders;        /* Threads in a contended entry (HotSpot's _count). */
    _Atomic int32_t spinners;          /* Counted only under MaxSpinners. */
    _Atomic int32_t spin_duration;     /* How long spinning has lately been worth it. */

    SpinLock wait_set_lock; /* A waiter that times out leaves without owning the monitor. */
    MonitorNode *wait_set;

    _Atomic MarkWord header; /* The object's displaced header. */
    SyncObject *object;      /* Changes only at safepoints. */
    ObjectMonitor *next;     /* On a list of sync/monitor_pool.c. */
};

static inline MonitorOwner monitor_stand_in(const LockRecord *record)
{
    return (MonitorOwner)record | MONITOR_STAND_IN;
}

/* NULL for an anonymous owner. */
static inline const LockRecord *monitor_stand_in_record(MonitorOwner stand_in)
{
    return (const LockRecord *)(stand_in & ~MONITOR_STAND_IN);
}

/* HotSpot's TryLock. It looks before it swaps, so that a futile try leaves the cache line shared. */
static inline bool monitor_try_lock(SyncThread *self, ObjectMonitor *monitor)
{
    MonitorOwner nobody = MONITOR_NO_OWNER;
    return monitor->owner == nobody &&
           atomic_compare_exchange_strong(&monitor->owner, &nobody, (MonitorOwner)self);
}

/* Relaxed: only this thread ever stores its own address here, or takes it away. */
static inline bool monitor_names_owner(const SyncThread *self, const ObjectMonitor *monitor)
{
    return atomic_load_explicit(&monitor->owner, memory_order_relaxed) == (MonitorOwner)self;
}

/* Enters if the monitor is free or ours by name, and otherwise gives up at once. */
static inline bool monitor_try_enter(SyncThread *self, ObjectMonitor *monitor)
{
    if (!monitor_names_owner(self, monitor))
        return monitor_try_lock(self, monitor);
    if (monitor->recursions == INT32_MAX)
        return false;
    monitor->recursions++;
    return true;
}

/* By name, or through a stand-in. */
bool monitor_is_owned(const SyncThread *self, const ObjectMonitor *monitor);
/* The same question, but an owner also puts its name in place of a stand-in. */
bool monitor_claim(SyncThread *self, ObjectMonitor *monitor);

/* If `self` is the successor it stops being so, and must then try the lock again before it sleeps. */
bool monitor_resign_as_successor(const SyncThread *self, ObjectMonitor *monitor);

/* Nobody owns it, wants it or waits on it. The answer holds only at a safepoint. */
bool monitor_is_idle(const ObjectMonitor *monitor);
