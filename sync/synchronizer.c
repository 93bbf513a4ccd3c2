#include "sync/synchronizer.h"

#include "sync/bias_revocation.h"
#include "sync/blocking.h"
#include "sync/identity_hash.h"
#include "sync/inflation.h"
#include "sync/monitor_enter.h"
#include "sync/monitor_pool.h"
#include "sync/monitor_wait.h"
#include "sync/report.h"
#include "sync/thread_list.h"

#include <string.h>

/* ---- Setting up ---- */

SyncFastPaths sync_fast_paths;
static bool fast_paths_are_forbidden;

static void choose_fast_paths(void)
{
    if (fast_paths_are_forbidden || report_hook || park_scheduler || sync_settings.use_heavy_monitors)
        sync_fast_paths = SYNC_FAST_PATHS_NONE;
    else
        sync_fast_paths = sync_era.has_lock_stack ? SYNC_FAST_PATHS_LIGHTWEIGHT : SYNC_FAST_PATHS_CLASSIC;
}

void sync_initialize(const SyncHost *host)
{
    sync_host = *host;
    sync_era = *era_of_release((int)sync_settings.era);

    if (sync_settings.use_heavy_monitors || !sync_era.has_biased_locking)
        sync_settings.use_biased_locking = false;
    /* On one processor the owner cannot run while we spin. */
    if (!park_is_multiprocessor())
        sync_settings.knobs.fixed_spin = -1;
    /* JDK 25's one list is a stack read from the far end: JDK 8's monitor with these knobs. */
    if (sync_era.has_one_entry_list) {
        sync_settings.knobs.queue_mode = 1;
        sync_settings.knobs.exit_policy = 1;
        sync_settings.sync_flags = SYNC_FLAG_NO_RESPONSIBLE;
    }
    choose_fast_paths();
}

void sync_set_event_hook(LockEventHook hook)
{
    report_hook = hook;
    choose_fast_paths();
}

void sync_set_scheduler(const Scheduler *scheduler)
{
    park_scheduler = scheduler;
    choose_fast_paths();
}

void sync_forbid_fast_paths(void)
{
    fast_paths_are_forbidden = true;
    choose_fast_paths();
}

static void enable_biasing_at_safepoint(void *self)
{
    /* Several threads may have noticed that the delay is over. */
    if (bias_classes_are_enabled())
        return;
    bias_classes_enable(sync_host.for_each_class);
    REPORT(self, NULL, 0, LOCK_EVENT_BIASING_ENABLED, LOCK_REASON_DELAY_OVER);
}

void sync_enable_biasing(SyncThread *self)
{
    if (!sync_settings.use_biased_locking || bias_classes_are_enabled())
        return;
    self->operation = LOCK_OPERATION_HOUSEKEEPING;
    sync_host.run_at_safepoint(self, enable_biasing_at_safepoint, self);
}

void sync_thread_attach(SyncThread *thread, const void *records_start, size_t records_size)
{
    /* Field by field, to spare the event: a late waker of this memory's last thread may touch it yet. */
    thread->records_start = (uintptr_t)records_start;
    thread->records_size = records_size;
    thread->lock_stack.depth = 0;
    thread->entering = thread->waiting_on = thread->free_monitors = NULL;
    thread->monitor_refill_count = 0;
    memset(thread->hash_state, 0, sizeof thread->hash_state);
    thread_list_add(thread);
}

void sync_thread_detach(SyncThread *thread)
{
    monitor_pool_flush(thread);
    thread_list_remove(thread);
}

/* ---- What the operations share ---- */

static void nothing_more(void *context)
{
    (void)context;
}

/* Ends an operation that may reach a safepoint, with one if MonitorBound has asked for deflation. */
static void finish(SyncThread *self)
{
    if (monitor_pool_wants_safepoint())
        blocking_run_at_safepoint(self, nothing_more, NULL);
    report_give_turn();
}

/* Begins an operation that cannot work on a biased mark. */
static SyncObject *begin_unbiased(SyncThread *self, SyncObject **handle, LockOperation operation)
{
    report_begin(self, operation);
    bias_revoke(self, handle);
    return *handle;
}

static bool holds_thin_lock(const SyncThread *self, const SyncObject *object, MarkWord mark)
{
    if (sync_era.has_lock_stack)
        return mark_is_thin(mark) && lock_stack_count(&self->lock_stack, object) > 0;
    return thin_lock_is_owned(self, mark);
}

static bool holds_lock(const SyncThread *self, const SyncObject *object)
{
    MarkWord mark = inflation_settled_mark(object);
    return mark_is_fat(mark) ? monitor_is_owned(self, mark_monitor(mark))
                             : holds_thin_lock(self, object, mark);
}

/* The object's monitor, or NULL if `self` does not hold the lock. Before era 25 the lock is inflated first
 * and the question asked second, so even a call that throws leaves it fat. */
static ObjectMonitor *owned_monitor(SyncThread *self, SyncObject *object)
{
    if (!sync_era.has_lock_stack || holds_lock(self, object)) {
        ObjectMonitor *monitor = inflate_lock(self, object, LOCK_REASON_NEEDS_MONITOR);
        if (monitor_claim(self, monitor))
            return monitor;
    }
    REPORT(self, object, mark_load(object), LOCK_EVENT_REFUSE, LOCK_REASON_NOT_OWNER);
    return NULL;
}

static SyncResult exit_monitor(SyncThread *self, SyncObject *object, const LockRecord *record)
{
    ObjectMonitor *monitor = owned_monitor(self, object);
    if (!monitor)
        return SYNC_NOT_OWNER;
    Succession succession = monitor_exit(self, monitor);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_EXIT, succession.reason, .other = succession.successor,
                   .record = record);
    return SYNC_OK;
}

/* ---- monitorenter and monitorexit ---- */

bool sync_try_enter_lightweight(SyncThread *self, LockRecord *record)
{
    return sync_fast_paths == SYNC_FAST_PATHS_LIGHTWEIGHT &&
           lightweight_try_enter(self, record->object, mark_load(record->object));
}

bool sync_try_exit_lightweight(SyncThread *self, LockRecord *record)
{
    return sync_fast_paths == SYNC_FAST_PATHS_LIGHTWEIGHT &&
           lightweight_try_exit(self, record->object, mark_load(record->object));
}

static bool enter_without_monitor(SyncThread *self, LockRecord *record)
{
    if (sync_era.has_lock_stack)
        return lightweight_enter(self, record);

    /* What HotSpot's interpreter does inline... */
    if (bias_enter(self, record) || thin_lock_enter(self, record))
        return true;
    /* ...and its runtime's fast_enter and slow_enter. */
    self->operation = LOCK_OPERATION_SLOW_ENTER;
    return bias_revoke_or_take(self, record) || thin_lock_enter(self, record);
}

static SyncResult enter_monitor(SyncThread *self, LockRecord *record, LockReason why)
{
    self->operation = LOCK_OPERATION_SLOW_ENTER;
    record->displaced = LOCK_RECORD_UNUSED;
    return monitor_enter(self, inflate_lock(self, record->object, why), record);
}

SyncResult sync_enter(SyncThread *self, LockRecord *record)
{
    report_begin(self, LOCK_OPERATION_ENTER);
    SyncResult result = SYNC_OK;
    if (sync_settings.use_heavy_monitors)
        result = enter_monitor(self, record, LOCK_REASON_HEAVY_MONITORS);
    else if (!enter_without_monitor(self, record))
        result = enter_monitor(self, record, LOCK_REASON_CONTENDED);
    finish(self);
    return result;
}

SyncResult sync_exit(SyncThread *self, LockRecord *record)
{
    report_begin(self, LOCK_OPERATION_EXIT);
    bool done = sync_era.has_lock_stack ? lightweight_exit(self, record)
                                        : bias_exit(self, record) || thin_lock_exit(self, record);
    SyncResult result = done ? SYNC_OK : exit_monitor(self, record->object, record);
    report_give_turn();
    return result;
}

/* ---- JNI ---- */

SyncResult sync_jni_enter(SyncThread *self, SyncObject **handle)
{
    SyncObject *object = begin_unbiased(self, handle, LOCK_OPERATION_JNI_ENTER);
    SyncResult result = monitor_enter(self, inflate_lock(self, object, LOCK_REASON_NEEDS_MONITOR), NULL);
    finish(self);
    return result;
}

SyncResult sync_jni_exit(SyncThread *self, SyncObject **handle)
{
    SyncResult result = exit_monitor(self, begin_unbiased(self, handle, LOCK_OPERATION_JNI_EXIT), NULL);
    finish(self);
    return result;
}

void sync_release_jni_locks(SyncThread *self)
{
    report_begin(self, LOCK_OPERATION_JNI_EXIT);
    for (ObjectMonitor *monitor = monitor_pool_in_use(); monitor; monitor = monitor->next) {
        while (monitor_names_owner(self, monitor))
            exit_monitor(self, monitor->object, NULL);
    }
    report_give_turn();
}

/* ---- wait and notify ---- */

SyncResult sync_wait(SyncThread *self, SyncObject **handle, int64_t timeout_ms)
{
    SyncObject *object = begin_unbiased(self, handle, LOCK_OPERATION_WAIT);
    SyncResult result = SYNC_NEGATIVE_TIMEOUT;
    if (timeout_ms >= 0) {
        ObjectMonitor *monitor = owned_monitor(self, object);
        int64_t timeout_ns = timeout_ms == 0 ? PARK_FOREVER : park_timeout_from_millis(timeout_ms);
        result = monitor ? monitor_wait(self, monitor, timeout_ns) : SYNC_NOT_OWNER;
    }
    finish(self);
    return result;
}

static SyncResult notify(SyncThread *self, SyncObject *object, NotifyWhom whom)
{
    MarkWord mark = mark_load(object);
    if (holds_thin_lock(self, object, mark)) {
        REPORT(self, object, mark, LOCK_EVENT_NOTIFY, LOCK_REASON_THIN_HAS_NO_WAITERS);
        return SYNC_OK;
    }
    ObjectMonitor *monitor = owned_monitor(self, object);
    if (!monitor)
        return SYNC_NOT_OWNER;
    monitor_notify(self, monitor, whom);
    return SYNC_OK;
}

SyncResult sync_notify(SyncThread *self, SyncObject **handle)
{
    SyncResult result = notify(self, begin_unbiased(self, handle, LOCK_OPERATION_NOTIFY), NOTIFY_ONE);
    finish(self);
    return result;
}

SyncResult sync_notify_all(SyncThread *self, SyncObject **handle)
{
    SyncResult result = notify(self, begin_unbiased(self, handle, LOCK_OPERATION_NOTIFY_ALL), NOTIFY_ALL);
    finish(self);
    return result;
}

void sync_interrupt(SyncThread *thread)
{
    unpark(&thread->monitor_event);
}

/* ---- holdsLock and hashCode ---- */

bool sync_holds_lock(SyncThread *self, SyncObject **handle)
{
    bool holds = holds_lock(self, begin_unbiased(self, handle, LOCK_OPERATION_HOLDS_LOCK));
    finish(self);
    return holds;
}

int32_t sync_identity_hash(SyncThread *self, SyncObject **handle)
{
    int32_t hash = identity_hash_of(self, begin_unbiased(self, handle, LOCK_OPERATION_HASH));
    finish(self);
    return hash;
}
