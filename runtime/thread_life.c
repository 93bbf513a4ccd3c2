/* How threads start and end. */
#include "runtime/java_thread.h"

#include "runtime/call.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/hooks.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/release.h"
#include "runtime/safepoint.h"
#include "runtime/thread_object.h"
#include "runtime/watch.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum {
    KILOBYTE = 1024,
    SMALLEST_STACK_BYTES = 136 * KILOBYTE, /* HotSpot's too */
    LARGEST_STACK_BYTES = KILOBYTE * KILOBYTE * KILOBYTE,
    /* Java frames are not on the native stack. It carries only calls from C to Java and back, and under the
     * last of them it keeps a reserve for JNI code and for the collector. */
    NATIVE_RESERVE_BYTES = 192 * KILOBYTE,
    NORMAL_PRIORITY = 5,
    SERVICE_PRIORITY = 9,
};

#define THREAD_METHOD(name, descriptor) LIBRARY_METHOD("java/lang/Thread", name, descriptor)
#define GROUP_METHOD(name, descriptor) LIBRARY_METHOD("java/lang/ThreadGroup", name, descriptor)

size_t thread_default_stack_bytes = (size_t)KILOBYTE * KILOBYTE;

static Handle system_group, main_group;
static _Atomic bool services_are_awake, services_are_held;

static pthread_mutex_t ending_lock = PTHREAD_MUTEX_INITIALIZER;
static WaitQueue awaiting_last;

static void become(Thread *thread, size_t native_bytes_left)
{
    size_t reserve =
        native_bytes_left / 2 < NATIVE_RESERVE_BYTES ? native_bytes_left / 2 : NATIVE_RESERVE_BYTES;
    thread->native_stack_limit = (char *)__builtin_frame_address(0) - native_bytes_left + reserve;
    thread->native = pthread_self();
    thread->native_id = gettid();
    current_thread = thread;
}

static size_t native_bytes_left(void)
{
    /* For the first thread pthread_getattr_np would read /proc, which shows in the start-up time. A quarter
     * of that stack may have gone to arguments and the environment. */
    struct rlimit limit;
    if (gettid() == getpid() && getrlimit(RLIMIT_STACK, &limit) == 0)
        return (limit.rlim_cur < LARGEST_STACK_BYTES ? limit.rlim_cur : LARGEST_STACK_BYTES) / 4 * 3;
    pthread_attr_t attributes;
    void *lowest;
    size_t size;
    if (pthread_getattr_np(pthread_self(), &attributes) != 0)
        return SMALLEST_STACK_BYTES;
    pthread_attr_getstack(&attributes, &lowest, &size);
    pthread_attr_destroy(&attributes);
    return (char *)__builtin_frame_address(0) - (char *)lowest;
}

Thread *thread_attach(void)
{
    Thread *thread = thread_new(thread_default_stack_bytes);
    if (!thread)
        return NULL;
    become(thread, native_bytes_left());
    safepoint_add_thread(thread);
    safe_region_leave(thread);
    return thread;
}

/* With `owner`, the object is that thread's own before its constructor runs, which asks who is running it. */
static Handle new_thread_object(Thread *thread, Thread *owner, const char *name, Handle group)
{
    static LibraryMethod named = THREAD_METHOD("<init>", "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V");
    static LibraryMethod numbered = THREAD_METHOD("<init>", "(Ljava/lang/ThreadGroup;Ljava/lang/Runnable;)V");
    Method *constructor = library_method(thread, name ? &named : &numbered);
    if (!constructor)
        return NULL;
    Handle name_string = handle_new(thread, name ? string_new(thread, name) : NULL);
    Handle object =
        handle_new(thread, thread->exception ? NULL : heap_new_object(thread, constructor->holder));
    if (!*object)
        return NULL;
    if (owner) {
        owner->object = *object;
        thread_object_bind(*object, owner);
        thread_object_set_priority(*object, NORMAL_PRIORITY);
    }
    call(thread, constructor, object, group, name_string);
    return thread->exception ? NULL : object;
}

/* JDK 17's groups list their threads, and only Thread.start() adds one. */
static bool join_group(Thread *thread, Handle group, Handle object)
{
    static LibraryMethod add = GROUP_METHOD("add", "(Ljava/lang/Thread;)V");
    if (!release.has_thread_holder)
        library_call(thread, &add, group, object);
    return !thread->exception;
}

bool threads_create_main(Thread *thread)
{
    static LibraryMethod root = GROUP_METHOD("<init>", "()V");
    static LibraryMethod child = GROUP_METHOD("<init>", "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V");
    system_group = root_permanent(library_new(thread, &root));
    if (thread->exception)
        return false;
    Handle name = handle_new(thread, string_new(thread, "main"));
    main_group = root_permanent(library_new(thread, &child, system_group, name));
    if (thread->exception || !new_thread_object(thread, thread, "main", main_group))
        return false;
    thread_set_status(thread, THREAD_RUNNABLE);
    return true;
}

bool thread_create_object(Thread *thread, const char *name, Handle group, bool is_daemon)
{
    Handle mark = handles_mark(thread);
    if (!handle_object(group))
        group = main_group;
    Handle object = new_thread_object(thread, thread, name, group);
    if (object && is_daemon) {
        thread_object_set_daemon(*object);
        thread_set_daemon(thread);
    }
    bool is_made = object && join_group(thread, group, object);
    if (is_made)
        thread_set_status(thread, THREAD_RUNNABLE);
    else
        thread->object = NULL;
    handles_release(thread, mark);
    return is_made;
}

static void report_uncaught(Thread *thread, Handle object)
{
    static LibraryMethod dispatch = THREAD_METHOD("dispatchUncaughtException", "(Ljava/lang/Throwable;)V");
    Handle exception = handle_new(thread, exception_take(thread));
    watch(thread, WATCH_UNCAUGHT, exception, 0);
    library_call(thread, &dispatch, object, exception);
    if (!thread->exception)
        return;
    char *name = thread_name(thread);
    (void)fprintf(stderr, "\nException: %s thrown from the UncaughtExceptionHandler in thread \"%s\"\n",
                  class_external_name(object_class(exception_take(thread))), name);
    free(name);
}

static void wake_joiners(Thread *thread, void *object_handle)
{
    Handle object = object_handle;
    watch(thread, WATCH_TERMINATE, object, 0);
    thread_object_set_status(*object, THREAD_TERMINATED);
    thread_object_bind(*object, NULL);
    locking_notify_all(thread, object);
}

void thread_terminate(Thread *thread)
{
    static LibraryMethod exit_method = THREAD_METHOD("exit", "()V");
    Handle mark = handles_mark(thread);
    Handle object = handle_new(thread, thread->object);
    if (*object) {
        if (thread->exception)
            report_uncaught(thread, object);
        library_call(thread, &exit_method, object);
        exception_take(thread);
        locking_with(thread, object, wake_joiners, object);
    }
    exception_take(thread);
    runtime_hooks.thread_ending(thread);
    thread->object = NULL;
    handles_release(thread, mark);
}

void thread_detach(Thread *thread)
{
    thread_terminate(thread);
    heap_retire_buffer(thread);
    /* From here on it does not keep the VM alive. */
    thread_set_daemon(thread);
    pthread_mutex_lock(&ending_lock);
    wait_queue_wake_all(&awaiting_last);
    pthread_mutex_unlock(&ending_lock);
    current_thread = NULL;
    /* A scheduler must not let the next thread run until this one has left the list. */
    Thread last_words = {.serial = thread->serial, .explore_state = thread->explore_state};
    safepoint_remove_thread(thread);
    watch(&last_words, WATCH_END, NULL, 0);
}

void threads_await_last(Thread *thread)
{
    pthread_mutex_lock(&ending_lock);
    for (ThreadTotals totals; totals = threads_totals(), totals.live - totals.daemons > 1;)
        wait_queue_wait(thread, &awaiting_last, &ending_lock);
    pthread_mutex_unlock(&ending_lock);
    watch(thread, WATCH_OUTLIVED, &thread->object, 0);
}

static size_t native_stack_bytes(const Thread *thread)
{
    return thread->stack_bytes + 2 * (size_t)NATIVE_RESERVE_BYTES;
}

static void *thread_main(void *argument)
{
    static LibraryMethod run = THREAD_METHOD("run", "()V");
    Thread *thread = argument;
    /* The top of a pthread's stack holds its thread-local variables. */
    become(thread, native_stack_bytes(thread) - NATIVE_RESERVE_BYTES / 2);
    safe_region_leave(thread);
    watch(thread, WATCH_BEGIN, &thread->object, 0);
    thread_set_status(thread, THREAD_RUNNABLE);
    if (thread->service_main)
        thread->service_main(thread);
    else
        library_call(thread, &run, &thread->object);
    thread_detach(thread);
    return NULL;
}

static bool create_native_thread(Thread *thread, Thread *child)
{
    Handle object = handle_new(thread, child->object);
    watch(thread, WATCH_START, object, 0);
    pthread_attr_t attributes;
    pthread_t native;
    pthread_attr_init(&attributes);
    pthread_attr_setdetachstate(&attributes, PTHREAD_CREATE_DETACHED);
    pthread_attr_setstacksize(&attributes, native_stack_bytes(child));
    bool is_created = pthread_create(&native, &attributes, thread_main, child) == 0;
    pthread_attr_destroy(&attributes);
    if (is_created)
        watch(thread, WATCH_STARTED, object, 0);
    handles_release(thread, object);
    return is_created;
}

/* The library's threads that have nothing to do until a collection finds a reference to clear. */
static bool serves_references(const Object *object)
{
    const Symbol *class_name = object_class(object)->name;
    if (class_name == SYMBOL("java/lang/ref/Reference$ReferenceHandler") ||
        class_name == SYMBOL("java/lang/ref/Finalizer$FinalizerThread"))
        return true;
    if (class_name != SYMBOL("jdk/internal/misc/InnocuousThread"))
        return false;
    char *name = thread_object_name(object);
    bool is_cleaner = strcmp(name, "Common-Cleaner") == 0;
    free(name);
    return is_cleaner;
}

static size_t stack_bytes_for(const Object *object)
{
    int64_t bytes = thread_object_stack_bytes(object);
    if (bytes <= 0)
        return thread_default_stack_bytes;
    return bytes < SMALLEST_STACK_BYTES ? SMALLEST_STACK_BYTES : (size_t)bytes;
}

static void start(Thread *thread, Handle object, void (*service_main)(Thread *thread))
{
    size_t stack_bytes = stack_bytes_for(*object);
    Thread *child = stack_bytes < SIZE_MAX / 4 ? thread_new(stack_bytes) : NULL;
    if (child) {
        bool is_lazy = serves_references(*object);
        bool is_dormant = is_lazy && !services_are_awake;
        child->object = *object;
        child->service_main = service_main;
        child->is_service = service_main || is_lazy;
        child->is_dormant = is_dormant;
        child->is_daemon = thread_object_is_daemon(*object);
        threads_add(child);
        thread_object_bind(*object, child);
        child->status = is_dormant ? THREAD_WAITING : THREAD_RUNNABLE;
        thread_object_set_status(*object, child->status);
        if (is_dormant || create_native_thread(thread, child))
            return;
        thread_object_bind(*object, NULL);
        thread_object_set_status(*object, THREAD_NEW);
        threads_remove(child);
    }
    throw_out_of_memory(
        thread, "unable to create native thread: possibly out of memory or process/resource limits reached");
}

void thread_start(Thread *thread, Handle thread_object)
{
    if (thread_of_object(*thread_object))
        throw_new(thread, JAVA_LANG("IllegalThreadStateException"), NULL);
    else
        start(thread, thread_object, NULL);
}

void thread_start_service(Thread *thread, const char *name, void (*service_main)(Thread *thread))
{
    Handle mark = handles_mark(thread);
    Handle object = new_thread_object(thread, NULL, name, system_group);
    if (object && join_group(thread, system_group, object)) {
        thread_object_set_daemon(*object);
        thread_object_set_priority(*object, SERVICE_PRIORITY);
        start(thread, object, service_main);
    }
    handles_release(thread, mark);
}

static Thread *claim_dormant(void)
{
    threads_lock();
    Thread *each = threads_first();
    while (each && !each->is_dormant)
        each = each->next;
    if (each)
        each->is_dormant = false;
    threads_unlock();
    return each;
}

void threads_hold_dormant(bool holds)
{
    services_are_held = holds;
}

void threads_wake_dormant(void)
{
    if (services_are_awake || services_are_held)
        return;
    services_are_awake = true;
    for (Thread *sleeper; (sleeper = claim_dormant());) {
        if (create_native_thread(current_thread, sleeper))
            continue;
        /* The next collection tries again. */
        sleeper->is_dormant = true;
        services_are_awake = false;
        return;
    }
}
