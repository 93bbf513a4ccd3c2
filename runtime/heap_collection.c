#include "runtime/heap_collection.h"

#include "runtime/handle.h"
#include "runtime/heap_cards.h"
#include "runtime/heap_full.h"
#include "runtime/heap_pins.h"
#include "runtime/heap_references.h"
#include "runtime/heap_sizing.h"
#include "runtime/heap_statistics.h"
#include "runtime/safepoint.h"

#define SMALLEST_HEAP_BYTES (2 * MEGABYTE)
#define SMALLEST_DEFAULT_HEAP_BYTES (16 * MEGABYTE)
/* With the young spaces, this still lies where compressed references reach. */
#define LARGEST_DEFAULT_HEAP_BYTES (24 * GIGABYTE)

/* In stress mode, one collection in so many is a full one. A prime, so as not to fall in step with a loop. */
enum { STRESS_FULL_PERIOD = 101 };

typedef enum Cause { CAUSE_ALLOCATION, CAUSE_REQUEST, CAUSE_STRESS } Cause;
typedef enum Depth { DEPTH_YOUNG, DEPTH_FULL, DEPTH_FULL_AND_SOFT } Depth;

typedef struct Request {
    Cause cause;
    const Allocation *allocation; /* or NULL */
    Handle result;
} Request;

static HeapSettings settings;
static _Atomic uint64_t stress_allocations;
static uint64_t stress_collections; /* written at safepoints */

static bool reserve(size_t maximum_bytes, bool compressed_references)
{
    sizing_initialize(&settings, maximum_bytes);
    size_t eden_bytes = sizing.largest_eden_bytes;
    if (spaces_reserve(maximum_bytes, eden_bytes, eden_bytes / SIZING_EDEN_PER_SURVIVOR,
                       compressed_references) &&
        cards_reserve() && full_reserve()) {
        object_layout.compressed_references = compressed_references;
        return true;
    }
    spaces_unreserve();
    return false;
}

/* As on HotSpot, a heap that compressed references cannot span gets wide ones. */
static bool reserve_exactly(size_t maximum_bytes)
{
    return reserve(maximum_bytes, settings.compressed_references) || reserve(maximum_bytes, false);
}

static bool reserve_default(void)
{
    size_t least = size_max(settings.initial_bytes, settings.young_bytes + SMALLEST_DEFAULT_HEAP_BYTES);
    size_t bytes = size_min(memory_available_bytes() / 4, LARGEST_DEFAULT_HEAP_BYTES);
    for (; bytes > least; bytes /= 2)
        if (reserve(size_align_up(bytes, MEGABYTE), settings.compressed_references))
            return true;
    return reserve_exactly(least);
}

const char *heap_initialize(const HeapSettings *wanted)
{
    settings = *wanted;
    if (settings.maximum_bytes && settings.maximum_bytes < SMALLEST_HEAP_BYTES)
        return "Too small maximum heap";
    if (settings.maximum_bytes && settings.initial_bytes > settings.maximum_bytes)
        return "Initial heap size set to a larger value than the maximum heap size";
    if (!class_space_allocate(0))
        return "Could not reserve space for classes in the lowest 4 GB of addresses";
    if (!(settings.maximum_bytes ? reserve_exactly(settings.maximum_bytes) : reserve_default()))
        return "Could not reserve enough space for object heap";

    bool has_narrow_header = object_layout.compressed_references && settings.compressed_class_pointers;
    object_layout.reference_size = object_layout.compressed_references ? sizeof(uint32_t) : sizeof(Object *);
    object_layout.fields_offset = sizeof(MarkWord) + (has_narrow_header ? sizeof(uint32_t) : sizeof(Class *));
    object_layout.elements_offset =
        size_align_up(object_layout.fields_offset + sizeof(int32_t), OBJECT_ALIGNMENT);
    heap_traces_collections = settings.trace;
    spaces.poisons = settings.collect_every != 0;
    sizing_after_full(0);
    sizing_open_eden(0);
    return NULL;
}

/* Returns whether there is room for `wanted` bytes afterwards. */
static bool collect(Thread *thread, Cause cause, Depth depth, size_t wanted)
{
    static const char *const cause_names[] = {"Allocation Failure", "System.gc()", "CollectEvery"};
    buffers_retire_all();
    CollectionReport report = statistics_begin_collection(depth != DEPTH_YOUNG, cause_names[cause]);
    pthread_mutex_lock(&heap_guard);
    if (depth == DEPTH_YOUNG) {
        YoungOutcome outcome = young_collect(sizing.tenuring_threshold);
        sizing_after_young(&outcome);
    } else {
        full_collect(thread, depth == DEPTH_FULL_AND_SOFT);
    }
    bool has_room = sizing_has_room(wanted);
    if (depth != DEPTH_YOUNG)
        sizing_after_full(has_room ? wanted : 0);
    sizing_open_eden(has_room ? wanted : 0);
    pthread_mutex_unlock(&heap_guard);
    statistics_end_collection(&report);
    return has_room;
}

/* The object is made before the world goes on, or other threads could take the room that was cleared for it.
 */
static void collect_to_allocate(Thread *thread, Request *request)
{
    const Allocation *allocation = request->allocation;
    /* Another thread's collection may have come first. */
    if ((*request->result = buffers_allocate(thread, allocation, PLACE_USUALLY)))
        return;
    size_t size = allocation->size;
    size_t for_old_space = size > space_capacity(&spaces.eden) / 2 ? size : 0;
    Depth depth = spaces_occupied() + for_old_space > sizing.full_at_bytes ? DEPTH_FULL : DEPTH_YOUNG;
    for (; depth <= DEPTH_FULL_AND_SOFT && !*request->result; depth++)
        if (collect(thread, request->cause, depth, size))
            *request->result = buffers_allocate(thread, allocation, PLACE_ANYWHERE);
    if (!*request->result)
        sizing_after_failure();
}

static void serve(Thread *thread, void *context)
{
    Request *request = context;
    if (request->cause == CAUSE_ALLOCATION) {
        collect_to_allocate(thread, request);
        return;
    }
    bool is_full = request->cause == CAUSE_REQUEST || spaces_occupied() > sizing.full_at_bytes ||
                   ++stress_collections % STRESS_FULL_PERIOD == 0;
    collect(thread, request->cause, is_full ? DEPTH_FULL : DEPTH_YOUNG, 0);
}

static Object *stop_and_collect(Thread *thread, Cause cause, const Allocation *allocation)
{
    /* Native code should not allocate in a critical region, but some does. */
    if (heap_is_pinned_by_caller())
        return allocation ? buffers_allocate(thread, allocation, PLACE_ANYWHERE) : NULL;

    Request request = {cause, allocation, handle_new(thread, NULL)};
    heap_exclude_pins(thread);
    safepoint_run(thread, serve, &request);
    heap_allow_pins();
    references_announce();
    handles_release(thread, request.result);
    return *request.result;
}

Object *collection_allocate(Thread *thread, const Allocation *allocation)
{
    if (unlikely(settings.collect_every) && ++stress_allocations % settings.collect_every == 0)
        stop_and_collect(thread, CAUSE_STRESS, NULL);
    Object *object = buffers_allocate(thread, allocation, PLACE_USUALLY);
    return object ? object : stop_and_collect(thread, CAUSE_ALLOCATION, allocation);
}

void heap_collect(Thread *thread)
{
    stop_and_collect(thread, CAUSE_REQUEST, NULL);
}
