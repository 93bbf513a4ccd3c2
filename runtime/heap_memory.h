/* Address space from the operating system. It is zeroed, and costs nothing until it is touched. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#define KILOBYTE ((size_t)1 << 10)
#define MEGABYTE ((size_t)1 << 20)
#define GIGABYTE ((size_t)1 << 30)

static inline size_t size_align_up(size_t size, size_t power_of_two)
{
    return (size + power_of_two - 1) & ~(power_of_two - 1);
}

static inline size_t size_min(size_t first, size_t second)
{
    return first < second ? first : second;
}

static inline size_t size_max(size_t first, size_t second)
{
    return first > second ? first : second;
}

/* Both return NULL if there is no room. The second stays between two addresses. */
void *memory_reserve(size_t size);
void *memory_reserve_between(size_t size, uintptr_t lowest, uintptr_t limit);

/* Zeroes a range by giving its pages back. `start` is at the start of a page, and nothing is in use in the
 * rest of the last page. */
void memory_release(void *start, size_t size);

/* What `ulimit -v` allows in all. */
size_t memory_address_limit(void);
