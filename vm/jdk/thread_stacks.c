#include "vm/jdk/thread_stacks.h"

#include "classfile/support/checked_memory.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "runtime/stack_trace.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/observe/thread_snapshot.h"

#define SNAPSHOT "jdk/internal/vm/ThreadSnapshot"
#define LOCK SNAPSHOT "$ThreadLock"

static LibraryClass thread_class = LIBRARY_CLASS(JAVA_LANG("Thread"));
static LibraryClass trace_class = LIBRARY_CLASS("[Ljava/lang/StackTraceElement;");
static LibraryClass snapshot_class = LIBRARY_CLASS(SNAPSHOT);
static LibraryField snapshot_name = LIBRARY_FIELD(SNAPSHOT, "name");
static LibraryField snapshot_status = LIBRARY_FIELD(SNAPSHOT, "threadStatus");
static LibraryField snapshot_trace = LIBRARY_FIELD(SNAPSHOT, "stackTrace");
static LibraryField snapshot_locks = LIBRARY_FIELD(SNAPSHOT, "locks");
static LibraryField snapshot_blocker_type = LIBRARY_FIELD(SNAPSHOT, "blockerTypeOrdinal");
static LibraryField snapshot_blocker = LIBRARY_FIELD(SNAPSHOT, "blockerObject");
static LibraryClass lock_class = LIBRARY_CLASS(LOCK);
static LibraryField lock_depth = LIBRARY_FIELD(LOCK, "depth");
static LibraryField lock_object = LIBRARY_FIELD(LOCK, "obj");

static Object *make_from_root(Thread *thread, size_t index, const void *roots)
{
    (void)thread;
    return *((const Handle *)roots)[index];
}

Object *thread_stacks_list_threads(Thread *thread)
{
    ARRAY(Handle) roots = {0};
    threads_lock();
    for (Thread *each = threads_first(); each; each = each->next)
        if (each->object && thread_of_object(each->object) &&
            object_class(each->object)->name != SYMBOL(JAVA_LANG("ThreadBuilders$BoundVirtualThread")))
            ARRAY_PUSH(&roots, root_global(each->object));
    threads_unlock();

    Object *array = native_build_array(thread, library_class(thread, &thread_class), roots.count,
                                       make_from_root, (const void *)roots.items);
    for (size_t i = 0; i < roots.count; i++)
        root_delete(roots.items[i]);
    ARRAY_FREE(&roots);
    return array;
}

NATIVE(get_threads)
{
    return object_value(thread_stacks_list_threads(thread));
}

typedef struct Stack {
    StackTraceEntry *entries;
    size_t count;
    bool is_alive;
} Stack;

typedef struct StackRequest {
    Handle threads; /* a Thread[], or one Thread */
    Stack *stacks;
    size_t count;
} StackRequest;

static void capture_stacks(Thread *thread, void *context)
{
    (void)thread;
    StackRequest *request = context;
    Object *threads = *request->threads;
    for (size_t i = 0; i < request->count; i++) {
        const Object *object = class_is_array(object_class(threads)) ? array_get(threads, i) : threads;
        const Thread *target = object ? thread_of_object(object) : NULL;
        Stack *stack = &request->stacks[i];
        stack->is_alive = target != NULL;
        if (target)
            stack->entries = stack_trace_of(target, &stack->count);
    }
}

static Object *make_trace(Thread *thread, size_t index, const void *stacks)
{
    const Stack *stack = (const Stack *)stacks + index;
    return stack->is_alive ? stack_trace_elements(thread, stack->entries, stack->count) : NULL;
}

NATIVE(dump_threads)
{
    if (!native_require(thread, arguments[0].object))
        return NO_VALUE;
    size_t count = (size_t)array_length(arguments[0].object);
    if (count == 0)
        return native_illegal_argument(thread, NULL);
    StackRequest request = {ARGUMENT(0), checked_calloc(count, sizeof(Stack)), count};
    safepoint_run(thread, capture_stacks, &request);
    Object *traces =
        native_build_array(thread, library_class(thread, &trace_class), count, make_trace, request.stacks);
    for (size_t i = 0; i < count; i++)
        free(request.stacks[i].entries);
    free(request.stacks);
    return object_value(traces);
}

NATIVE(get_stack_trace)
{
    Stack stack = {0};
    safepoint_run(thread, capture_stacks, &(StackRequest){ARGUMENT(0), &stack, 1});
    Object *trace = make_trace(thread, 0, &stack);
    free(stack.entries);
    return object_value(trace);
}

static Object *make_lock(Thread *thread, size_t index, const void *monitors)
{
    const HeldMonitor *monitor = (const HeldMonitor *)monitors + index;
    Handle lock = native_allocate(thread, &lock_class);
    if (!lock)
        return NULL;
    LIBRARY_VALUE(int32_t, *lock, &lock_depth) = monitor->depth;
    library_set(*lock, &lock_object, *monitor->object);
    return *lock;
}

static void store_blocker(Object *result, const ThreadSnapshot *snapshot)
{
    enum { PARK_BLOCKER, WAITING_TO_LOCK, WAITING_ON } type; /* ThreadSnapshot.BlockerLockType */
    switch (snapshot->awaiting) {
    case AWAITING_UNPARK: type = PARK_BLOCKER; break;
    case AWAITING_ENTRY:
    case AWAITING_REENTRY: type = WAITING_TO_LOCK; break;
    case AWAITING_NOTIFY: type = WAITING_ON; break;
    default: return;
    }
    LIBRARY_VALUE(int32_t, result, &snapshot_blocker_type) = type;
    library_set(result, &snapshot_blocker, handle_object(snapshot->awaited));
}

static Object *new_snapshot(Thread *thread, const ThreadSnapshot *snapshot)
{
    Handle result = native_allocate(thread, &snapshot_class);
    bool is_made =
        result && native_store(thread, result, &snapshot_name, string_new(thread, snapshot->name)) &&
        native_store(thread, result, &snapshot_trace,
                     stack_trace_elements(thread, snapshot->frames, snapshot->frame_count)) &&
        native_store(thread, result, &snapshot_locks,
                     native_build_array(thread, library_class(thread, &lock_class), snapshot->monitors.count,
                                        make_lock, snapshot->monitors.items));
    if (!is_made)
        return NULL;
    LIBRARY_VALUE(int32_t, *result, &snapshot_status) = snapshot->status;
    store_blocker(*result, snapshot);
    return *result;
}

/* For HotSpotDiagnosticMXBean.dumpThreads. Null if the thread is not alive. */
NATIVE(create_snapshot)
{
    ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_FRAMES);
    size_t index = 0;
    while (index < snapshots.count && *snapshots.items[index].object != arguments[0].object)
        index++;
    Object *result = index < snapshots.count ? new_snapshot(thread, &snapshots.items[index]) : NULL;
    thread_snapshots_free(&snapshots);
    return object_value(result);
}

static const Builtin thread_builtins[] = {
    BUILTIN("getThreads", get_threads),
    BUILTIN("dumpThreads", dump_threads),
    BUILTIN("getStackTrace0", get_stack_trace),
    BUILTINS_END,
};
static const Builtin snapshot_builtins[] = {BUILTIN("create", create_snapshot), BUILTINS_END};

void thread_stacks_register(void)
{
    builtins_register(JAVA_LANG("Thread"), thread_builtins);
    builtins_register(SNAPSHOT, snapshot_builtins);
}
