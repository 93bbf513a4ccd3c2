/* The calls that -fsanitize=thread compiles into sync/. Atomic operations become steps of the explorer, and
 * all the rest is ignored. */
#include "tests/unit/sync/interleavings/explorer.h"

#include <string.h>

/* NOLINTBEGIN(bugprone-reserved-identifier): the compiler chose these names. */

#define IGNORE(name)                                                                                         \
    void __tsan_##name(void)                                                                                 \
    {                                                                                                        \
    }
#define IGNORE_ACCESSES(bytes)                                                                               \
    IGNORE(read##bytes) IGNORE(write##bytes) IGNORE(unaligned_read##bytes) IGNORE(unaligned_write##bytes)

/* clang-format off */
IGNORE(init) IGNORE(func_entry) IGNORE(func_exit) IGNORE(atomic_thread_fence)
IGNORE_ACCESSES(1) IGNORE_ACCESSES(2) IGNORE_ACCESSES(4) IGNORE_ACCESSES(8) IGNORE_ACCESSES(16) IGNORE_ACCESSES(_range)

void *__tsan_memset(void *to, int byte, size_t size) { return memset(to, byte, size); }
void *__tsan_memcpy(void *to, const void *from, size_t size) { return memcpy(to, from, size); }
void *__tsan_memmove(void *to, const void *from, size_t size) { return memmove(to, from, size); }

/* One step that stores `result`, which may be computed from `old`, and returns `answer`. */
#define OPERATION(bits, name, parameters, result, answer) \
    uint##bits##_t __tsan_atomic##bits##_##name parameters \
    { \
        explorer_step(); \
        uint##bits##_t old = *at; \
        *at = (result); \
        if (*at != old) \
            explorer_note_change(); \
        return (answer); \
    }

/* The orderings, which are the last arguments, are not looked at. */
#define OPERATIONS(bits, Word) \
    OPERATION(bits, load, (Word *at), old, old) \
    OPERATION(bits, store, (Word *at, Word value), value, old) \
    OPERATION(bits, exchange, (Word *at, Word value), value, old) \
    OPERATION(bits, fetch_add, (Word *at, Word value), old + value, old) \
    OPERATION(bits, fetch_sub, (Word *at, Word value), old - value, old) \
    OPERATION(bits, compare_exchange_val, (Word *at, Word expected, Word value), \
              old == expected ? value : old, old) \
    int __tsan_atomic##bits##_compare_exchange_strong(Word *at, Word *expected, Word value) \
    { \
        Word wanted = *expected; \
        *expected = __tsan_atomic##bits##_compare_exchange_val(at, wanted, value); \
        return *expected == wanted; \
    } \
    int __tsan_atomic##bits##_compare_exchange_weak(Word *at, Word *expected, Word value) \
    { \
        return __tsan_atomic##bits##_compare_exchange_strong(at, expected, value); \
    }

OPERATIONS(8, uint8_t)
OPERATIONS(32, uint32_t)
OPERATIONS(64, uint64_t)
/* clang-format on */

/* NOLINTEND(bugprone-reserved-identifier) */
