/* The VM as sync/ sees it, and the startup delay of biased locking. */
#include "runtime/locking.h"

#include "classfile/support/array.h"
#include "runtime/class.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "sync/synchronizer.h"

static _Atomic int64_t bias_deadline_ns = -1;

static BiasClass *class_of(const SyncObject *object)
{
    return &object_class((const Object *)object)->bias;
}

static void visit_bias(Class *class, void *visit)
{
    (*(void (**)(BiasClass *))visit)(&class->bias);
}

static void for_each_class(void (*visit)(BiasClass *))
{
    class_for_each(visit_bias, (void *)&visit);
}

static void for_each_lock_record(SyncThread *owner, void (*visit)(LockRecord *, void *), void *context)
{
    ARRAY(LockRecord *) newest_first = {0};
    for (Frame *frame = thread_of_sync(owner)->frame; frame; frame = frame->caller)
        for (LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++)
            if (record->object)
                ARRAY_PUSH(&newest_first, record);
    while (newest_first.count > 0)
        visit(ARRAY_POP(&newest_first), context);
    ARRAY_FREE(&newest_first);
}

typedef struct SyncOperation {
    void (*run)(void *context);
    void *context;
} SyncOperation;

static void run_sync_operation(Thread *thread, void *context)
{
    (void)thread;
    const SyncOperation *operation = context;
    operation->run(operation->context);
}

static void run_at_safepoint(SyncThread *self, void (*run)(void *), void *context)
{
    safepoint_run(thread_of_sync(self), run_sync_operation, &(SyncOperation){run, context});
}

static bool safepoint_pending(SyncThread *self)
{
    return thread_of_sync(self)->poll & POLL_SAFEPOINT;
}

static void begin_blocking(SyncThread *self)
{
    safe_region_enter(thread_of_sync(self), REGION_BLOCKED);
}

static void end_blocking(SyncThread *self)
{
    safe_region_leave(thread_of_sync(self));
}

static bool is_running(const SyncThread *thread)
{
    return thread_of_sync(thread)->region == REGION_VM;
}

static void set_status(SyncThread *thread, SyncStatus status)
{
    static const ThreadStatus statuses[] = {
        [SYNC_STATUS_RUNNABLE] = THREAD_RUNNABLE,
        [SYNC_STATUS_BLOCKED] = THREAD_BLOCKED,
        [SYNC_STATUS_WAITING] = THREAD_WAITING,
        [SYNC_STATUS_TIMED_WAITING] = THREAD_TIMED_WAITING,
    };
    thread_set_status(thread_of_sync(thread), statuses[status]);
}

static bool is_interrupted(SyncThread *self, bool clear)
{
    return thread_is_interrupted(thread_of_sync(self), clear);
}

void locking_initialize(void)
{
    sync_initialize(&(SyncHost){
        .class_of = class_of,
        .for_each_class = for_each_class,
        .for_each_lock_record = for_each_lock_record,
        .run_at_safepoint = run_at_safepoint,
        .safepoint_pending = safepoint_pending,
        .begin_blocking = begin_blocking,
        .end_blocking = end_blocking,
        .is_running = is_running,
        .set_status = set_status,
        .is_interrupted = is_interrupted,
    });
}

void locking_start_bias_delay(Thread *thread)
{
    if (sync_settings.use_biased_locking)
        bias_deadline_ns = clock_monotonic_ns() + sync_settings.bias_startup_delay_ms * NANOS_PER_MILLI;
    locking_check_bias_delay(thread);
}

int64_t locking_check_bias_delay(Thread *thread)
{
    int64_t deadline_ns = bias_deadline_ns;
    if (deadline_ns < 0)
        return -1;
    int64_t left_ns = deadline_ns - clock_monotonic_ns();
    if (left_ns > 0)
        return left_ns;
    /* The deadline stays until biasing is on, so that a second caller waits for that too. */
    sync_enable_biasing(&thread->sync);
    bias_deadline_ns = -1;
    return -1;
}
