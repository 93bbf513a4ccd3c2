/* The guard for C code that recurses as deep as a program's classes tell it to. */
#pragma once

#include "runtime/exception.h"

/* Throws StackOverflowError and returns false if the thread's C stack is nearly used up. */
static inline bool native_stack_check(Thread *thread)
{
    if (likely((char *)__builtin_frame_address(0) >= thread->native_stack_limit))
        return true;
    throw_stack_overflow(thread);
    return false;
}
