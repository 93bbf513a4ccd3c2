/* A Java exception waits in thread->exception while C code returns normally; callers look there, or at a NULL
 * or false result. Making an exception runs its constructor, so these collect. If that fails, what it threw
 * is pending instead. Class names have slashes. */
#pragma once

#include "runtime/thread.h"

#define JAVA_LANG(name) "java/lang/" name

/* A NULL format gives no message. */
__attribute__((format(printf, 3, 4))) void throw_new(Thread *thread, const char *class_name,
                                                     const char *format, ...);
/* The same, with the pending exception as the cause. */
__attribute__((format(printf, 3, 4))) void throw_wrapped(Thread *thread, const char *class_name,
                                                         const char *format, ...);

void throw_null_pointer(Thread *thread);
void throw_index_out_of_bounds(Thread *thread, int32_t index, int32_t length);
void throw_class_cast(Thread *thread, Class *actual, Class *wanted);
/* UnsupportedOperationException would be caught by too many: this is an InternalError that names `what`. */
void throw_unsupported(Thread *thread, const char *what);

/* With "Java heap space" the first allocates nothing, and the second never runs Java code. */
void throw_out_of_memory(Thread *thread, const char *message);
void throw_stack_overflow(Thread *thread);

/* Whether the pending exception is an instance of that class of the boot loader. Never collects. */
bool exception_is(const Thread *thread, const char *class_name);

static inline Object *exception_take(Thread *thread)
{
    Object *exception = thread->exception;
    thread->exception = NULL;
    return exception;
}

/* Clears the pending exception and prints it with its stack trace on standard error. */
void exception_describe(Thread *thread);

/* Sets aside the errors that cannot be made when they are needed. */
void exceptions_initialize(Thread *thread);
