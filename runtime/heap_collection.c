#include "runtime/heap_collection.h"

#include "runtime/handle.h"
#include "runtime/heap_cards.h"
#include "runtime/heap_full.h"
#include "runtime/heap_pins.h"
#include "runtime/heap_references.h"
#include "runtime/heap_sizing.h"
#include "runtime/heap_statistics.h"
#include "runtime/safepoint.h"

#define SMALLEST_DEFAULT_HEAP_BYTES (16 * MEGABYTE)

/* For finalizers to catch up, when the heap is full. */
#define FIRST_PAUSE_NS (50 * NANOS_PER_MILLI)
#define FINALIZER_NS 2000 /* ample for one that does little */
#define LONGEST_PAUSE_NS (200 * NANOS_PER_MILLI)

/* In stress mode, one collection in so many is a full one. A prime, so as not to fall in step with a loop. */
enum { STRESS_FULL_PERIOD = 101 };

typedef enum Cause { CAUSE_ALLOCATION, CAUSE_REQUEST, CAUSE_STRESS } Cause;
typedef enum Depth { DEPTH_YOUNG, DEPTH_FULL, DEPTH_FULL_AND_SOFT } Depth;

typedef struct Request {
    Cause cause;
    const Allocation *allocation; /* or NULL */
    Handle result;
    uint64_t finalizable_count; /* objects that the last collection kept only for their finalizers */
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

static bool reserve_what_fits(void)
{
    size_t bytes = settings.maximum_bytes;
    size_t least = size_max(settings.initial_bytes, settings.young_bytes + SMALLEST_DEFAULT_HEAP_BYTES);
    for (; settings.may_shrink && bytes / 2 >= least; bytes /= 2) {
        /* Threads and libraries need addresses too. */
        if (bytes <= memory_address_limit() / 4 && reserve(bytes, settings.compressed_references))
            return true;
    }
    /* As on HotSpot, a heap that compressed references cannot span gets wide ones. */
    return reserve(bytes, settings.compressed_references) || reserve(bytes, false);
}

const char *heap_initialize(const HeapSettings *wanted)
{
    settings = *wanted;
    if (!class_space_allocate(0))
        return "Could not reserve space for classes in the lowest 4 GB of addresses";
    if (!reserve_what_fits())
        return "Could not reserve enough space for object heap: try a smaller -Xmx";

    bool lost_compression = settings.compressed_references && !object_layout.compressed_references;
    bool has_narrow_header = settings.compressed_class_pointers && !lost_compression;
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
    for (; depth <= DEPTH_FULL_AND_SOFT && !*request->result; depth++) {
        uint64_t finalizable_before = references_finalizable_count();
        if (collect(thread, request->cause, depth, size))
            *request->result = buffers_allocate(thread, allocation, PLACE_ANYWHERE);
        request->finalizable_count = references_finalizable_count() - finalizable_before;
    }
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

static Object *stop_and_collect(Thread *thread, Request *request)
{
    /* Native code should not allocate in a critical region, but some does. */
    if (heap_is_pinned_by_caller())
        return request->allocation ? buffers_allocate(thread, request->allocation, PLACE_ANYWHERE) : NULL;

    request->result = handle_new(thread, NULL);
    heap_exclude_pins(thread);
    safepoint_run(thread, serve, request);
    heap_allow_pins();
    references_announce();
    handles_release(thread, request->result);
    return *request->result;
}

static void pause_for(Thread *thread, int64_t duration_ns)
{
    safe_region_enter(thread, REGION_BLOCKED);
    park(&thread->sleep_event, duration_ns);
    safe_region_leave(thread);
}

/* A program can make finalizable garbage faster than one thread finalizes it. Waits while that thread gains.
 */
static Object *allocate_patiently(Thread *thread, const Allocation *allocation)
{
    uint64_t least_backlog = UINT64_MAX;
    for (int64_t pause_ns = FIRST_PAUSE_NS;;) {
        Request request = {.cause = CAUSE_ALLOCATION, .allocation = allocation};
        Object *object = stop_and_collect(thread, &request);
        if (object || request.finalizable_count == 0)
            return object;
        if (request.finalizable_count < least_backlog)
            least_backlog = request.finalizable_count;
        else if ((pause_ns *= 2) > LONGEST_PAUSE_NS)
            return NULL;
        pause_for(thread, pause_ns + (int64_t)request.finalizable_count * FINALIZER_NS);
    }
}

Object *collection_allocate(Thread *thread, const Allocation *allocation)
{
    if (unlikely(settings.collect_every) && ++stress_allocations % settings.collect_every == 0)
        stop_and_collect(thread, &(Request){.cause = CAUSE_STRESS});
    Object *object = buffers_allocate(thread, allocation, PLACE_USUALLY);
    return object ? object : allocate_patiently(thread, allocation);
}

void heap_collect(Thread *thread)
{
    stop_and_collect(thread, &(Request){.cause = CAUSE_REQUEST});
}
