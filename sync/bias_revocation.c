#include "sync/bias_revocation.h"

#include "sync/bias.h"
#include "sync/blocking.h"
#include "sync/report.h"
#include "sync/thread_list.h"

typedef struct Revocation {
    SyncThread *requester;
    SyncObject **handle;
    LockRecord *entry; /* The requester's record, if it may be given the bias. */
    bool rebiased;
} Revocation;

/* The mark with its bias replaced by `pattern`. A revocation keeps the age. */
static MarkWord unbiased(MarkWord mark, MarkWord pattern)
{
    return mark_with_age(pattern, mark_age(mark));
}

static MarkWord biased_to_requester(const Revocation *revocation, MarkWord mark, MarkWord prototype)
{
    return mark_biased_to(revocation->requester, unbiased(mark, prototype));
}

static void enter_rebiased(Revocation *revocation, MarkWord mark_before, LockReason reason)
{
    SyncThread *self = revocation->requester;
    SyncObject *object = *revocation->handle;
    REPORT(self, object, mark_before, LOCK_EVENT_REBIAS, reason);
    REPORT(self, object, mark_load(object), LOCK_EVENT_ENTER, LOCK_REASON_BIAS_GRANTED,
           .record = revocation->entry);
    revocation->rebiased = true;
}

/* ---- Without a stack walk ---- */

/* True if the bias is dealt with. This is not counted against the class. */
static bool revoke_with_cas(Revocation *revocation, MarkWord mark)
{
    SyncThread *self = revocation->requester;
    SyncObject *object = *revocation->handle;
    MarkWord prototype = bias_class_prototype(sync_host.class_of(object));

    LockReason reason;
    if (!mark_bias_owner(mark) && !revocation->entry) {
        reason = LOCK_REASON_CAS_ANONYMOUS;
    } else if (!mark_has_bias_pattern(prototype)) {
        bias_discard(self, object, mark);
        return true;
    } else if (mark_epoch(mark) == mark_epoch(prototype)) {
        return false;
    } else if (revocation->entry) {
        if (mark_replace(object, mark, biased_to_requester(revocation, mark, prototype)))
            enter_rebiased(revocation, mark, LOCK_REASON_BIAS_EXPIRED);
        return revocation->rebiased;
    } else {
        reason = LOCK_REASON_CAS_OLD_EPOCH;
    }

    if (!mark_replace(object, mark, unbiased(mark, MARK_UNLOCKED)))
        return false;
    REPORT(self, object, mark, LOCK_EVENT_REVOKE, reason);
    return true;
}

/* ---- One object, by walking its owner's stack ---- */

typedef struct StackWalk {
    const SyncObject *object;
    MarkWord header;
    LockRecord *oldest;
} StackWalk;

/* Makes the record what it would be had the owner taken a thin lock in the first place. */
static void fill_in_record(LockRecord *record, void *context)
{
    StackWalk *walk = context;
    if (record->object != walk->object)
        return;
    record->displaced = walk->oldest ? LOCK_RECORD_RECURSIVE : walk->header;
    if (!walk->oldest)
        walk->oldest = record;
}

/* The owner of the bias is `self`, or stopped. An object that nobody holds gets `idle_pattern`. */
static void revoke_by_walk(SyncThread *self, SyncObject *object, MarkWord idle_pattern)
{
    MarkWord mark = mark_load(object);
    if (!mark_has_bias_pattern(mark)) {
        REPORT(self, object, mark, LOCK_EVENT_REVOKE_SKIPPED, LOCK_REASON_NO_LONGER_BIASED);
        return;
    }

    SyncThread *owner = mark_bias_owner(mark);
    if (!owner || (owner != self && !thread_list_contains(owner))) {
        mark_store(object, unbiased(mark, idle_pattern));
        REPORT(self, object, mark, LOCK_EVENT_REVOKE,
               owner ? LOCK_REASON_OWNER_DEAD : LOCK_REASON_OWNER_NONE);
        return;
    }

    StackWalk walk = {.object = object, .header = unbiased(mark, MARK_UNLOCKED)};
    sync_host.for_each_lock_record(owner, fill_in_record, &walk);
    mark_store(object, walk.oldest ? mark_for_record(walk.oldest) : unbiased(mark, idle_pattern));
    REPORT(self, object, mark, LOCK_EVENT_REVOKE,
           walk.oldest ? LOCK_REASON_OWNER_HOLDING : LOCK_REASON_OWNER_IDLE, .other = owner,
           .record = walk.oldest);
}

static void revoke_one(const Revocation *revocation, LockReason how)
{
    SyncObject *object = *revocation->handle;
    REPORT(revocation->requester, object, mark_load(object), LOCK_EVENT_REVOKE_REQUEST, how);
    revoke_by_walk(revocation->requester, object, MARK_UNLOCKED);
}

static void revoke_one_at_safepoint(void *revocation)
{
    revoke_one(revocation,
               sync_era.revokes_by_handshake ? LOCK_REASON_AT_HANDSHAKE : LOCK_REASON_AT_SAFEPOINT);
}

/* ---- A whole class, at a safepoint. The heap is never scanned: only lock records are. ---- */

typedef struct BulkOperation {
    SyncThread *self;
    const BiasClass *klass;
    SyncThread *thread; /* Whose records are being visited. */
} BulkOperation;

/* Brings an object that may be held into line with its class's new prototype. */
static void update_record(LockRecord *record, void *context)
{
    BulkOperation *bulk = context;
    SyncObject *object = record->object;
    MarkWord mark = mark_load(object);
    if (!mark_has_bias_pattern(mark) || sync_host.class_of(object) != bulk->klass)
        return;

    MarkWord prototype = bias_class_prototype(bulk->klass);
    if (!mark_has_bias_pattern(prototype)) {
        revoke_by_walk(bulk->self, object, MARK_UNLOCKED);
    } else if (mark_epoch(mark) != mark_epoch(prototype)) {
        mark_store(object, mark_with_epoch(mark, mark_epoch(prototype)));
        REPORT(bulk->self, object, mark, LOCK_EVENT_REBIAS, LOCK_REASON_EPOCH_RENEWED, .other = bulk->thread,
               .record = record);
    }
}

static void update_thread(SyncThread *thread, void *context)
{
    BulkOperation *bulk = context;
    bulk->thread = thread;
    sync_host.for_each_lock_record(thread, update_record, bulk);
}

static void change_prototype(Revocation *revocation, MarkWord prototype, LockEventKind kind,
                             LockReason reason)
{
    SyncThread *self = revocation->requester;
    SyncObject *object = *revocation->handle;
    BiasClass *klass = sync_host.class_of(object);

    klass->last_bulk_operation_ns = clock_monotonic_ns();
    klass->prototype = prototype;
    REPORT(self, object, mark_load(object), kind, reason);
    thread_list_for_each(update_thread, &(BulkOperation){.self = self, .klass = klass});

    bool may_rebias = revocation->entry && mark_has_bias_pattern(prototype);
    revoke_by_walk(self, object, may_rebias ? MARK_BIASABLE : MARK_UNLOCKED);
    MarkWord mark = mark_load(object);
    REPORT(self, object, mark, LOCK_EVENT_BULK_END, LOCK_REASON_BULK_DONE);

    if (mark_has_bias_pattern(mark)) {
        mark_store(object, biased_to_requester(revocation, mark, prototype));
        enter_rebiased(revocation, mark, LOCK_REASON_REBIASED_IN_BULK);
    }
}

static void bulk_rebias(void *context)
{
    Revocation *revocation = context;
    MarkWord prototype = bias_class_prototype(sync_host.class_of(*revocation->handle));
    /* Another thread's bulk revoke may have overtaken us on the way to the safepoint. */
    if (mark_has_bias_pattern(prototype))
        prototype = mark_with_epoch(prototype, mark_epoch(prototype) + 1);
    change_prototype(revocation, prototype, LOCK_EVENT_BULK_REBIAS, LOCK_REASON_REBIAS_THRESHOLD);
}

static void bulk_revoke(void *revocation)
{
    change_prototype(revocation, MARK_UNLOCKED, LOCK_EVENT_BULK_REVOKE, LOCK_REASON_REVOKE_THRESHOLD);
}

/* ---- Choosing the cheapest way ---- */

static void revoke_somehow(Revocation *revocation)
{
    SyncThread *self = revocation->requester;
    SyncObject *object = *revocation->handle;
    MarkWord mark = mark_load(object);
    if (!mark_has_bias_pattern(mark) || revoke_with_cas(revocation, mark))
        return;

    /* A CAS may have lost to a thread that took the bias, or to one that removed it. */
    mark = mark_load(object);
    if (!mark_has_bias_pattern(mark))
        return;

    BiasClass *klass = sync_host.class_of(object);
    switch (bias_class_count_revocation(klass)) {
    case BIAS_BULK_REBIAS: blocking_run_at_safepoint(self, bulk_rebias, revocation); break;
    case BIAS_BULK_REVOKE: blocking_run_at_safepoint(self, bulk_revoke, revocation); break;
    case BIAS_REVOKE_ONE:
        /* Nobody else may change a valid bias of ours without stopping us, so we need not stop them. */
        if (bias_is_owned(self, mark, klass))
            revoke_one(revocation, LOCK_REASON_OWN_STACK_WALK);
        else
            blocking_run_at_safepoint(self, revoke_one_at_safepoint, revocation);
        break;
    }
}

void bias_revoke(SyncThread *self, SyncObject **handle)
{
    revoke_somehow(&(Revocation){.requester = self, .handle = handle});
}

bool bias_revoke_or_take(SyncThread *self, LockRecord *record)
{
    Revocation revocation = {
        .requester = self,
        .handle = &record->object,
        .entry = sync_era.slow_entry_may_rebias ? record : NULL,
    };
    revoke_somehow(&revocation);
    /* Not a fresh look at the mark: a later safepoint may already have made our new bias a thin lock. */
    return revocation.rebiased;
}
