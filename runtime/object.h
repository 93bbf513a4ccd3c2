/* Objects, laid out as on JDK 8:
 *
 *     0            8        12       16
 *     | mark word  | class  | fields ...               an instance
 *     | mark word  | class  | length | elements ...    an array
 *
 * With -XX:-UseCompressedClassPointers the class takes 8 bytes. Classes live in the lowest 4 GB, so its first
 * four bytes are the Class's address either way. A compressed reference is the object's address divided by 8.
 * Every reference in the heap is read by reference_load() and written by reference_store(). */
#pragma once

#include "runtime/value.h"
#include "sync/mark_word.h"

#include <stdatomic.h>

struct Object {
    SyncObject header;
    uint32_t class_word;
};

enum { OBJECT_ALIGNMENT_SHIFT = 3, OBJECT_ALIGNMENT = 8, CARD_SHIFT = 9, CARD_DIRTY = 1 };

/* Set by heap_initialize(), constant afterwards. */
typedef struct ObjectLayout {
    size_t fields_offset; /* 12 or 16; an array's length is here too */
    size_t elements_offset;
    size_t reference_size;
    bool compressed_references;
    /* One byte for each 512 of the heap, indexed by address >> CARD_SHIFT. A store dirties its card, so a
     * young collection finds the old objects that point at young ones without reading all of them. */
    _Atomic uint8_t *cards;
} ObjectLayout;

extern ObjectLayout object_layout;

/* A file that runs only under the default layout may have it as constants (interp/loop_default_layout.c). */
#ifdef ASSUME_DEFAULT_LAYOUT
#define LAYOUT(field) ((const ObjectLayout){12, 16, 4, true, NULL}.field)
#else
#define LAYOUT(field) (object_layout.field)
#endif

#define OBJECT_FIELD(type, object, offset) (*(type *)((char *)(object) + (offset)))
#define ARRAY_ELEMENTS(type, array) ((type *)((char *)(array) + LAYOUT(elements_offset)))

static inline Class *object_class(const Object *object)
{
    return (Class *)(uintptr_t)object->class_word;
}

static inline int32_t array_length(const Object *array)
{
    return OBJECT_FIELD(const int32_t, array, LAYOUT(fields_offset));
}

static inline uint32_t reference_compress(const Object *object)
{
    return (uint32_t)((uintptr_t)object >> OBJECT_ALIGNMENT_SHIFT);
}

static inline Object *reference_expand(uint32_t compressed)
{
    return (Object *)((uintptr_t)compressed << OBJECT_ALIGNMENT_SHIFT);
}

/* Relaxed: reads through the result depend on its address, which orders them after reference_store(). */
static inline Object *reference_load(const void *place)
{
    if (likely(LAYOUT(compressed_references)))
        return reference_expand(atomic_load_explicit((_Atomic uint32_t *)place, memory_order_relaxed));
    return atomic_load_explicit((Object * _Atomic *)place, memory_order_relaxed);
}

/* Relaxed: cards are read only at a safepoint. */
static inline void card_dirty(const void *place)
{
    atomic_store_explicit(&object_layout.cards[(uintptr_t)place >> CARD_SHIFT], CARD_DIRTY,
                          memory_order_relaxed);
}

/* Release: whoever finds the object here also sees its header and its final fields. */
static inline void reference_store(void *place, Object *value)
{
    if (likely(LAYOUT(compressed_references)))
        atomic_store_explicit((_Atomic uint32_t *)place, reference_compress(value), memory_order_release);
    else
        atomic_store_explicit((Object * _Atomic *)place, value, memory_order_release);
    card_dirty(place);
}

static inline Object *object_get(const Object *object, size_t offset)
{
    return reference_load((const char *)object + offset);
}

static inline void object_set(Object *object, size_t offset, Object *value)
{
    reference_store((char *)object + offset, value);
}

static inline Object *array_get(const Object *array, size_t index)
{
    if (likely(LAYOUT(compressed_references)))
        return reference_load(&ARRAY_ELEMENTS(const uint32_t, array)[index]);
    return reference_load(&ARRAY_ELEMENTS(Object *const, array)[index]);
}

static inline void array_set(Object *array, size_t index, Object *value)
{
    reference_store(ARRAY_ELEMENTS(char, array) + index * LAYOUT(reference_size), value);
}

/* A field or element of any type, named by its descriptor's first character ('I', 'L', '[', ...). */
Value value_load(const void *place, char type, bool is_volatile);
void value_store(void *place, char type, Value value, bool is_volatile);

/* Sequentially consistent. Returns what the place held; the exchange took place if that is `expected`. */
Object *reference_compare_exchange(void *place, Object *expected, Object *value);
