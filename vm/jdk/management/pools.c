#include "vm/jdk/management/pools.h"

#include "runtime/library.h"

const char *const pool_names[POOL_COUNT] = {"Metaspace", "Tenured Gen", "Eden Space", "Survivor Space"};
const char *const manager_names[MANAGER_COUNT] = {"Metaspace Manager", "Copy", "MarkSweepCompact"};

/* Written only with the world stopped, but for the peaks, which their beans' own locks keep in order. */
static CollectionReport last_collections[MANAGER_COUNT];
static HeapUsage peaks[POOL_COUNT];
static int64_t freed_bytes;

static LibraryMethod usage_constructor =
    LIBRARY_METHOD("java/lang/management/MemoryUsage", "<init>", "(JJJJ)V");

bool pool_is_managed_by(Pool pool, Manager manager)
{
    if (pool == POOL_CLASSES || manager == MANAGER_CLASSES)
        return pool == POOL_CLASSES && manager == MANAGER_CLASSES;
    return pool != POOL_OLD || manager == MANAGER_FULL;
}

static void add_class_bytes(Class *class, void *total)
{
    *(size_t *)total += sizeof *class + class->vtable_length * sizeof(Method *) +
                        class->method_count * sizeof(Method) + class->field_count * sizeof(Field) +
                        (class->file ? class->file->length : 0);
}

HeapUsage pool_usage_in(Pool pool, const HeapStatistics *statistics)
{
    if (pool != POOL_CLASSES)
        return pool == POOL_OLD    ? statistics->old
               : pool == POOL_EDEN ? statistics->eden
                                   : statistics->survivor;
    size_t bytes = 0;
    class_for_each(add_class_bytes, &bytes);
    return (HeapUsage){.used = bytes, .committed = bytes, .maximum = SIZE_MAX};
}

HeapUsage pool_usage(Pool pool)
{
    HeapStatistics now = heap_statistics();
    return pool_usage_in(pool, &now);
}

static void raise_peak(Pool pool, HeapUsage usage)
{
    if (usage.used >= peaks[pool].used)
        peaks[pool] = usage;
}

HeapUsage pool_peak_usage(Pool pool)
{
    raise_peak(pool, pool_usage(pool));
    return peaks[pool];
}

void pool_reset_peak_usage(Pool pool)
{
    peaks[pool] = pool_usage(pool);
}

HeapUsage pool_usage_after_collection(Pool pool)
{
    const CollectionReport *young = &last_collections[MANAGER_YOUNG];
    const CollectionReport *full = &last_collections[MANAGER_FULL];
    const CollectionReport *last = pool == POOL_OLD || full->end_ns > young->end_ns ? full : young;
    if (last->end_ns != 0)
        return pool_usage_in(pool, &last->after);
    HeapUsage now = pool_usage(pool);
    return (HeapUsage){.initial = now.initial, .maximum = now.maximum};
}

CollectionReport pools_last_collection(Manager collector)
{
    return last_collections[collector];
}

int64_t pools_allocated_bytes(void)
{
    return freed_bytes + (int64_t)heap_statistics().total.used;
}

/* Between collections a pool only grows, so its peak comes just before one, or is now. */
void pools_note_collection(const CollectionReport *report)
{
    last_collections[pools_collector_of(report)] = *report;
    freed_bytes += (int64_t)report->before.total.used - (int64_t)report->after.total.used;
    for (Pool pool = POOL_OLD; pool < POOL_COUNT; pool++)
        raise_peak(pool, pool_usage_in(pool, &report->before));
}

Object *pools_usage_object(Thread *thread, HeapUsage usage)
{
    /* MemoryUsage insists on this order, which a space that is borrowing room from another can break. */
    size_t committed = usage.committed > usage.used ? usage.committed : usage.used;
    size_t maximum = usage.maximum > committed ? usage.maximum : committed;
    return library_new(thread, &usage_constructor, (int64_t)usage.initial, (int64_t)usage.used,
                       (int64_t)committed, (int64_t)maximum);
}
