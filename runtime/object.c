#include "runtime/object.h"

ObjectLayout object_layout;

/* Each branch names its order as a constant: given a variable, compilers use the strongest. Relaxed: a plain
 * Java access orders nothing, and only must not tear. */
#define LOAD(type)                                                                                           \
    (is_volatile ? atomic_load((_Atomic type *)place)                                                        \
                 : atomic_load_explicit((_Atomic type *)place, memory_order_relaxed))
#define STORE(type, bits)                                                                                    \
    (is_volatile ? atomic_store((_Atomic type *)place, (type)(bits))                                         \
                 : atomic_store_explicit((_Atomic type *)place, (type)(bits), memory_order_relaxed))

Value value_load(const void *place, char type, bool is_volatile)
{
    switch (type) {
    case 'Z': return int_value(LOAD(uint8_t));
    case 'B': return int_value(LOAD(int8_t));
    case 'C': return int_value(LOAD(uint16_t));
    case 'S': return int_value(LOAD(int16_t));
    case 'I':
    case 'F': return int_value(LOAD(int32_t));
    case 'J':
    case 'D': return long_value(LOAD(int64_t));
    default:
        return object_value(object_layout.compressed_references ? reference_expand(LOAD(uint32_t))
                                                                : (Object *)LOAD(uintptr_t));
    }
}

void value_store(void *place, char type, Value value, bool is_volatile)
{
    switch (type) {
    case 'Z': STORE(uint8_t, value.i & 1); break;
    case 'B': STORE(int8_t, value.i); break;
    case 'C':
    case 'S': STORE(int16_t, value.i); break;
    case 'I':
    case 'F': STORE(int32_t, value.i); break;
    case 'J':
    case 'D': STORE(int64_t, value.j); break;
    default:
        reference_store(place, value.object);
        if (is_volatile)
            atomic_thread_fence(memory_order_seq_cst);
    }
}

Object *reference_compare_exchange(void *place, Object *expected, Object *value)
{
    card_dirty(place);
    if (!object_layout.compressed_references) {
        atomic_compare_exchange_strong((Object * _Atomic *)place, &expected, value);
        return expected;
    }
    uint32_t seen = reference_compress(expected);
    atomic_compare_exchange_strong((_Atomic uint32_t *)place, &seen, reference_compress(value));
    return reference_expand(seen);
}
