#include "runtime/heap_buffers.h"

#include "runtime/heap_cards.h"
#include "runtime/heap_sizing.h"
#include "runtime/heap_walk.h"

#include <string.h>

#define SMALLEST_BUFFER_BYTES 256
/* Zeroing a buffer draws it into the first-level cache, where it should still be when it is used. */
#define LARGEST_BUFFER_BYTES (16 * KILOBYTE)

/* A buffer is this fraction of what its thread has allocated, and of eden's share for each thread. */
enum { BUFFER_FRACTION = 8 };

/* As of the last collection. */
static size_t thread_count = 1;

/* The unused end of a buffer starts with a word that no object's mark can be, and that tells its size. */
void heap_retire_buffer(Thread *thread)
{
    size_t unused = (size_t)(thread->allocation_end - thread->allocation_top);
    if (unused)
        *(MarkWord *)thread->allocation_top = unused + MARK_TAG_COLLECTOR;
    thread->counters.allocated_bytes -= (int64_t)unused;
    thread->allocation_top = thread->allocation_end = NULL;
}

void buffers_retire_all(void)
{
    size_t count = 0;
    for (Thread *each = threads_first(); each; each = each->next, count++)
        heap_retire_buffer(each);
    thread_count = size_max(count, 1);
}

static size_t next_buffer_bytes(const Thread *thread)
{
    if (spaces.poisons)
        return 0; /* stress mode counts every allocation, so none may take the fast path */
    size_t share = space_capacity(&spaces.eden) / thread_count;
    size_t bytes = size_min((size_t)thread->counters.allocated_bytes, share) / BUFFER_FRACTION;
    return size_align_up(size_min(size_max(bytes, SMALLEST_BUFFER_BYTES), LARGEST_BUFFER_BYTES),
                         OBJECT_ALIGNMENT);
}

static char *take_old(size_t size, Placement placement)
{
    bool is_due = spaces_occupied() + size > sizing.full_at_bytes;
    if (!sizing_old_can_take(size) || (is_due && placement == PLACE_USUALLY))
        return NULL;
    char *start = space_take(&spaces.old, size);
    cards_note_object(start, size);
    return start;
}

static void zero(const Space *space, char *start, size_t size)
{
    if (start < space->fresh)
        memset(start, 0, size_min(size, (size_t)(space->fresh - start)));
}

/* Zeroed memory for an object of `size` bytes, after which the thread may have a new buffer. */
static char *take_memory(Thread *thread, size_t size, Placement placement)
{
    size_t buffer_bytes = next_buffer_bytes(thread);
    bool refills = size <= buffer_bytes / 4;
    bool is_large = size > space_capacity(&spaces.eden) / 2;
    size_t taken = size;
    char *start = NULL;

    pthread_mutex_lock(&heap_guard);
    if (refills && (start = space_take(&spaces.eden, buffer_bytes)))
        taken = buffer_bytes;
    else if (!is_large)
        start = space_take(&spaces.eden, size);
    if (!start && (is_large || placement == PLACE_ANYWHERE))
        start = take_old(size, placement);
    pthread_mutex_unlock(&heap_guard);
    if (!start)
        return NULL;

    zero(spaces_is_young(start) ? &spaces.eden : &spaces.old, start, taken);
    thread->counters.allocated_bytes += (int64_t)taken;
    if (taken > size) {
        heap_retire_buffer(thread);
        thread->allocation_top = start + size;
        thread->allocation_end = start + taken;
    }
    return start;
}

Object *buffers_allocate(Thread *thread, const Allocation *allocation, Placement placement)
{
    Class *class = allocation->class;
    Object *object = heap_try_allocate(thread, class, allocation->size);
    if (!object) {
        object = (Object *)take_memory(thread, allocation->size, placement);
        if (!object)
            return NULL;
        heap_write_header(object, class);
    }
    if (class_is_array(class))
        OBJECT_FIELD(int32_t, object, object_layout.fields_offset) = allocation->length;
    else if (allocation->mirrored)
        OBJECT_FIELD(Class *, object, mirror_class_offset) = allocation->mirrored;
    return object;
}

static void for_each_in(const Space *space, void (*visit)(Object *object, void *context), void *context)
{
    for (char *next = space->start; next < space->top;) {
        Object *object = (Object *)next;
        MarkWord mark = mark_load(&object->header);
        if ((mark & MARK_TAG_MASK) == MARK_TAG_COLLECTOR) {
            next += mark - MARK_TAG_COLLECTOR;
        } else {
            next += walk_size(object);
            visit(object, context);
        }
    }
}

void heap_for_each_object(void (*visit)(Object *object, void *context), void *context)
{
    buffers_retire_all();
    for_each_in(&spaces.old, visit, context);
    for_each_in(&spaces.survivor, visit, context);
    for_each_in(&spaces.eden, visit, context);
}
