/* GarbageCollectorMXBean: counts, times, and the last collection in detail. */
#include "vm/jdk/management/beans.h"
#include "vm/lifecycle.h"

#define INFO_BUILDER "com/sun/management/internal/GcInfoBuilder"
#define USAGES "[Ljava/lang/management/MemoryUsage;"

static LibraryMethod info_constructor = LIBRARY_METHOD(
    "com/sun/management/GcInfo", "<init>", "(JJJ" USAGES USAGES "[Ljava/lang/Object;L" INFO_BUILDER ";)V");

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

static bool fill_usages(Thread *thread, Handle usages, const HeapStatistics *statistics)
{
    for (Pool pool = 0; pool < POOL_COUNT; pool++) {
        Object *usage = pools_usage_object(thread, pool_usage_in(pool, statistics));
        if (!usage)
            return false;
        array_set(*usages, pool, usage);
    }
    return true;
}

static int64_t uptime_ms_at(int64_t time_ns)
{
    return (time_ns - lifecycle_started_ns) / NS_PER_MS;
}

NATIVE(get_last_collection)
{
    Manager collector = memory_beans_manager_of(*ARGUMENT(1));
    Handle extra_values = ARGUMENT(3);
    Handle before = ARGUMENT(5);
    Handle after = ARGUMENT(6);
    CollectionReport last = pools_last_collection(collector);
    if (last.end_ns == 0 || !fill_usages(thread, before, &last.before) ||
        !fill_usages(thread, after, &last.after))
        return NO_VALUE;
    return object_value(library_new(thread, &info_constructor, collection_count(collector, &last.after),
                                    uptime_ms_at(last.start_ns), uptime_ms_at(last.end_ns), before, after,
                                    extra_values, ARGUMENT(0)));
}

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
}
