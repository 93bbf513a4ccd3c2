/* ThreadMXBean's pictures of threads: ThreadInfo and deadlocks, made from one snapshot of them all. */
#include "runtime/class_array.h"
#include "runtime/heap.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "vm/jdk/management/beans.h"
#include "vm/observe/deadlock.h"

/* ThreadInfo takes this beside a ThreadStatus. */
enum { STATUS_IN_NATIVE = 0x400000 };

static LibraryClass thread_class = LIBRARY_CLASS("java/lang/Thread");
static LibraryClass virtual_thread_class = LIBRARY_CLASS("java/lang/BaseVirtualThread");
static LibraryClass info_class = LIBRARY_CLASS("java/lang/management/ThreadInfo");
static LibraryMethod info_constructor = LIBRARY_METHOD(
    "java/lang/management/ThreadInfo", "<init>",
    "(Ljava/lang/Thread;ILjava/lang/Object;Ljava/lang/Thread;JJJJ[Ljava/lang/StackTraceElement;"
    "[Ljava/lang/Object;[I[Ljava/lang/Object;)V");

typedef struct Dump {
    Handle ids; /* null for all threads */
    size_t depth;
    bool with_monitors, with_synchronizers;
    ThreadSnapshots snapshots;
    int64_t taken_at_ns;
} Dump;

static Object *held_monitor_at(Thread *thread, size_t index, const void *monitors)
{
    (void)thread;
    return *((const HeldMonitor *)monitors)[index].object;
}

static Object *handle_at(Thread *thread, size_t index, const void *handles)
{
    (void)thread;
    return *((const Handle *)handles)[index];
}

/* Those of the frames that the dump keeps, and those held outside any frame. */
static bool list_monitors(Thread *thread, const Dump *dump, const ThreadSnapshot *subject, Handle objects,
                          Handle depths)
{
    ARRAY(HeldMonitor) shown = {0};
    for (size_t i = 0; dump->with_monitors && i < subject->monitors.count; i++) {
        HeldMonitor held = subject->monitors.items[i];
        if (held.depth == HELD_OUTSIDE_FRAMES || (size_t)held.depth < dump->depth)
            ARRAY_PUSH(&shown, held);
    }
    *objects = native_build_array(thread, core_classes.object, shown.count, held_monitor_at, shown.items);
    *depths = *objects ? heap_new_array(thread, class_primitive_array('I'), (int32_t)shown.count) : NULL;
    for (size_t i = 0; *depths && i < shown.count; i++)
        ARRAY_ELEMENTS(int32_t, *depths)[i] = shown.items[i].depth;
    ARRAY_FREE(&shown);
    return *depths != NULL;
}

/* The time that is on record, and that of the wait in progress if it is of the same kind. */
static int64_t contention_ms(const Dump *dump, const ThreadSnapshot *subject, bool of_blocks)
{
    if (!thread_contention_monitoring)
        return -1;
    const ThreadCounters *counters = &subject->counters;
    int64_t total_ns = of_blocks ? counters->blocked_ns : counters->waited_ns;
    if (counters->status_since_ns && subject->status != THREAD_RUNNABLE &&
        (subject->status == THREAD_BLOCKED) == of_blocks)
        total_ns += dump->taken_at_ns - counters->status_since_ns;
    return total_ns / NS_PER_MS;
}

static Object *make_info(Thread *thread, const Dump *dump, const ThreadSnapshot *subject)
{
    size_t depth = subject->frame_count < dump->depth ? subject->frame_count : dump->depth;
    Handle trace = handle_new(thread, stack_trace_elements(thread, subject->frames, depth));
    Handle monitors = handle_new(thread, NULL);
    Handle depths = handle_new(thread, NULL);
    if (!*trace || !list_monitors(thread, dump, subject, monitors, depths))
        return NULL;
    Handle synchronizers =
        handle_new(thread, native_build_array(thread, core_classes.object, subject->synchronizers.count,
                                              handle_at, subject->synchronizers.items));
    if (!*synchronizers)
        return NULL;
    bool awaits_lock = subject->awaiting != AWAITING_INITIALIZER;
    Handle lock = awaits_lock ? subject->awaited : NULL;
    Handle owner = awaits_lock && subject->awaited_owner ? subject->awaited_owner->object : NULL;
    int status = (int)subject->status | (subject->is_in_native ? STATUS_IN_NATIVE : 0);
    const ThreadCounters *counters = &subject->counters;
    return library_new(thread, &info_constructor, subject->object, status, lock, owner,
                       counters->blocked_count, contention_ms(dump, subject, true), counters->waited_count,
                       contention_ms(dump, subject, false), trace, monitors, depths, synchronizers);
}

static Object *info_at(Thread *thread, size_t index, const void *context)
{
    const Dump *dump = context;
    const ThreadSnapshot *subject =
        *dump->ids ? thread_snapshots_find(&dump->snapshots, ARRAY_ELEMENTS(int64_t, *dump->ids)[index])
                   : &dump->snapshots.items[index];
    Handle mark = handles_mark(thread);
    /* The bean knows only platform threads, though here a virtual one has a native thread too. */
    bool is_shown = subject && !library_is_instance(*subject->object, &virtual_thread_class);
    Object *info = is_shown ? make_info(thread, dump, subject) : NULL;
    handles_release(thread, mark);
    return info;
}

static void take_snapshots(Thread *thread, void *context)
{
    Dump *dump = context;
    SnapshotDetail detail = dump->depth > 0 || dump->with_monitors ? SNAPSHOT_FRAMES : SNAPSHOT_WAITS;
    dump->snapshots =
        thread_snapshots_take(thread, dump->with_synchronizers ? SNAPSHOT_SYNCHRONIZERS : detail);
    dump->taken_at_ns = clock_monotonic_ns();
}

static Object *make_infos(Thread *thread, Dump *dump)
{
    /* On HotSpot, asking for stacks takes a safepoint, which deflates idle monitors; asking for none does
     * not. */
    (dump->depth > 0 ? safepoint_run : safepoint_inspect)(thread, take_snapshots, dump);
    size_t count = *dump->ids ? (size_t)array_length(*dump->ids) : dump->snapshots.count;
    Object *infos = native_build_array(thread, library_class(thread, &info_class), count, info_at, dump);
    thread_snapshots_free(&dump->snapshots);
    return infos;
}

/* In both of these a depth of -1, which means no limit, becomes the largest size. */

NATIVE(dump_threads)
{
    Dump dump = {.ids = ARGUMENT(0),
                 .with_monitors = arguments[1].i,
                 .with_synchronizers = arguments[2].i,
                 .depth = (size_t)arguments[3].i};
    return object_value(make_infos(thread, &dump));
}

NATIVE(fill_thread_infos)
{
    Dump dump = {.ids = ARGUMENT(0), .depth = (size_t)arguments[1].i};
    const Object *infos = make_infos(thread, &dump);
    if (infos)
        heap_copy_references(*ARGUMENT(2), 0, infos, 0, (size_t)array_length(infos));
    return NO_VALUE;
}

static Value find_deadlocked(Thread *thread, DeadlockScope scope)
{
    ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_WAITS);
    Deadlocks cycles = deadlocks_find(&snapshots, scope);
    ARRAY(Handle) members = {0};
    for (size_t i = 0; i < cycles.count; i++)
        for (const ThreadSnapshot *member = cycles.items[i]; member;
             member = deadlock_next(cycles.items[i], member))
            ARRAY_PUSH(&members, member->object);
    Object *threads = NULL;
    if (members.count > 0)
        threads = native_build_array(thread, library_class(thread, &thread_class), members.count, handle_at,
                                     members.items);
    ARRAY_FREE(&members);
    ARRAY_FREE(&cycles);
    thread_snapshots_free(&snapshots);
    return object_value(threads);
}

NATIVE(find_deadlocked_on_monitors)
{
    return find_deadlocked(thread, DEADLOCK_MONITORS);
}

NATIVE(find_deadlocked_on_any_lock)
{
    return find_deadlocked(thread, DEADLOCK_SYNCHRONIZERS);
}

static const Builtin builtins[] = {
    BUILTIN("dumpThreads0", dump_threads),
    BUILTIN("getThreadInfo1", fill_thread_infos),
    BUILTIN("findMonitorDeadlockedThreads0", find_deadlocked_on_monitors),
    BUILTIN("findDeadlockedThreads0", find_deadlocked_on_any_lock),
    BUILTINS_END,
};

void thread_infos_register(void)
{
    builtins_register("sun/management/ThreadImpl", builtins);
}
