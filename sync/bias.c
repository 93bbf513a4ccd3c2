#include "sync/bias.h"

#include "sync/report.h"

void bias_discard(SyncThread *self, SyncObject *object, MarkWord mark)
{
    /* If the CAS fails, another thread has done it for us. The age is lost, as on HotSpot. */
    if (mark_replace(object, mark, MARK_UNLOCKED))
        REPORT(self, object, mark, LOCK_EVENT_REVOKE, LOCK_REASON_CAS_CLASS_REVOKED);
}

bool bias_enter(SyncThread *self, LockRecord *record)
{
    SyncObject *object = record->object;
    MarkWord mark = mark_load(object);
    if (!mark_has_bias_pattern(mark))
        return false;

    const BiasClass *klass = sync_host.class_of(object);
    MarkWord prototype = bias_class_prototype(klass);
    if (!mark_has_bias_pattern(prototype)) {
        bias_discard(self, object, mark);
        return false;
    }

    LockReason reason;
    if (bias_is_owned(self, mark, klass))
        reason = LOCK_REASON_BIAS_OWNED;
    else if (bias_try_take(self, object, mark, klass))
        reason = LOCK_REASON_BIAS_TAKEN;
    else if (mark_epoch(mark) != mark_epoch(prototype) &&
             mark_replace(object, mark, mark_biased_to(self, prototype)))
        reason = LOCK_REASON_BIAS_EXPIRED;
    else
        return false;

    REPORT(self, object, mark, LOCK_EVENT_ENTER, reason, .record = record);
    return true;
}

bool bias_exit(SyncThread *self, LockRecord *record)
{
    /* A bias that we hold is ours: had it been revoked, the lock would now be thin or fat. */
    MarkWord mark = mark_load(record->object);
    if (!mark_has_bias_pattern(mark))
        return false;
    REPORT(self, record->object, mark, LOCK_EVENT_EXIT, LOCK_REASON_BIAS_KEPT, .record = record);
    return true;
}
