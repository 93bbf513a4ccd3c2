/* What the synchronizer keeps for each thread. */
#pragma once

#include "sync/lock_stack.h"
#include "sync/park.h"

/* Leaves the low bits of a biased mark free for epoch, age and tag. */
enum { SYNC_THREAD_ALIGNMENT = 2048 };

/* What a thread has come into sync/ to do. Events give it as the cause of each step. */
typedef enum LockOperation {
    LOCK_OPERATION_ENTER,      /* The part of an entry that HotSpot's interpreter does inline. */
    LOCK_OPERATION_SLOW_ENTER, /* The rest, for which it calls the runtime. */
    LOCK_OPERATION_EXIT,
    LOCK_OPERATION_JNI_ENTER,
    LOCK_OPERATION_JNI_EXIT,
    LOCK_OPERATION_WAIT,
    LOCK_OPERATION_NOTIFY,
    LOCK_OPERATION_NOTIFY_ALL,
    LOCK_OPERATION_HASH,
    LOCK_OPERATION_HOLDS_LOCK,
    LOCK_OPERATION_HOUSEKEEPING, /* Deflating, collecting, enabling biasing. */
} LockOperation;

/* The VM's Thread starts with this. Its memory may serve a later thread, which then inherits its biases as
 * on HotSpot, but is never freed: a waker may still be unparking a thread that has since died.
 * Only the thread itself writes these fields, unless a comment says otherwise. */
struct SyncThread {
    uintptr_t records_start; /* The thread's lock records all lie in this range, and nobody else's do. */
    uintptr_t records_size;
    LockStack lock_stack; /* Era 25 only. */

    ParkEvent monitor_event;   /* For monitors alone: sleep and LockSupport.park have events of their own. */
    ObjectMonitor *entering;   /* The monitor it is queued on; a notifier sets this for its notifyee. */
    ObjectMonitor *waiting_on; /* The monitor whose wait() it is in, until it has the lock back. */
    LockOperation operation;   /* The latest that it began. */

    ObjectMonitor *free_monitors; /* Its private stock (sync/monitor_pool.h). */
    unsigned monitor_refill_count;
    uint32_t hash_state[4]; /* All zero until its first identity hash. */

    SyncThread *previous, *next; /* Belong to sync/thread_list.c. */
};

/* Is `address` one of this thread's lock records? */
static inline bool sync_thread_has_record(const SyncThread *thread, uintptr_t address)
{
    return address - thread->records_start < thread->records_size;
}
