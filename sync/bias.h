/* Biased locking: most locks are only ever taken by one thread, so let that thread keep its lock.
 *
 * The first locker writes its address into the mark with one CAS. From then on it enters by comparing, and
 * exits by doing nothing. The mark says whose the bias is, but not whether the lock is held: only the owner's
 * lock records know that. This is what makes a bias cheap to use and dear to take away
 * (sync/bias_revocation.h).
 *
 * A bias is valid only while the mark's epoch is its class's. Raising the class's epoch thus expires the bias
 * of every idle object of that class at once, without visiting any. */
#pragma once

#include "sync/bias_class.h"
#include "sync/lock_record.h"

static inline bool bias_matches(MarkWord mark, MarkWord expected)
{
    return mark_with_age(mark, 0) == expected;
}

/* One comparison checks the pattern, the owner, the epoch, and that the class is still biasable. */
static inline bool bias_is_owned(const SyncThread *self, MarkWord mark, const BiasClass *klass)
{
    return bias_matches(mark, mark_biased_to(self, bias_class_prototype(klass)));
}

/* Takes the bias if nobody has it yet. `mark` has the bias pattern. */
static inline bool bias_try_take(SyncThread *self, SyncObject *object, MarkWord mark, const BiasClass *klass)
{
    return bias_matches(mark, bias_class_prototype(klass)) &&
           mark_replace(object, mark, mark_biased_to(self, mark));
}

/* Enters record->object by its bias, if that can be done without revoking another thread's. Never blocks. */
bool bias_enter(SyncThread *self, LockRecord *record);

/* Exits a biased lock. False if the object is not biased. */
bool bias_exit(SyncThread *self, LockRecord *record);

/* Clears away the dead pattern that a bulk revoke left in an idle object. Never blocks. */
void bias_discard(SyncThread *self, SyncObject *object, MarkWord mark);
