/* The synchronizer: all that `synchronized`, wait, notify and the identity hash do.
 *
 * A lock takes the cheapest form that its history allows:
 *
 *   biased  one thread has ever locked it     no atomic instruction     sync/bias.h
 *   thin    threads lock it in turn           a CAS in, a CAS out       sync/thin_lock.h
 *   fat     threads collide, or one waits     queues and parking        sync/monitor.h
 *
 * sync/mark_word.h is the place to start reading, and docs/locking.md the guide.
 *
 * A function that takes a handle (SyncObject **) or a lock record may block or reach a safepoint, where
 * objects move, unless its comment says otherwise. The handle must be a root. Nothing here throws. */
#pragma once

#include "sync/bias.h"
#include "sync/host.h"
#include "sync/lightweight_lock.h"
#include "sync/lock_event.h"
#include "sync/monitor_exit.h"
#include "sync/result.h"
#include "sync/settings.h"
#include "sync/thin_lock.h"

/* Call once sync_settings is filled in, before the first class or thread exists. */
void sync_initialize(const SyncHost *host);
/* Call these while no other thread can be in sync/. NULL takes the hook or the scheduler away. */
void sync_set_event_hook(LockEventHook hook);
void sync_set_scheduler(const Scheduler *scheduler);
/* For a VM that wants to see every entry and exit itself. */
void sync_forbid_fast_paths(void);
/* Call when the startup delay is over. Runs a safepoint; does nothing if biasing is off, or on already. */
void sync_enable_biasing(SyncThread *self);

/* Call before a thread first locks or hashes. Any thread may do it for another. */
void sync_thread_attach(SyncThread *thread, const void *records_start, size_t records_size);
/* Monitors that it still holds through JNI stay held: see sync_release_jni_locks(). */
void sync_thread_detach(SyncThread *thread);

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

/* The fast paths, for the interpreter to inline. They never block and never reach a safepoint. When one
 * declines, nothing has changed: call the full function above. */

typedef enum SyncFastPaths {
    SYNC_FAST_PATHS_CLASSIC,     /* Biased, thin and fat. */
    SYNC_FAST_PATHS_LIGHTWEIGHT, /* Era 25. */
    SYNC_FAST_PATHS_NONE, /* Events are watched, a scheduler is in control, or every lock must be fat. */
} SyncFastPaths;

extern SyncFastPaths sync_fast_paths;

/* Out of line, so that they take no registers from the classic paths. They decline unless it is era 25. */
bool sync_try_enter_lightweight(SyncThread *self, LockRecord *record);
bool sync_try_exit_lightweight(SyncThread *self, LockRecord *record);

/* record->object is set, and `klass` is its class. */
static inline bool sync_try_enter(SyncThread *self, LockRecord *record, const BiasClass *klass)
{
    SyncObject *object = record->object;
    MarkWord mark = mark_load(object);
    if (__builtin_expect(sync_fast_paths != SYNC_FAST_PATHS_CLASSIC, false))
        return sync_try_enter_lightweight(self, record);

    if (mark_has_bias_pattern(mark))
        return bias_is_owned(self, mark, klass) || bias_try_take(self, object, mark, klass);
    if (mark_is_fat(mark)) {
        record->displaced = LOCK_RECORD_UNUSED;
        return monitor_try_enter(self, mark_monitor(mark));
    }
    return thin_lock_try(record, mark) || thin_lock_try_recursion(self, record, mark);
}

static inline bool sync_try_exit(SyncThread *self, LockRecord *record)
{
    SyncObject *object = record->object;
    MarkWord mark = mark_load(object);
    if (__builtin_expect(sync_fast_paths != SYNC_FAST_PATHS_CLASSIC, false))
        return sync_try_exit_lightweight(self, record);

    if (mark_has_bias_pattern(mark) || record->displaced == LOCK_RECORD_RECURSIVE)
        return true;
    if (mark_is_fat(mark))
        return monitor_try_exit(self, mark_monitor(mark));
    return thin_lock_try_release(record);
}

/* 0 unless the object is unlocked and has a hash already. */
static inline int32_t sync_try_identity_hash(const SyncObject *object)
{
    MarkWord mark = mark_load(object);
    return mark_is_unlocked(mark) ? mark_hash(mark) : 0;
}
