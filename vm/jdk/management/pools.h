/* The memory pools and collectors that the beans speak of, and what each collection did to them. They go by
 * the names of HotSpot's serial collector, which has the same spaces. Only those that take a Thread collect.
 */
#pragma once

#include "runtime/heap.h"

typedef enum Pool { POOL_CLASSES, POOL_OLD, POOL_EDEN, POOL_SURVIVOR, POOL_COUNT } Pool;
typedef enum Manager { MANAGER_CLASSES, MANAGER_YOUNG, MANAGER_FULL, MANAGER_COUNT } Manager;

extern const char *const pool_names[POOL_COUNT];
extern const char *const manager_names[MANAGER_COUNT];

bool pool_is_managed_by(Pool pool, Manager manager);

/* A maximum of SIZE_MAX means that there is none. */
HeapUsage pool_usage(Pool pool);
HeapUsage pool_usage_in(Pool pool, const HeapStatistics *statistics);
HeapUsage pool_peak_usage(Pool pool);
void pool_reset_peak_usage(Pool pool);
HeapUsage pool_usage_after_collection(Pool pool);

/* All zero before the collector's first collection. */
CollectionReport pools_last_collection(Manager collector);

/* By all threads since the VM started, the unused ends of their buffers included. */
int64_t pools_allocated_bytes(void);

static inline Manager pools_collector_of(const CollectionReport *report)
{
    return report->is_full ? MANAGER_FULL : MANAGER_YOUNG;
}

/* After each collection, while the world is still stopped. */
void pools_note_collection(const CollectionReport *report);

/* A java.lang.management.MemoryUsage; NULL when thrown. */
Object *pools_usage_object(Thread *thread, HeapUsage usage);
