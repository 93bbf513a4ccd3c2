/* The initialization procedure of JVMS 5.5. Its lock is no Java lock, so it never shows in a trace. */
#include "runtime/class_initializer.h"

#include "classfile/constant_pool.h"
#include "classfile/support/buffer.h"
#include "runtime/call.h"
#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/native_stack.h"
#include "runtime/safepoint.h"
#include "runtime/watch.h"

#include <stdlib.h>

/* One of each serves all classes: threads seldom meet at an initializer. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static WaitQueue waiters;

#define INITIALIZER_ERROR JAVA_LANG("ExceptionInInitializerError")
static LibraryMethod error_with_cause =
    LIBRARY_METHOD(INITIALIZER_ERROR, "<init>", "(Ljava/lang/Throwable;)V");
static LibraryMethod error_with_message =
    LIBRARY_METHOD(INITIALIZER_ERROR, "<init>", "(Ljava/lang/String;)V");
static LibraryMethod get_stack_trace =
    LIBRARY_METHOD("java/lang/Throwable", "getStackTrace", "()[Ljava/lang/StackTraceElement;");
static LibraryMethod set_stack_trace =
    LIBRARY_METHOD("java/lang/Throwable", "setStackTrace", "([Ljava/lang/StackTraceElement;)V");

Thread *class_initializing_thread(const Class *class)
{
    return class->initializing_thread;
}

/* Waits out another thread's attempt, and returns the state after it. CLASS_LINKED makes the job ours. */
static ClassState claim(Thread *thread, Class *class)
{
    pthread_mutex_lock(&guard);
    while (class->state == CLASS_INITIALIZING) {
        thread->awaited_class = class;
        wait_queue_wait(thread, &waiters, &guard);
        thread->awaited_class = NULL;
    }
    ClassState state = class->state;
    if (state == CLASS_LINKED) {
        class->initializing_thread = thread;
        class->state = CLASS_INITIALIZING;
    }
    pthread_mutex_unlock(&guard);
    return state;
}

static void finish(Thread *thread, Class *class, ClassState outcome)
{
    watch(thread, WATCH_INITIALIZED, class->mirror, 0);
    pthread_mutex_lock(&guard);
    class->state = outcome;
    class->initializing_thread = NULL;
    wait_queue_wake_all(&waiters);
    pthread_mutex_unlock(&guard);
}

static Value constant_value(Thread *thread, const ClassFile *file, uint16_t index)
{
    switch (constant_tag(file, index)) {
    case CONSTANT_LONG: return long_value(constant_long(file, index));
    case CONSTANT_FLOAT: return float_value(constant_float(file, index));
    case CONSTANT_DOUBLE: return double_value(constant_double(file, index));
    case CONSTANT_STRING: return object_value(string_intern_symbol(thread, constant_string(file, index)));
    default: return int_value(constant_integer(file, index));
    }
}

static bool set_constant_fields(Thread *thread, Class *class)
{
    for (uint32_t i = 0; i < class->field_count; i++) {
        const Field *field = &class->fields[i];
        if (field->info->constant_value_index == 0)
            continue;
        Value value = constant_value(thread, class->file, field->info->constant_value_index);
        if (field->type == 'L' && !value.object)
            return false;
        value_store((char *)*class->mirror + field->offset, field->type, value, false);
    }
    return true;
}

/* The superclass, then the superinterfaces that have default methods. An interface initializes none. */
static bool initialize_supertypes(Thread *thread, Class *class)
{
    if (class_is_interface(class) || !class->super)
        return true;
    if (!class_is_initialized(class->super) &&
        !(native_stack_check(thread) && class_initialize_slow(thread, class->super)))
        return false;
    for (uint32_t i = class->super->all_interface_count; i < class->all_interface_count; i++) {
        Class *interface = class->all_interfaces[i];
        if (interface->declares_default_methods && !class_initialize(thread, interface))
            return false;
    }
    return true;
}

static Object *describe_failure(Thread *thread, Object *exception)
{
    Buffer text = {0};
    buffer_append_text(&text, "Exception ");
    class_describe_exception(&text, exception);
    char *name = thread_name(thread);
    buffer_printf(&text, " [in thread \"%s\"]", name);
    free(name);
    Object *description = string_new(thread, text.data);
    buffer_free(&text);
    return description;
}

/* Keeps a likeness of the exception, as the cause of later NoClassDefFoundErrors. If there is no room for
 * one, they have no cause. */
static void remember_failure(Thread *thread, Class *class, Handle exception)
{
    Handle description = handle_new(thread, describe_failure(thread, *exception));
    Handle error =
        handle_new(thread, *description ? library_new(thread, &error_with_message, description) : NULL);
    Handle trace =
        handle_new(thread, *error ? library_call(thread, &get_stack_trace, exception).object : NULL);
    if (!thread->exception)
        library_call(thread, &set_stack_trace, error, trace);
    if (!exception_take(thread))
        class->initialization_error = root_permanent(*error);
}

static void fail(Thread *thread, Class *class)
{
    bool is_error = exception_is(thread, JAVA_LANG("Error"));
    Handle exception = handle_new(thread, exception_take(thread));
    if (thread->object)
        remember_failure(thread, class, exception);
    finish(thread, class, CLASS_FAILED);
    Object *error = is_error ? *exception : library_new(thread, &error_with_cause, exception);
    if (error)
        thread->exception = error;
    handles_release(thread, exception);
}

static void throw_failed_before(Thread *thread, Class *class)
{
    thread->exception = handle_object(class->initialization_error);
    (thread->exception ? throw_wrapped : throw_new)(thread, JAVA_LANG("NoClassDefFoundError"),
                                                    "Could not initialize class %s",
                                                    class_external_name(class));
}

static bool run_initializer(Thread *thread, Class *class)
{
    Method *initializer = class_find_method(class, SYMBOL("<clinit>"), SYMBOL("()V"));
    if (!initializer)
        return true;
    call(thread, initializer);
    return !thread->exception;
}

bool class_initialize_slow(Thread *thread, Class *class)
{
    if (class->initializing_thread == thread)
        return true;
    if (!class_link(thread, class))
        return false;
    watch(thread, WATCH_INITIALIZE, class->mirror, 0);
    ClassState state = claim(thread, class);
    if (state == CLASS_FAILED)
        throw_failed_before(thread, class);
    if (state != CLASS_LINKED)
        return state == CLASS_INITIALIZED;
    watch(thread, WATCH_INITIALIZER_BEGINS, class->mirror, 0);
    if (!set_constant_fields(thread, class) || !initialize_supertypes(thread, class) ||
        !run_initializer(thread, class)) {
        fail(thread, class);
        return false;
    }
    finish(thread, class, CLASS_INITIALIZED);
    return true;
}
