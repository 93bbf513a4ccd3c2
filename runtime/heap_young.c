#include "runtime/heap_young.h"

#include "runtime/heap_cards.h"
#include "runtime/heap_references.h"
#include "runtime/heap_roots.h"
#include "sync/safepoint.h"

#include <string.h>

/* Up to here a loop beats a call of memcpy. */
#define SMALL_OBJECT_BYTES 64
/* Finding a root on a stack costs about as much as copying this much. */
#define ROOT_WORK_BYTES 64

static struct {
    uintptr_t condemned_start, condemned_size; /* eden and the survivor space */
    char *spare_scanned, *old_scanned;         /* copies from here on still point at originals */
    unsigned tenuring_threshold;
    YoungOutcome outcome;
} young;

static const Tracer tracer;

WALK_INLINE bool is_condemned(const Object *object)
{
    return (uintptr_t)object - young.condemned_start < young.condemned_size;
}

/* NULL if the object has not been copied. */
WALK_INLINE Object *forwarded(MarkWord mark)
{
    return (mark & MARK_TAG_MASK) == MARK_TAG_COLLECTOR ? (Object *)(mark - MARK_TAG_COLLECTOR) : NULL;
}

WALK_INLINE void copy_after_mark(Object *copy, const Object *object, size_t size)
{
    if (size > SMALL_OBJECT_BYTES) {
        memcpy(copy, object, size);
        return;
    }
    /* Volatile, or the compiler makes this a call of memcpy after all. */
    for (size_t offset = sizeof(MarkWord); offset < size; offset += sizeof(uint64_t))
        OBJECT_FIELD(volatile uint64_t, copy, offset) = OBJECT_FIELD(const uint64_t, object, offset);
}

WALK_INLINE Object *evacuate(Object *object)
{
    MarkWord mark = mark_load(&object->header);
    Object *copy = forwarded(mark);
    if (copy)
        return copy;

    size_t size = walk_size(object);
    bool holds_own_age = mark_is_unlocked(mark) || mark_has_bias_pattern(mark);
    unsigned age = likely(holds_own_age) ? mark_age(mark) : sync_age(mark);
    if (age < young.tenuring_threshold && (copy = (Object *)space_take(&spaces.spare, size))) {
        age += age < MARK_AGE_MAX;
        mark = likely(holds_own_age) ? mark_with_age(mark, age) : sync_grow_older(mark);
        young.outcome.bytes_by_age[age] += size;
    } else {
        copy = (Object *)spaces.old.top;
        spaces.old.top += size;
        cards_note_object((char *)copy, size);
    }
    copy_after_mark(copy, object, size);
    mark_store(&copy->header, mark);
    mark_store(&object->header, (MarkWord)copy + MARK_TAG_COLLECTOR);
    return copy;
}

WALK_INLINE void keep_from_young(void *slot)
{
    Object *object = reference_load(slot);
    if (is_condemned(object))
        walk_store(slot, evacuate(object));
}

WALK_INLINE void keep_from_old(void *slot)
{
    keep_from_young(slot);
    if (spaces_is_young(reference_load(slot)))
        card_dirty(slot);
}

static void keep_root(Object **root, void *context)
{
    (void)context;
    young.outcome.work_bytes += ROOT_WORK_BYTES;
    if (is_condemned(*root))
        *root = evacuate(*root);
}

static void discover(Object *reference)
{
    references_discover(&tracer, reference);
}

static void scan_cards(Object *first, char *start, char *end)
{
    young.outcome.work_bytes += (size_t)(end - start) / 2;
    for (char *next = (char *)first; next < end; next += walk_size((Object *)next)) {
        Object *object = (Object *)next;
        if (object_class(object)->kind == CLASS_OBJECT_ARRAY) {
            char *elements = ARRAY_ELEMENTS(char, object), *elements_end = walk_elements_end(object);
            walk_range(elements > start ? elements : start, elements_end < end ? elements_end : end,
                       keep_from_old);
        } else {
            walk_slots(object, keep_from_old, discover);
        }
    }
}

WALK_INLINE char *scan_copies(char *next, const Space *space, SlotVisitor keep)
{
    while (next < space->top) {
        Object *copy = (Object *)next;
        next += walk_size(copy);
        walk_slots(copy, keep, discover);
    }
    return next;
}

static void drain(void)
{
    do {
        young.spare_scanned = scan_copies(young.spare_scanned, &spaces.spare, keep_from_young);
        young.old_scanned = scan_copies(young.old_scanned, &spaces.old, keep_from_old);
    } while (young.spare_scanned < spaces.spare.top);
}

static Object *survivor(Object *object)
{
    return is_condemned(object) ? forwarded(mark_load(&object->header)) : object;
}

static void follow_weak_root(Object **root, void *context)
{
    (void)context;
    young.outcome.work_bytes += sizeof *root;
    *root = survivor(*root);
}

static const Tracer tracer = {.survivor = survivor, .keep = keep_from_old, .drain = drain};

YoungOutcome young_collect(unsigned tenuring_threshold)
{
    bool survivor_is_first = spaces.survivor.start < spaces.eden.start;
    char *start = survivor_is_first ? spaces.survivor.start : spaces.eden.start;
    char *end = survivor_is_first ? spaces.eden.top : spaces.survivor.top;
    char *old_top = spaces.old.top;
    young.condemned_start = (uintptr_t)start;
    young.condemned_size = (uintptr_t)(end - start);
    young.spare_scanned = spaces.spare.start;
    young.old_scanned = old_top;
    young.tenuring_threshold = tenuring_threshold;
    young.outcome = (YoungOutcome){0};

    roots_visit_strong(keep_root, true);
    cards_scan_dirty(old_top, scan_cards);
    drain();
    references_settle(&tracer);
    roots_visit_weak(follow_weak_root);

    young.outcome.work_bytes += space_used(&spaces.spare) + (size_t)(spaces.old.top - old_top);
    spaces_empty_young();
    Space emptied = spaces.survivor;
    spaces.survivor = spaces.spare;
    spaces.spare = emptied;
    return young.outcome;
}
