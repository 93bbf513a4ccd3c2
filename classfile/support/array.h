/* A growable array of any type.
 *
 *     ARRAY(int) numbers = {0};
 *     ARRAY_PUSH(&numbers, 7);
 *     for (size_t i = 0; i < numbers.count; i++) use(numbers.items[i]);
 *     ARRAY_FREE(&numbers);
 *
 * The macros evaluate `array` more than once. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

#define ARRAY(Type)                                                                                          \
    struct {                                                                                                 \
        Type *items;                                                                                         \
        size_t count;                                                                                        \
        size_t capacity;                                                                                     \
    }

#define ARRAY_PUSH(array, ...)                                                                               \
    do {                                                                                                     \
        if (!(array)->items || (array)->count == (array)->capacity)                                          \
            (array)->items = array_grow((void *)(array)->items, &(array)->capacity, sizeof *(array)->items); \
        (array)->items[(array)->count] = (__VA_ARGS__);                                                      \
        (array)->count++;                                                                                    \
    } while (0)

#define ARRAY_POP(array) ((array)->items[--(array)->count])

#define ARRAY_FREE(array)                                                                                    \
    (free((void *)(array)->items), (array)->items = NULL, (array)->count = (array)->capacity = 0)

/* The number of elements in a plain C array. */
#define COUNT_OF(elements) (sizeof(elements) / sizeof((elements)[0]))

/* For ARRAY_PUSH: doubles *capacity and returns the items in their new place. */
void *array_grow(void *items, size_t *capacity, size_t item_size) __attribute__((returns_nonnull));
