#include "runtime/heap_statistics.h"

#include "runtime/heap_sizing.h"
#include "runtime/heap_spaces.h"

#include <stdio.h>

void (*heap_collection_listener)(const CollectionReport *report);
_Atomic bool heap_traces_collections;

static HeapStatistics record; /* only the counts and times; under heap_guard */

static HeapUsage young_usage(const Space *space, size_t committed, size_t share)
{
    size_t used = space_used(space);
    return (HeapUsage){sizing.smallest_eden_bytes / share, used, size_max(used, committed),
                       sizing.largest_eden_bytes / share};
}

HeapStatistics heap_statistics(void)
{
    pthread_mutex_lock(&heap_guard);
    HeapStatistics now = record;
    now.eden = young_usage(&spaces.eden, space_capacity(&spaces.eden), 1);
    now.survivor = young_usage(&spaces.survivor, 0, SIZING_EDEN_PER_SURVIVOR);
    size_t old_used = space_used(&spaces.old);
    size_t young_committed = now.eden.committed + now.survivor.committed;
    size_t committed = size_max(sizing.full_at_bytes, old_used) + young_committed;
    committed = size_min(size_max(committed, sizing.initial_bytes), sizing.maximum_bytes);
    now.old = (HeapUsage){sizing.initial_bytes, old_used, committed - young_committed, sizing.maximum_bytes};
    now.total = (HeapUsage){size_max(sizing.initial_bytes, now.eden.initial),
                            old_used + now.eden.used + now.survivor.used, committed, sizing.maximum_bytes};
    pthread_mutex_unlock(&heap_guard);
    return now;
}

CollectionReport statistics_begin_collection(bool is_full, const char *cause)
{
    return (CollectionReport){
        .is_full = is_full, .cause = cause, .start_ns = clock_monotonic_ns(), .before = heap_statistics()};
}

static void trace(const CollectionReport *report)
{
    printf("[%s (%s)  %zuK->%zuK(%zuK), %.7f secs]\n", report->is_full ? "Full GC" : "GC", report->cause,
           report->before.total.used / KILOBYTE, report->after.total.used / KILOBYTE,
           report->after.total.committed / KILOBYTE,
           (double)(report->end_ns - report->start_ns) / NANOS_PER_SECOND);
    fflush(stdout);
}

void statistics_end_collection(CollectionReport *report)
{
    report->end_ns = clock_monotonic_ns();
    pthread_mutex_lock(&heap_guard);
    if (report->is_full) {
        record.full_collections++;
        record.full_ns += report->end_ns - report->start_ns;
        record.last_full_at_ns = report->end_ns;
    } else {
        record.young_collections++;
        record.young_ns += report->end_ns - report->start_ns;
    }
    pthread_mutex_unlock(&heap_guard);
    report->after = heap_statistics();
    if (heap_traces_collections)
        trace(report);
    if (heap_collection_listener)
        heap_collection_listener(report);
}
