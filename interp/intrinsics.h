/* Hot methods of the library that run as C, without a frame. Each is a LeafFunction: where the method would
 * throw, its leaf declines and the method itself runs, so messages and stack traces are the library's own. */
#pragma once

#include "runtime/builtin.h"

/* The head of a leaf, whose body sees `arguments` and `result`. */
#define LEAF(name)                                                                                           \
    static bool name(__attribute__((unused)) Thread *thread, const Value *arguments, Value *result)

/* A whole leaf that never declines. */
#define PURE_LEAF(name, expression)                                                                          \
    LEAF(name)                                                                                               \
    {                                                                                                        \
        *result = (expression);                                                                              \
        return true;                                                                                         \
    }

static inline bool array_has_range(const Object *array, int32_t start, int32_t count)
{
    return array && start >= 0 && count >= 0 && count <= array_length(array) - start;
}

void intrinsics_register_arrays(void);
void intrinsics_register_numbers(void);
void intrinsics_register_strings(void);
