/* Lightweight locking: what JDK 25 has in place of biased and thin locks.
 *
 *              63    42 41      11 10  7 6   3  2  1 0
 *             +--------+----------+-----+-----+---+----+
 *   unlocked  |   0    |   hash   |  0  | age | 0 | 01 |
 *   thin      |   0    |   hash   |  0  | age | 0 | 00 |
 *             +--------+----------+-----+-----+---+----+
 *   fat       |     address of a monitor          | 10 |
 *             +-----------------------------------+----+
 *
 * Locking clears one bit and leaves the header where it is, so a held object can be hashed, and inflation
 * needs no INFLATING step. The mark no longer leads to the owner. Instead each thread lists what it holds on
 * its lock stack, and a monitor made by a contender has an anonymous owner until the real one finds out.
 * Nothing here blocks. */
#pragma once

#include "sync/monitor_exit.h"

static inline bool lightweight_try_lock(LockStack *stack, SyncObject *object, MarkWord mark)
{
    if (!mark_is_unlocked(mark) || lock_stack_is_full(stack) ||
        !mark_replace(object, mark, mark & ~MARK_TAG_MASK))
        return false;
    lock_stack_push(stack, object);
    return true;
}

/* Only the lock on top can be re-entered this way. */
static inline bool lightweight_try_recursion(LockStack *stack, SyncObject *object)
{
    if (lock_stack_peek(stack, 0) != object || lock_stack_is_full(stack))
        return false;
    lock_stack_push(stack, object);
    return true;
}

static inline bool lightweight_try_end_recursion(LockStack *stack, const SyncObject *object)
{
    if (lock_stack_peek(stack, 0) != object || lock_stack_peek(stack, 1) != object)
        return false;
    stack->depth--;
    return true;
}

static inline bool lightweight_try_unlock(SyncObject *object, MarkWord mark)
{
    return mark_is_thin(mark) && mark_replace(object, mark, mark | MARK_UNLOCKED);
}

/* The fast paths. */
static inline bool lightweight_try_enter(SyncThread *self, SyncObject *object, MarkWord mark)
{
    return lightweight_try_lock(&self->lock_stack, object, mark) ||
           lightweight_try_recursion(&self->lock_stack, object) ||
           (mark_is_fat(mark) && monitor_try_enter(self, mark_monitor(mark)));
}

static inline bool lightweight_try_exit(SyncThread *self, SyncObject *object, MarkWord mark)
{
    LockStack *stack = &self->lock_stack;
    if (lock_stack_peek(stack, 0) != object)
        return mark_is_fat(mark) && monitor_try_exit(self, mark_monitor(mark));
    if (lock_stack_peek(stack, 1) != object && !lightweight_try_unlock(object, mark))
        return false;
    stack->depth--;
    return true;
}

/* The full steps, with their events. False means that a monitor is needed. */
bool lightweight_enter(SyncThread *self, LockRecord *record);
bool lightweight_exit(SyncThread *self, LockRecord *record);
