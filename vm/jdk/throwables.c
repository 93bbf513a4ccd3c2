/* A Throwable's stack trace, and the message that says what was null. */
#include "classfile/null_message.h"
#include "runtime/java_string.h"
#include "runtime/stack_trace.h"
#include "vm/flags.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

static LibraryField throwable_backtrace = LIBRARY_FIELD(JAVA_LANG("Throwable"), "backtrace");

NATIVE(fill_in_stack_trace)
{
    stack_trace_fill(thread, ARGUMENT(0));
    return arguments[0];
}

/* (elements, backtrace, depth) */
NATIVE(fill_elements)
{
    Handle elements = ARGUMENT(0), backtrace = ARGUMENT(1);
    if (!native_require(thread, *elements))
        return NO_VALUE;
    size_t length = *backtrace ? backtrace_length(*backtrace) : 0;
    if ((size_t)array_length(*elements) != length) {
        throw_new(thread, JAVA_LANG("IndexOutOfBoundsException"), NULL);
        return NO_VALUE;
    }
    Handle element = handle_new(thread, NULL);
    for (size_t i = 0; i < length && !thread->exception; i++) {
        Handle mark = handles_mark(thread);
        *element = array_get(*elements, i);
        if (native_require(thread, *element))
            stack_trace_fill_element(thread, element, backtrace_entry(*backtrace, i));
        handles_release(thread, mark);
    }
    return NO_VALUE;
}

/* (elements, throwable) */
NATIVE(fill_elements_from_throwable)
{
    if (!native_require(thread, arguments[1].object))
        return NO_VALUE;
    arguments[1].object = library_get(arguments[1].object, &throwable_backtrace);
    return fill_elements(thread, arguments);
}

NATIVE(describe_null)
{
    const Object *backtrace = library_get(arguments[0].object, &throwable_backtrace);
    if (!flags.show_code_details || !backtrace || backtrace_length(backtrace) == 0 ||
        backtrace_top_is_hidden(backtrace))
        return object_value(NULL);
    StackTraceEntry top = backtrace_entry(backtrace, 0);
    if (top.bci < 0 || !top.method->info || !top.method->info->code.bytes)
        return object_value(NULL);
    char *message = null_message(top.method->holder->file, top.method->info, (uint32_t)top.bci);
    Object *string = message ? string_new(thread, message) : NULL;
    free(message);
    return object_value(string);
}

static const Builtin throwable_builtins[] = {
    {"fillInStackTrace", "(I)Ljava/lang/Throwable;", fill_in_stack_trace, NULL},
    BUILTINS_END,
};
static const Builtin element_builtins[] = {
    {"initStackTraceElements", "([Ljava/lang/StackTraceElement;Ljava/lang/Object;I)V", fill_elements, NULL},
    {"initStackTraceElements", "([Ljava/lang/StackTraceElement;Ljava/lang/Throwable;)V",
     fill_elements_from_throwable, NULL},
    BUILTINS_END,
};
static const Builtin null_pointer_builtins[] = {BUILTIN("getExtendedNPEMessage", describe_null),
                                                BUILTINS_END};

void throwables_register(void)
{
    builtins_register(JAVA_LANG("Throwable"), throwable_builtins);
    builtins_register(JAVA_LANG("StackTraceElement"), element_builtins);
    builtins_register(JAVA_LANG("NullPointerException"), null_pointer_builtins);
}
