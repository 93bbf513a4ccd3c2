/* A hash map from pointers (often symbols) to pointers. `PointerMap map = {0};` is an empty one.
 * Keys are never NULL. The caller does any locking. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct PointerMapEntry {
    const void *key;
    void *value;
} PointerMapEntry;

typedef struct PointerMap {
    PointerMapEntry *entries;
    size_t count;
    size_t capacity; /* zero or a power of two */
} PointerMap;

/* NULL if the key is absent. */
void *pointer_map_get(const PointerMap *map, const void *key);

/* These two return the value that the key had before, or NULL. */
void *pointer_map_put(PointerMap *map, const void *key, void *value);
void *pointer_map_remove(PointerMap *map, const void *key);

/* Visits the entries in no particular order; no key may be added or removed meanwhile.
 *     for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&map, entry));) */
PointerMapEntry *pointer_map_next(const PointerMap *map, const PointerMapEntry *previous);

void pointer_map_free(PointerMap *map);
