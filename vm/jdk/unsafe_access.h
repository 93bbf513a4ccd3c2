/* Loads, stores and atomic updates of one place in memory, for Unsafe and for VarHandles.
 *
 * Java has more orderings than there are operations here: each gets the cheapest that is at least as strong.
 * Opaque and acquiring loads are volatile, an opaque store releases, and every update is sequentially
 * consistent. A type is a descriptor's letter, 'L' for every reference. Nothing here collects. */
#pragma once

#include "runtime/object.h"
#include "runtime/watch.h"

/* Called with constants, these shrink to an instruction or two. */
#define ACCESS_INLINE static inline __attribute__((always_inline))

typedef enum Access {
    ACCESS_GET,
    ACCESS_GET_VOLATILE,
    ACCESS_SET,
    ACCESS_SET_RELEASE,
    ACCESS_SET_VOLATILE,
    ACCESS_COMPARE_AND_SET,
    ACCESS_COMPARE_AND_EXCHANGE,
    ACCESS_GET_AND_SET,
    /* These are for integers only. */
    ACCESS_GET_AND_ADD,
    ACCESS_GET_AND_OR,
    ACCESS_GET_AND_AND,
    ACCESS_GET_AND_XOR,
} Access;

/* Registers Unsafe's methods for all of these. */
void unsafe_access_register(void);

static inline bool access_is_plain(Access access)
{
    return access == ACCESS_GET || access == ACCESS_SET;
}

static inline int access_operand_count(Access access)
{
    if (access == ACCESS_COMPARE_AND_SET || access == ACCESS_COMPARE_AND_EXCHANGE)
        return 2;
    return access >= ACCESS_SET;
}

/* Tells the watcher, if there is one, of an access that threads can synchronize by. That may collect. */
static inline void access_report(Thread *thread, Access access, Handle base, int64_t offset)
{
    if (access == ACCESS_GET_VOLATILE)
        watch(thread, WATCH_VOLATILE_READ, base, offset);
    else if (access >= ACCESS_COMPARE_AND_SET)
        watch(thread, WATCH_ATOMIC_UPDATE, base, offset);
    else if (!access_is_plain(access))
        watch(thread, WATCH_VOLATILE_WRITE, base, offset);
}

/* With a null base, the offset is an address. */
static inline void *access_place(Object *base, int64_t offset)
{
    return (void *)((uintptr_t)base + (uintptr_t)offset);
}

/* Defines access_integer_8() and its kin. Each returns what the place held, or nothing after a store; `next`
 * is what a comparing access stores if it finds `operand`. A plain access may be unaligned. */
#define DEFINE_ACCESS_INTEGER(bits)                                                                          \
    ACCESS_INLINE int##bits##_t access_integer_##bits(Access access, void *place, int##bits##_t operand,     \
                                                      int##bits##_t next)                                    \
    {                                                                                                        \
        typedef volatile int##bits##_t __attribute__((aligned(1), may_alias)) Unaligned;                     \
        _Atomic int##bits##_t *cell = place;                                                                 \
        switch (access) {                                                                                    \
        case ACCESS_GET: return *(Unaligned *)place;                                                         \
        case ACCESS_GET_VOLATILE: return atomic_load(cell);                                                  \
        case ACCESS_SET: *(Unaligned *)place = operand; break;                                               \
        case ACCESS_SET_RELEASE: atomic_store_explicit(cell, operand, memory_order_release); break;          \
        case ACCESS_SET_VOLATILE: atomic_store(cell, operand); break;                                        \
        case ACCESS_COMPARE_AND_SET: return atomic_compare_exchange_strong(cell, &operand, next);            \
        case ACCESS_COMPARE_AND_EXCHANGE:                                                                    \
            atomic_compare_exchange_strong(cell, &operand, next);                                            \
            return operand;                                                                                  \
        case ACCESS_GET_AND_SET: return atomic_exchange(cell, operand);                                      \
        case ACCESS_GET_AND_ADD: return atomic_fetch_add(cell, operand);                                     \
        case ACCESS_GET_AND_OR: return atomic_fetch_or(cell, operand);                                       \
        case ACCESS_GET_AND_AND: return atomic_fetch_and(cell, operand);                                     \
        case ACCESS_GET_AND_XOR: return atomic_fetch_xor(cell, operand);                                     \
        }                                                                                                    \
        return 0;                                                                                            \
    }

DEFINE_ACCESS_INTEGER(8)
DEFINE_ACCESS_INTEGER(16)
DEFINE_ACCESS_INTEGER(32)
DEFINE_ACCESS_INTEGER(64)

ACCESS_INLINE Value access_reference(Access access, void *place, Object *operand, Object *next)
{
    switch (access) {
    case ACCESS_GET: return object_value(reference_load(place));
    case ACCESS_GET_VOLATILE: return value_load(place, 'L', true);
    case ACCESS_SET_VOLATILE: value_store(place, 'L', object_value(operand), true); return NO_VALUE;
    case ACCESS_COMPARE_AND_SET:
        return int_value(reference_compare_exchange(place, operand, next) == operand);
    case ACCESS_COMPARE_AND_EXCHANGE: return object_value(reference_compare_exchange(place, operand, next));
    case ACCESS_GET_AND_SET:
        for (;;) {
            Object *old = reference_load(place);
            if (reference_compare_exchange(place, old, operand) == old)
                return object_value(old);
        }
    default: reference_store(place, operand); return NO_VALUE; /* it always releases */
    }
}

/* `operands` are slots, as many as the access takes. Floats and doubles are moved and compared as bits. */
ACCESS_INLINE Value access_perform(Access access, char type, void *place, const Value *operands)
{
    int count = access_operand_count(access);
    Value operand = count > 0 ? operands[0] : NO_VALUE;
    Value next = count > 1 ? operands[type == 'J' || type == 'D' ? 2 : 1] : NO_VALUE;
    switch (type) {
    case 'Z': return int_value(access_integer_8(access, place, operand.i & 1, next.i & 1) != 0);
    case 'B': return int_value(access_integer_8(access, place, operand.i, next.i));
    case 'S': return int_value(access_integer_16(access, place, operand.i, next.i));
    case 'C': return int_value((uint16_t)access_integer_16(access, place, operand.i, next.i));
    case 'I':
    case 'F': return int_value(access_integer_32(access, place, operand.i, next.i));
    case 'J':
    case 'D': {
        int64_t outcome = access_integer_64(access, place, operand.j, next.j);
        return access == ACCESS_COMPARE_AND_SET ? int_value((int32_t)outcome) : long_value(outcome);
    }
    default: return access_reference(access, place, operand.object, next.object);
    }
}
