/* GarbageCollectorMXBean: counts, times, the last collection in detail, and a notification of each. */
#include "runtime/java_string.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "vm/jdk/management/beans.h"
#include "vm/lifecycle.h"

#include <string.h>

#define INFO_BUILDER "com/sun/management/internal/GcInfoBuilder"
#define USAGES "[Ljava/lang/management/MemoryUsage;"

static LibraryMethod info_constructor = LIBRARY_METHOD(
    "com/sun/management/GcInfo", "<init>", "(L" INFO_BUILDER ";JJJ" USAGES USAGES "[Ljava/lang/Object;)V");

static LibraryMethod get_builder =
    LIBRARY_METHOD(EXTENDED_COLLECTOR_IMPL, "getGcInfoBuilder", "()L" INFO_BUILDER ";");
static LibraryMethod send_notification =
    LIBRARY_METHOD(EXTENDED_COLLECTOR_IMPL, "createGCNotification",
                   "(JLjava/lang/String;Ljava/lang/String;Ljava/lang/String;Lcom/sun/management/GcInfo;)V");
static LibraryClass usage_class = LIBRARY_CLASS("java/lang/management/MemoryUsage");

/* Collections that listeners have yet to hear of. One that is stuck misses those past the limit. */
enum { MOST_UNSENT_REPORTS = 1024 };
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static ARRAY(CollectionReport) unsent;
static WaitQueue notifier_queue;
static _Atomic bool listened_to[MANAGER_COUNT];

static int64_t collection_count(Manager collector, const HeapStatistics *statistics)
{
    return (int64_t)(collector == MANAGER_FULL ? statistics->full_collections
                                               : statistics->young_collections);
}

NATIVE(get_collection_count)
{
    HeapStatistics now = heap_statistics();
    return long_value(collection_count(memory_beans_manager_of(*ARGUMENT(0)), &now));
}

NATIVE(get_collection_time)
{
    HeapStatistics now = heap_statistics();
    return long_value((memory_beans_manager_of(*ARGUMENT(0)) == MANAGER_FULL ? now.full_ns : now.young_ns) /
                      NS_PER_MS);
}

static Object *usage_at(Thread *thread, size_t pool, const void *statistics)
{
    return pools_usage_object(thread, pool_usage_in((Pool)pool, statistics));
}

static Handle make_usages(Thread *thread, const HeapStatistics *statistics)
{
    return handle_new(thread, native_build_array(thread, library_class(thread, &usage_class), POOL_COUNT,
                                                 usage_at, statistics));
}

static int64_t uptime_ms_at(int64_t time_ns)
{
    return (time_ns - lifecycle_started_ns) / NS_PER_MS;
}

static Object *make_info(Thread *thread, const CollectionReport *report, Handle builder)
{
    Handle before = make_usages(thread, &report->before);
    Handle after = *before ? make_usages(thread, &report->after) : NULL;
    Handle no_extras =
        handle_new(thread, handle_object(after) ? native_new_array(thread, core_classes.object, 0) : NULL);
    if (!*no_extras)
        return NULL;
    return library_new(
        thread, &info_constructor, builder, collection_count(pools_collector_of(report), &report->after),
        uptime_ms_at(report->start_ns), uptime_ms_at(report->end_ns), before, after, no_extras);
}

NATIVE(get_last_collection)
{
    CollectionReport last = pools_last_collection(memory_beans_manager_of(*ARGUMENT(1)));
    return object_value(last.end_ns == 0 ? NULL : make_info(thread, &last, ARGUMENT(0)));
}

static void note_collection(const CollectionReport *report)
{
    pools_note_collection(report);
    pthread_mutex_lock(&guard);
    if (listened_to[pools_collector_of(report)] && unsent.count < MOST_UNSENT_REPORTS) {
        ARRAY_PUSH(&unsent, *report);
        wait_queue_wake_all(&notifier_queue);
    }
    pthread_mutex_unlock(&guard);
}

static void notify(Thread *thread, const CollectionReport *report, Handle bean)
{
    const char *texts[] = {manager_names[pools_collector_of(report)],
                           report->is_full ? "end of major GC" : "end of minor GC", report->cause};
    Handle strings[COUNT_OF(texts)];
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        strings[i] = handle_new(thread, thread->exception ? NULL : string_new(thread, texts[i]));
    Handle builder =
        handle_new(thread, thread->exception ? NULL : library_call(thread, &get_builder, bean).object);
    Handle info = handle_new(thread, thread->exception ? NULL : make_info(thread, report, builder));
    if (*info)
        library_call(thread, &send_notification, bean,
                     lifecycle_started_wall_ms + uptime_ms_at(report->end_ns), strings[0], strings[1],
                     strings[2], info);
}

static void run_notifier(Thread *thread)
{
    Handle mark = handles_mark(thread);
    for (;;) {
        pthread_mutex_lock(&guard);
        while (unsent.count == 0)
            wait_queue_wait(thread, &notifier_queue, &guard);
        CollectionReport oldest = unsent.items[0];
        memmove(unsent.items, unsent.items + 1, --unsent.count * sizeof oldest);
        pthread_mutex_unlock(&guard);
        notify(thread, &oldest, memory_beans_of_manager(pools_collector_of(&oldest)));
        /* A listener that throws must not silence the others. */
        exception_take(thread);
        handles_release(thread, mark);
    }
}

NATIVE(set_notifications)
{
    static atomic_flag has_notifier = ATOMIC_FLAG_INIT;
    listened_to[memory_beans_manager_of(*ARGUMENT(1))] = arguments[2].i;
    if (!atomic_flag_test_and_set(&has_notifier))
        thread_start_service(thread, "Notification Thread", run_notifier);
    return NO_VALUE;
}

static const Builtin notification_builtins[] = {BUILTIN("setNotificationEnabled", set_notifications),
                                                BUILTINS_END};

static const Builtin collector_builtins[] = {
    BUILTIN("getCollectionCount", get_collection_count),
    BUILTIN("getCollectionTime", get_collection_time),
    BUILTINS_END,
};

/* These collectors have no attributes beyond the standard ones. */
static const Builtin info_builder_builtins[] = {
    BUILTIN("getNumGcExtAttributes", native_false),
    BUILTIN("fillGcAttributeInfo", native_nothing),
    BUILTIN("getLastGcInfo0", get_last_collection),
    BUILTINS_END,
};

void collector_beans_register(void)
{
    builtins_register("sun/management/GarbageCollectorImpl", collector_builtins);
    builtins_register(INFO_BUILDER, info_builder_builtins);
    builtins_register(EXTENDED_COLLECTOR_IMPL, notification_builtins);
    heap_collection_listener = note_collection;
}
