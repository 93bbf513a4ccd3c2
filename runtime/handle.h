/* Local handles: a stack of roots for each thread. Those made by a native method go when it returns; other
 * code, and loops, bracket theirs with handles_mark() and handles_release(). None of these collects.
 * Roots that outlive a call are in heap_roots.h. */
#pragma once

#include "runtime/thread.h"

_Noreturn void handles_overflow(void);

static inline Handle handle_new(Thread *thread, Object *object)
{
    if (unlikely(thread->handles_top == thread->handles_end))
        handles_overflow();
    *thread->handles_top = object;
    return thread->handles_top++;
}

static inline Handle handles_mark(const Thread *thread)
{
    return thread->handles_top;
}

static inline void handles_release(Thread *thread, Handle mark)
{
    thread->handles_top = mark;
}
