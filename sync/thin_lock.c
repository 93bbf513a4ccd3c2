#include "sync/thin_lock.h"

#include "sync/report.h"
#include "sync/settings.h"

static NotBiased why_not_biased(const SyncThread *self, const LockRecord *record)
{
    const BiasClass *klass = sync_host.class_of(record->object);
    if (!sync_settings.use_biased_locking)
        return NOT_BIASED_FLAG;
    if (klass->is_array)
        return NOT_BIASED_ARRAY;
    if (!bias_classes_are_enabled())
        return NOT_BIASED_DELAY;
    if (!mark_has_bias_pattern(bias_class_prototype(klass)))
        return NOT_BIASED_BULK_REVOKED;
    if (mark_hash(record->displaced))
        return NOT_BIASED_HASH;
    /* While events are watched, only a revocation can make the second try succeed where the first failed. */
    return self->operation == LOCK_OPERATION_SLOW_ENTER ? NOT_BIASED_REVOKED : NOT_BIASED_EARLY_OR_REVOKED;
}

bool thin_lock_enter(SyncThread *self, LockRecord *record)
{
    SyncObject *object = record->object;
    MarkWord mark = mark_load(object);
    if (thin_lock_try(record, mark))
        REPORT(self, object, mark, LOCK_EVENT_ENTER, LOCK_REASON_THIN_LOCKED, .record = record,
               .not_biased = why_not_biased(self, record));
    else if (thin_lock_try_recursion(self, record, mark))
        REPORT(self, object, mark, LOCK_EVENT_ENTER, LOCK_REASON_THIN_RECURSION, .record = record);
    else
        return false;
    return true;
}

bool thin_lock_exit(SyncThread *self, LockRecord *record)
{
    SyncObject *object = record->object;
    if (record->displaced == LOCK_RECORD_RECURSIVE)
        REPORT(self, object, mark_load(object), LOCK_EVENT_EXIT, LOCK_REASON_THIN_RECURSION_ENDED,
               .record = record);
    else if (thin_lock_try_release(record))
        REPORT(self, object, mark_for_record(record), LOCK_EVENT_EXIT, LOCK_REASON_THIN_UNLOCKED,
               .record = record);
    else
        return false;
    return true;
}
