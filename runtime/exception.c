#include "runtime/exception.h"

#include "classfile/support/buffer.h"
#include "classfile/support/fatal.h"
#include "runtime/call.h"
#include "runtime/class_describe.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/stack_trace.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

/* As on HotSpot, the first few OutOfMemoryErrors have a short stack trace and the rest share one without. */
enum { TRACED_MEMORY_ERRORS = 4, MEMORY_ERROR_DEPTH = 32 };

static const char heap_space[] = "Java heap space";
static Handle memory_errors[TRACED_MEMORY_ERRORS + 1];
static _Atomic uint64_t memory_errors_thrown;
static Class *stack_overflow_error;

static LibraryField detail_message = LIBRARY_FIELD("java/lang/Throwable", "detailMessage");
static LibraryField cause_field = LIBRARY_FIELD("java/lang/Throwable", "cause");

static void construct(Thread *thread, const char *class_name, const char *message, Handle cause)
{
    /* Boot is broken if it throws this early, and an exception's own classes might throw in turn. */
    if (!thread->object && !stack_overflow_error)
        fatal("%s while booting the class library: %s", class_name, message ? message : "");
    Class *class = loader_load(thread, boot_loader, symbol_of(class_name));
    if (!class || !class_initialize(thread, class))
        return;
    Handle text = handle_new(thread, message ? string_new(thread, message) : NULL);
    Handle exception = handle_new(thread, thread->exception ? NULL : heap_new_object(thread, class));
    if (!*exception)
        return;
    Method *constructor =
        class_find_method(class, SYMBOL("<init>"), message ? SYMBOL("(Ljava/lang/String;)V") : SYMBOL("()V"));
    if (!constructor)
        fatal("%s lacks the usual constructors", class_name);
    call(thread, constructor, exception, text);
    if (thread->exception)
        return;
    if (*cause)
        library_set(*exception, &cause_field, *cause);
    thread->exception = *exception;
}

static __attribute__((format(printf, 4, 0))) void
throw_formatted(Thread *thread, const char *class_name, Object *cause, const char *format, va_list arguments)
{
    Buffer message = {0};
    if (format)
        buffer_vprintf(&message, format, arguments);
    Handle mark = handles_mark(thread);
    exception_take(thread);
    construct(thread, class_name, format ? buffer_text(&message) : NULL, handle_new(thread, cause));
    handles_release(thread, mark);
    buffer_free(&message);
}

void throw_new(Thread *thread, const char *class_name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    throw_formatted(thread, class_name, NULL, format, arguments);
    va_end(arguments);
}

void throw_wrapped(Thread *thread, const char *class_name, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    throw_formatted(thread, class_name, thread->exception, format, arguments);
    va_end(arguments);
}

void throw_null_pointer(Thread *thread)
{
    throw_new(thread, JAVA_LANG("NullPointerException"), NULL);
}

void throw_index_out_of_bounds(Thread *thread, int32_t index, int32_t length)
{
    throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"), "Index %d out of bounds for length %d",
              index, length);
}

void throw_class_cast(Thread *thread, Class *actual, Class *wanted)
{
    Buffer message = {0};
    buffer_printf(&message, "class %s cannot be cast to class %s (", class_external_name(actual),
                  class_external_name(wanted));
    class_describe_places(&message, actual, wanted);
    buffer_append_char(&message, ')');
    throw_described(thread, JAVA_LANG("ClassCastException"), &message);
}

void throw_unsupported(Thread *thread, const char *what)
{
    throw_new(thread, JAVA_LANG("InternalError"), "syncvm does not support %s", what);
}

void throw_out_of_memory(Thread *thread, const char *message)
{
    if (strcmp(message, heap_space) != 0) {
        throw_new(thread, JAVA_LANG("OutOfMemoryError"), "%s", message);
        return;
    }
    if (!memory_errors[TRACED_MEMORY_ERRORS]) {
        (void)puts("Error occurred during initialization of VM\nToo small maximum heap");
        exit(1);
    }
    uint64_t index = memory_errors_thrown++;
    thread->exception = *memory_errors[index < TRACED_MEMORY_ERRORS ? index : TRACED_MEMORY_ERRORS];
    if (index < TRACED_MEMORY_ERRORS)
        stack_trace_fill_reserved(thread, thread->exception);
}

void throw_stack_overflow(Thread *thread)
{
    if (!stack_overflow_error)
        fatal("the stack overflowed while booting the class library");
    exception_take(thread);
    Handle error = handle_new(thread, heap_new_object(thread, stack_overflow_error));
    if (*error) {
        stack_trace_fill(thread, error);
        thread->exception = *error;
    }
    handles_release(thread, error);
}

bool exception_is(const Thread *thread, const char *class_name)
{
    Class *class = thread->exception ? object_class(thread->exception) : NULL;
    while (class && !(class->loader == boot_loader && symbol_equals(class->name, class_name)))
        class = class->super;
    return class;
}

/* Runs no Java code, so it serves when the library is too broken, or too young, to print. */
static void describe_plainly(const Object *exception)
{
    static LibraryField backtrace_field = LIBRARY_FIELD("java/lang/Throwable", "backtrace");
    enum { CAUSE_LIMIT = 8 };
    for (int causes = 0; exception && causes < CAUSE_LIMIT; causes++) {
        const Object *message = library_get(exception, &detail_message);
        char *text = message ? string_to_utf8(message) : NULL;
        (void)fprintf(stderr, "%s%s%s%s\n", causes ? "Caused by: " : "",
                      class_external_name(object_class(exception)), text ? ": " : "", text ? text : "");
        free(text);
        const Object *backtrace = library_get(exception, &backtrace_field);
        for (size_t i = 0; backtrace && i < backtrace_length(backtrace); i++) {
            StackTraceEntry entry = backtrace_entry(backtrace, i);
            (void)fprintf(stderr, "\tat %s.%s(line %d)\n", class_external_name(entry.method->holder),
                          entry.method->name->text, stack_trace_line(entry));
        }
        const Object *cause = library_get(exception, &cause_field);
        exception = cause == exception ? NULL : cause;
    }
}

void exception_describe(Thread *thread)
{
    static LibraryMethod print = LIBRARY_METHOD("java/lang/Throwable", "printStackTrace", "()V");
    Handle exception = handle_new(thread, exception_take(thread));
    library_call(thread, &print, exception);
    if (exception_take(thread))
        describe_plainly(*exception);
    handles_release(thread, exception);
}

void exceptions_initialize(Thread *thread)
{
    static LibraryClass memory_error = LIBRARY_CLASS("java/lang/OutOfMemoryError");
    static LibraryClass overflow_error = LIBRARY_CLASS("java/lang/StackOverflowError");
    Class *class = library_class(thread, &memory_error);
    Handle message = handle_new(thread, string_new(thread, heap_space));
    for (int i = 0; i <= TRACED_MEMORY_ERRORS; i++) {
        memory_errors[i] = root_permanent(heap_new_object(thread, class));
        library_set(*memory_errors[i], &detail_message, *message);
        if (i < TRACED_MEMORY_ERRORS)
            stack_trace_reserve(thread, memory_errors[i], MEMORY_ERROR_DEPTH);
    }
    stack_overflow_error = library_class(thread, &overflow_error);
    handles_release(thread, message);
}
