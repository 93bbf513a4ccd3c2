#include "sync/lightweight_lock.h"

#include "sync/inflation.h"
#include "sync/report.h"

/* A monitor that we own by name needs no place on the lock stack. */
static void move_to_monitor(SyncThread *self, SyncObject *object, LockReason reason)
{
    monitor_claim(self, inflate_lock(self, object, reason));
}

static void make_room(SyncThread *self)
{
    LockStack *stack = &self->lock_stack;
    if (!lock_stack_is_full(stack))
        return;

    /* First to go are the locks that contenders have inflated anyway. Failing that, the oldest. */
    LockStack before = *stack;
    for (unsigned i = 0; i < before.depth; i++) {
        MarkWord mark = mark_load(before.objects[i]);
        if (mark_is_fat(mark))
            monitor_claim(self, mark_monitor(mark));
    }
    if (lock_stack_is_full(stack))
        move_to_monitor(self, stack->objects[0], LOCK_REASON_STACK_FULL);
}

bool lightweight_enter(SyncThread *self, LockRecord *record)
{
    LockStack *stack = &self->lock_stack;
    SyncObject *object = record->object;
    if (lightweight_try_recursion(stack, object)) {
        REPORT(self, object, mark_load(object), LOCK_EVENT_ENTER, LOCK_REASON_STACK_RECURSION,
               .record = record);
        return true;
    }
    if (lock_stack_count(stack, object) > 0) {
        bool on_top = lock_stack_peek(stack, 0) == object;
        move_to_monitor(self, object, on_top ? LOCK_REASON_STACK_FULL : LOCK_REASON_STACK_OUT_OF_ORDER);
        return false;
    }

    /* The CAS may fail merely because somebody has hashed the object. */
    for (MarkWord mark = mark_load(object); mark_is_unlocked(mark); mark = mark_load(object)) {
        make_room(self);
        if (lightweight_try_lock(stack, object, mark)) {
            REPORT(self, object, mark, LOCK_EVENT_ENTER, LOCK_REASON_STACK_PUSHED, .record = record);
            return true;
        }
    }
    return false;
}

bool lightweight_exit(SyncThread *self, LockRecord *record)
{
    LockStack *stack = &self->lock_stack;
    SyncObject *object = record->object;
    if (lightweight_try_end_recursion(stack, object)) {
        REPORT(self, object, mark_load(object), LOCK_EVENT_EXIT, LOCK_REASON_STACK_RECURSION_ENDED,
               .record = record);
        return true;
    }
    /* A recursion that ends out of order is left to a monitor. */
    if (lock_stack_count(stack, object) != 1)
        return false;

    for (MarkWord mark = mark_load(object); mark_is_thin(mark); mark = mark_load(object)) {
        if (lightweight_try_unlock(object, mark)) {
            lock_stack_remove(stack, object);
            REPORT(self, object, mark, LOCK_EVENT_EXIT, LOCK_REASON_STACK_POPPED, .record = record);
            return true;
        }
    }
    return false;
}
