/* The synchronizer: all that `synchronized`, wait, notify and the identity hash do.
 *
 * A lock takes the cheapest form that its history allows:
 *
 *   biased  one thread has ever locked it     no atomic instruction     sync/bias.h
 *   thin    threads lock it in turn           a CAS in, a CAS out       sync/thin_lock.h
 *   fat     threads collide, or one waits     queues and parking        sync/monitor.h
 *
 * A function that takes a handle (SyncObject **) or a lock record may block or reach a safepoint, where
 * objects move, unless its comment says otherwise. The handle must be a root. Nothing here throws. */
#pragma once

#include "sync/bias_class.h"
#include "sync/host.h"
#include "sync/lock_event.h"
#include "sync/lock_record.h"
#include "sync/settings.h"
#include "sync/sync_thread.h"

typedef enum SyncResult {
    SYNC_OK,                 /* For a wait: notified, timed out, or woken for no reason. */
    SYNC_NOT_OWNER,          /* IllegalMonitorStateException: current thread is not owner */
    SYNC_INTERRUPTED,        /* InterruptedException. The flag is cleared and the lock is held. */
    SYNC_NEGATIVE_TIMEOUT,   /* IllegalArgumentException: timeout value is negative */
    SYNC_RECURSION_OVERFLOW, /* The lock was not entered. */
} SyncResult;

/* Call once sync_settings is filled in, before the first class or thread exists. */
void sync_initialize(const SyncHost *host);
/* Call these while no other thread can be in sync/. NULL takes the hook or the scheduler away. */
void sync_set_event_hook(LockEventHook hook);
void sync_set_scheduler(const Scheduler *scheduler);
/* Call when the startup delay is over. Runs a safepoint; does nothing if biasing is off, or on already. */
void sync_enable_biasing(SyncThread *self);

/* The fast paths. record->object is set; `klass` is its class. On false nothing has changed: call
 * sync_enter() or sync_exit(). They never block and never reach a safepoint. */
static inline bool sync_try_enter(SyncThread *self, LockRecord *record, const BiasClass *klass)
{
    (void)self, (void)record, (void)klass;
    return false;
}

static inline bool sync_try_exit(SyncThread *self, LockRecord *record)
{
    (void)self, (void)record;
    return false;
}

/* monitorenter. The caller has stored the object in `record`, and frees the record if this fails. */
SyncResult sync_enter(SyncThread *self, LockRecord *record);
/* monitorexit. The caller frees the record afterwards. Never blocks and never reaches a safepoint. */
SyncResult sync_exit(SyncThread *self, LockRecord *record);

/* Locking without a lock record, which always takes a monitor. */
SyncResult sync_jni_enter(SyncThread *self, SyncObject **handle);
SyncResult sync_jni_exit(SyncThread *self, SyncObject **handle);
/* For a native thread that detaches: gives up every monitor it still owns. */
void sync_release_jni_locks(SyncThread *self);

/* A timeout of 0 waits for ever. */
SyncResult sync_wait(SyncThread *self, SyncObject **handle, int64_t timeout_ms);
SyncResult sync_notify(SyncThread *self, SyncObject **handle);
SyncResult sync_notify_all(SyncThread *self, SyncObject **handle);
/* Ends the wait that `thread` may be in. Set its interrupt flag first, with sequential consistency. */
void sync_interrupt(SyncThread *thread);

bool sync_holds_lock(SyncThread *self, SyncObject **handle);
int32_t sync_identity_hash(SyncThread *self, SyncObject **handle);

/* The fast path of the hash: 0 unless the object is unlocked and has one already. */
static inline int32_t sync_try_identity_hash(const SyncObject *object)
{
    MarkWord mark = mark_load(object);
    return mark_is_unlocked(mark) ? mark_hash(mark) : 0;
}
