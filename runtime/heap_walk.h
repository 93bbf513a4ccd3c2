/* How the collectors read an object: its size, and the slots that hold references. All of this is inlined,
 * and so are the visitors, since it runs for every survivor. */
#pragma once

#include "runtime/heap.h"
#include "runtime/mirror.h"

#define WALK_INLINE static inline __attribute__((always_inline))

typedef void (*SlotVisitor)(void *slot);

WALK_INLINE size_t walk_size(const Object *object)
{
    const Class *class = object_class(object);
    if (class_is_array(class))
        return array_size(class, (size_t)array_length(object));
    return unlikely(class->kind == CLASS_MIRROR) ? mirror_class(object)->mirror_size : class->instance_size;
}

/* With the world stopped, a store needs neither an order nor a card. */
WALK_INLINE void walk_store(void *slot, Object *value)
{
    if (likely(object_layout.compressed_references))
        *(uint32_t *)slot = reference_compress(value);
    else
        *(Object **)slot = value;
}

WALK_INLINE void walk_range(char *slot, const char *end, SlotVisitor visit)
{
    for (size_t step = object_layout.reference_size; slot < end; slot += step)
        visit(slot);
}

WALK_INLINE char *walk_elements_end(Object *array)
{
    return ARRAY_ELEMENTS(char, array) + (size_t)array_length(array) * object_layout.reference_size;
}

/* A java.lang.ref.Reference also goes to `visit_referent`, for the one slot that is left out. */
WALK_INLINE void walk_slots(Object *object, SlotVisitor visit, void (*visit_referent)(Object *reference))
{
    const Class *class = object_class(object);
    if (class_is_array(class)) {
        if (class->kind == CLASS_OBJECT_ARRAY)
            walk_range(ARRAY_ELEMENTS(char, object), walk_elements_end(object), visit);
        return;
    }
    const uint32_t *offsets = class->reference_offsets;
    for (uint32_t i = 0, count = class->reference_count; i < count; i++)
        visit((char *)object + offsets[i]);
    if (likely(class->kind == CLASS_INSTANCE))
        return;
    if (class->kind == CLASS_MIRROR) {
        const Class *owner = mirror_class(object);
        char *statics = (char *)object + owner->static_reference_offset;
        walk_range(statics, statics + owner->static_reference_count * object_layout.reference_size, visit);
    } else {
        visit_referent(object);
    }
}
