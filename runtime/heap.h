/* The Java heap: allocation, and a generational collector that stops the world and moves objects.
 *
 * Whatever allocates may collect, and returns NULL when it has thrown (OutOfMemoryError, mostly). */
#pragma once

#include "runtime/class.h"
#include "runtime/thread.h"

typedef struct HeapSettings {
    size_t maximum_bytes;
    bool may_shrink; /* the maximum is only a default, to be lowered if addresses are short */
    size_t initial_bytes, young_bytes; /* 0 leaves them to the collector */
    bool compressed_references, compressed_class_pointers;
    unsigned tenuring_threshold;
    unsigned collect_every; /* stress: collect at every nth allocation; 0 is off */
    bool trace;             /* -verbose:gc */
} HeapSettings;

/* Reserves the heap and sets object_layout, which has wide references after all if the heap is too large for
 * compressed ones. Returns NULL, or why it could not. */
const char *heap_initialize(const HeapSettings *settings);

/* Zeroed memory in the lowest 4 GB, never freed. Never collects; NULL when the space is used up. */
void *class_space_allocate(size_t size);

static inline void heap_write_header(Object *object, Class *class)
{
    /* Relaxed: prototypes change only at safepoints, and nobody else can see the object yet. */
    atomic_init(&object->header.mark, atomic_load_explicit(&class->bias.prototype, memory_order_relaxed));
    object->class_word = (uint32_t)(uintptr_t) class;
}

/* The fast path: carves `size` zeroed bytes, a multiple of 8, from the thread's own buffer and writes the
 * header. NULL if they do not fit. Never collects or throws. */
static inline Object *heap_try_allocate(Thread *thread, Class *class, size_t size)
{
    char *start = thread->allocation_top;
    if (unlikely(size > (size_t)(thread->allocation_end - start)))
        return NULL;
    thread->allocation_top = start + size;
    heap_write_header((Object *)start, class);
    return (Object *)start;
}

static inline size_t array_size(const Class *class, size_t length)
{
    size_t size = LAYOUT(elements_offset) + (length << class->element_shift);
    return (size + OBJECT_ALIGNMENT - 1) & ~(size_t)(OBJECT_ALIGNMENT - 1);
}

/* The caller has initialized the class. Registers the object with the Finalizer if it needs that. */
Object *heap_new_object(Thread *thread, Class *class);
/* Throws NegativeArraySizeException too. */
Object *heap_new_array(Thread *thread, Class *array_class, int32_t length);
Object *heap_new_multi_array(Thread *thread, Class *array_class, int dimensions, const int32_t *lengths);
/* A java.lang.Class of class->mirror_size bytes that knows its Class; all else is zero. */
Object *heap_new_mirror(Thread *thread, Class *class);
Object *heap_clone(Thread *thread, Handle original);

/* Copies references that may overlap, with no type check. Never collects. */
void heap_copy_references(Object *to, size_t to_index, const Object *from, size_t from_index, size_t count);

/* A full collection, as System.gc() asks for. */
void heap_collect(Thread *thread);

/* Gives up the thread's allocation buffer, as it must before it ends. */
void heap_retire_buffer(Thread *thread);

/* Every object, dead ones too. Only at a safepoint. */
void heap_for_each_object(void (*visit)(Object *object, void *context), void *context);

typedef struct HeapUsage {
    size_t initial, used, committed, maximum;
} HeapUsage;

typedef struct HeapStatistics {
    HeapUsage total, eden, survivor, old;
    uint64_t young_collections, full_collections;
    int64_t young_ns, full_ns, last_full_at_ns;
} HeapStatistics;

HeapStatistics heap_statistics(void);

typedef struct CollectionReport {
    bool is_full;
    const char *cause; /* in HotSpot's words */
    int64_t start_ns, end_ns;
    HeapStatistics before, after;
} CollectionReport;

/* If set, it hears of each collection as that ends, with the world still stopped. */
extern void (*heap_collection_listener)(const CollectionReport *report);
/* Whether each collection prints a line. Starts as HeapSettings.trace. */
extern _Atomic bool heap_traces_collections;

/* java.lang.ref: the references that collections have cleared, chained through Reference.discovered. */
bool heap_has_pending_references(void);
Object *heap_take_pending_references(void);
void heap_await_pending_references(Thread *thread);
