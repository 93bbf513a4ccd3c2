/* What the synchronizer keeps for each thread, and the list of threads that are alive. */
#pragma once

#include "sync/mark_word.h"
#include "sync/park.h"

enum {
    SYNC_THREAD_ALIGNMENT = 2048, /* Leaves the low bits of a biased mark free for epoch, age and tag. */
    LOCK_STACK_CAPACITY = 8,
};

/* What a thread has come into sync/ to do. Events carry it: it is why a bias was revoked or a lock inflated.
 */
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

/* Era 25 only: the objects that a thread holds without a monitor, oldest first (sync/lock_stack.h). */
typedef struct LockStack {
    unsigned depth;
    SyncObject *objects[LOCK_STACK_CAPACITY];
} LockStack;

/* The VM's Thread starts with this. Its memory may serve a later thread, which then inherits its biases as
 * on HotSpot, but is never freed: a waker may still be unparking a thread that has since died.
 * Only the thread itself writes these fields, unless a comment says otherwise. */
struct SyncThread {
    uintptr_t records_start; /* The thread's lock records all lie in this range, and nobody else's do. */
    uintptr_t records_size;
    LockStack lock_stack;

    ParkEvent monitor_event;   /* For monitors alone: sleep and LockSupport.park have events of their own. */
    ObjectMonitor *entering;   /* The monitor it is queued on; a notifier sets this for its notifyee. */
    ObjectMonitor *waiting_on; /* The monitor whose wait() it is in, until it has the lock back. */
    LockOperation operation;   /* Kept up only while events are watched. */

    ObjectMonitor *free_monitors; /* Its private stock (sync/monitor_pool.h). */
    unsigned monitor_refill_count;
    uint32_t hash_state[4]; /* All zero until its first identity hash. */

    SyncThread *previous, *next; /* Guarded by the lock of the thread list. */
};

/* Adds a thread to the list, before it first locks or hashes. Any thread may do it for another. */
void sync_thread_attach(SyncThread *thread, const void *records_start, size_t records_size);
/* Takes it off again. Monitors that it still holds through JNI stay held: see sync_release_jni_locks(). */
void sync_thread_detach(SyncThread *thread);

/* Is `address` one of this thread's lock records? */
static inline bool sync_thread_has_record(const SyncThread *thread, uintptr_t address)
{
    return address - thread->records_start < thread->records_size;
}

/* Returns the first live thread that `matches`, or NULL. The list is locked meanwhile. */
SyncThread *sync_thread_find(bool (*matches)(SyncThread *thread, void *context), void *context);
bool sync_thread_is_alive(const SyncThread *thread);
