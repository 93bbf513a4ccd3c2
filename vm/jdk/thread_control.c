/* java.lang.Thread: starting, sleeping and interrupting, and what the VM keeps for each thread. */
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/release.h"
#include "runtime/watch.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

#include <stdio.h>
#include <unistd.h>

/* A virtual thread has a native thread to itself, and so is its own carrier. */
LEAF_NATIVE(current)
{
    return object_value(thread->object);
}

NATIVE(start)
{
    thread_start(thread, ARGUMENT(0));
    return NO_VALUE;
}

/* Seeing that a thread has ended orders what follows after all that it did, so the watcher must know. */
NATIVE(is_alive)
{
    watch(thread, WATCH_VOLATILE_READ, ARGUMENT(0), 0);
    return int_value(thread_of_object(arguments[0].object) != NULL);
}

NATIVE(yield)
{
    thread_yield(thread);
    return NO_VALUE;
}

NATIVE(sleep_millis)
{
    if (arguments[0].j < 0)
        return native_illegal_argument(thread, "timeout value is negative");
    thread_sleep(thread, park_timeout_from_millis(arguments[0].j));
    return NO_VALUE;
}

NATIVE(sleep_nanos)
{
    if (arguments[0].j < 0)
        return native_illegal_argument(thread, "nanosecond timeout value out of range");
    thread_sleep(thread, arguments[0].j);
    return NO_VALUE;
}

NATIVE(interrupt)
{
    thread_interrupt(thread, ARGUMENT(0));
    return NO_VALUE;
}

NATIVE(stop)
{
    if (native_require(thread, arguments[1].object))
        thread_stop(thread, ARGUMENT(0), ARGUMENT(1));
    return NO_VALUE;
}

NATIVE(suspend)
{
    thread_suspend(thread, ARGUMENT(0));
    return NO_VALUE;
}

NATIVE(resume)
{
    thread_resume(thread, ARGUMENT(0));
    return NO_VALUE;
}

/* For top and gdb. A thread names only itself, and the first thread's name is the process's. */
NATIVE(set_native_name)
{
    enum { KERNEL_NAME_BYTES = 16 };
    if (arguments[0].object != thread->object || thread->is_attached || thread->native_id == getpid())
        return NO_VALUE;
    char *name = string_to_utf8(arguments[1].object);
    char shortened[KERNEL_NAME_BYTES];
    snprintf(shortened, sizeof shortened, "%s", name);
    pthread_setname_np(pthread_self(), shortened);
    free(name);
    return NO_VALUE;
}

/* The library takes ids from this counter with Unsafe. It asks once, when main is the only thread with one.
 */
NATIVE(next_id_address)
{
    static int64_t next_id;
    threads_lock();
    next_id = thread_id(threads_first()) + 1;
    threads_unlock();
    return long_value((intptr_t)&next_id);
}

LEAF_NATIVE(get_scoped_value_cache)
{
    return object_value(thread->scoped_value_cache);
}

LEAF_NATIVE(set_scoped_value_cache)
{
    thread->scoped_value_cache = arguments[0].object;
    return NO_VALUE;
}

/* After a stack overflow the library no longer trusts its own record of the bindings. The newest runWith has
 * them as its first argument. */
NATIVE(find_scoped_value_bindings)
{
    for (Frame *frame = thread->frame; frame; frame = frame_caller(frame)) {
        const Symbol *class_name = frame->method->holder->name;
        bool binds = frame->method->name == SYMBOL("runWith") &&
                     (class_name == SYMBOL(JAVA_LANG("Thread")) ||
                      class_name == SYMBOL(JAVA_LANG("ScopedValue$Carrier")));
        if (binds && frame->slots[1].object)
            return frame->slots[1];
    }
    return object_value(NULL);
}

static const Builtin builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    LEAF_BUILTIN("currentThread", current),
    LEAF_BUILTIN("currentCarrierThread", current),
    BUILTIN("setCurrentThread", native_unsupported),
    BUILTIN("start0", start),
    BUILTIN("yield0", yield),
    BUILTIN("sleep0", sleep_nanos),
    BUILTIN("sleepNanos0", sleep_nanos),
    BUILTIN("interrupt0", interrupt),
    BUILTIN("stop0", stop),
    BUILTIN("suspend0", suspend),
    BUILTIN("resume0", resume),
    BUILTIN("setNativeName", set_native_name),
    LEAF_BUILTIN("setPriority0", native_nothing),        /* as on HotSpot, Linux is not told */
    LEAF_BUILTIN("clearInterruptEvent", native_nothing), /* for Windows */
    BUILTIN("getNextThreadIdOffset", next_id_address),
    LEAF_BUILTIN("scopedValueCache", get_scoped_value_cache),
    LEAF_BUILTIN("setScopedValueCache", set_scoped_value_cache),
    BUILTIN("findScopedValueBindings", find_scoped_value_bindings),
    LEAF_BUILTIN("ensureMaterializedForStackWalk", native_nothing),
    BUILTINS_END,
};

/* With virtual threads, these became Java code. */
static const Builtin unwrapped_builtins[] = {
    {"sleep", "(J)V", sleep_millis, NULL},
    BUILTIN("yield", yield),
    BUILTIN("isAlive", is_alive),
    BUILTINS_END,
};

void thread_control_register(void)
{
    builtins_register(JAVA_LANG("Thread"), builtins);
    if (!release.has_thread_holder)
        builtins_register(JAVA_LANG("Thread"), unwrapped_builtins);
}
