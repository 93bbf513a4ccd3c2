#include "classfile/support/array.h"

#include "classfile/support/checked_memory.h"

void *array_grow(void *items, size_t *capacity, size_t item_size)
{
    *capacity = *capacity ? 2 * *capacity : 8;
    return checked_realloc(items, *capacity * item_size);
}
