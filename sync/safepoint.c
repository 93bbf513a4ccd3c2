#include "sync/safepoint.h"

#include "sync/identity_hash.h"
#include "sync/inflation.h"
#include "sync/inspect.h"
#include "sync/monitor_pool.h"
#include "sync/report.h"
#include "sync/settings.h"
#include "sync/thread_list.h"

/* ---- Deflation ---- */

/* Later JDKs deflate from a background thread, once a minute or when monitors pile up. We keep about that
 * rhythm, but wait for the next safepoint. */
enum { DEFLATION_PILE = 8192 };

static struct {
    int64_t time_ns;
    size_t monitors_left;
} last_deflation;

static bool deflation_is_due(int64_t now_ns)
{
    if (last_deflation.time_ns == 0)
        last_deflation.time_ns = now_ns;
    int64_t interval_ms = sync_settings.deflation_interval_ms;
    return sync_era.deflates_at_every_safepoint ||
           (interval_ms > 0 && (now_ns - last_deflation.time_ns) / NANOS_PER_MILLI >= interval_ms) ||
           monitor_pool_circulation() >= last_deflation.monitors_left + DEFLATION_PILE;
}

void sync_safepoint_begin(SyncThread *self)
{
    identity_hash_at_safepoint();
    int64_t now_ns = clock_monotonic_ns();
    if (!deflation_is_due(now_ns))
        return;

    LockOperation interrupted = self->operation;
    self->operation = LOCK_OPERATION_HOUSEKEEPING;
    deflate_idle_monitors(self);
    self->operation = interrupted;
    last_deflation.time_ns = now_ns;
    last_deflation.monitors_left = monitor_pool_circulation();
}

/* ---- Roots ---- */

typedef struct RootVisit {
    SyncRootVisitor visit;
    void *context;
} RootVisit;

static void visit_lock_stack(SyncThread *thread, void *context)
{
    RootVisit *roots = context;
    for (unsigned i = 0; i < thread->lock_stack.depth; i++)
        roots->visit(&thread->lock_stack.objects[i], roots->context);
}

static void visit_monitors(bool idle, SyncRootVisitor visit, void *context)
{
    for (ObjectMonitor *monitor = monitor_pool_in_use(); monitor; monitor = monitor->next) {
        if (monitor_is_idle(monitor) == idle)
            visit(&monitor->object, context);
    }
}

void sync_visit_roots(SyncRootVisitor visit, void *context)
{
    visit_monitors(false, visit, context);
    thread_list_for_each(visit_lock_stack, &(RootVisit){visit, context});
}

void sync_visit_weak_roots(SyncRootVisitor visit, void *context)
{
    visit_monitors(true, visit, context);
    monitor_pool_sweep();
}

/* ---- Age ---- */

unsigned sync_age(MarkWord mark)
{
    return mark_age(inspect_header(mark));
}

static MarkWord older(MarkWord header)
{
    unsigned age = mark_age(header);
    return age < MARK_AGE_MAX ? mark_with_age(header, age + 1) : header;
}

MarkWord sync_grow_older(MarkWord mark)
{
    if (mark_is_fat(mark))
        mark_monitor(mark)->header = older(mark_monitor(mark)->header);
    else if (mark_is_thin(mark) && !sync_era.has_lock_stack)
        mark_record(mark)->displaced = older(mark_record(mark)->displaced);
    else
        return older(mark);
    return mark;
}

/* ---- Full collection ---- */

/* Bit 7 of a biased mark is free. During a full collection it says that a lock record names the object. */
#define MARK_BIAS_IN_USE ((MarkWord)1 << 7)

static void flag_bias_in_use(LockRecord *record, void *context)
{
    (void)context;
    MarkWord mark = mark_load(record->object);
    if (mark_has_bias_pattern(mark))
        mark_store(record->object, mark | MARK_BIAS_IN_USE);
}

static void flag_biases_of(SyncThread *thread, void *context)
{
    sync_host.for_each_lock_record(thread, flag_bias_in_use, context);
}

void sync_full_collection_begin(void)
{
    thread_list_for_each(flag_biases_of, NULL);
}

MarkWord sync_mark_after_full_collection(SyncThread *self, SyncObject *object, MarkWord mark,
                                         const BiasClass *klass)
{
    MarkWord prototype = bias_class_prototype(klass);
    if (!mark_has_bias_pattern(mark)) {
        /* A lock and a hash must last. So must a revocation, or the bias would come back. Age need not. */
        bool matters = !mark_is_unlocked(mark) || mark_hash(mark) || mark_has_bias_pattern(prototype);
        return matters ? mark : prototype;
    }
    if (mark & MARK_BIAS_IN_USE)
        return mark & ~MARK_BIAS_IN_USE;

    if (report_hook && lock_state_of(mark) != lock_state_of(prototype)) {
        self->operation = LOCK_OPERATION_HOUSEKEEPING;
        report_event(&(LockEvent){.kind = LOCK_EVENT_BIAS_RESET,
                                  .reason = LOCK_REASON_FULL_COLLECTION,
                                  .thread = self,
                                  .object = object,
                                  .klass = klass,
                                  .mark_before = mark,
                                  .mark_after = prototype});
    }
    return prototype;
}
