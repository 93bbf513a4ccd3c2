/* Era 25's lock stack: the objects that a thread has locked without a monitor, oldest first. An object
 * entered twice running is on it twice. Only its thread changes it. */
#pragma once

#include "sync/mark_word.h"

enum { LOCK_STACK_CAPACITY = 8 };

typedef struct LockStack {
    unsigned depth;
    SyncObject *objects[LOCK_STACK_CAPACITY];
} LockStack;

static inline bool lock_stack_is_full(const LockStack *stack)
{
    return stack->depth == LOCK_STACK_CAPACITY;
}

/* The object `below` places under the top, or NULL. */
static inline SyncObject *lock_stack_peek(const LockStack *stack, unsigned below)
{
    return below < stack->depth ? stack->objects[stack->depth - 1 - below] : NULL;
}

static inline void lock_stack_push(LockStack *stack, SyncObject *object)
{
    stack->objects[stack->depth++] = object;
}

static inline unsigned lock_stack_count(const LockStack *stack, const SyncObject *object)
{
    unsigned count = 0;
    for (unsigned i = 0; i < stack->depth; i++)
        count += stack->objects[i] == object;
    return count;
}

/* Takes the object off wherever it is, and returns how many times it was there. */
static inline unsigned lock_stack_remove(LockStack *stack, const SyncObject *object)
{
    unsigned old_depth = stack->depth;
    stack->depth = 0;
    for (unsigned i = 0; i < old_depth; i++) {
        if (stack->objects[i] != object)
            lock_stack_push(stack, stack->objects[i]);
    }
    return old_depth - stack->depth;
}
