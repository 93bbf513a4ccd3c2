/* Open addressing with linear probing, at most three quarters full. */
#include "classfile/support/pointer_map.h"

#include "classfile/support/checked_memory.h"

#include <stdint.h>

static size_t home_of(const PointerMap *map, const void *key)
{
    /* Multiplying by 2^64 over the golden ratio spreads aligned addresses into the high bits. */
    uint64_t bits = (uintptr_t)key;
    return ((bits ^ bits >> 32) * UINT64_C(0x9e3779b97f4a7c15) >> 32) & (map->capacity - 1);
}

/* The key's entry, or the empty one where it would go. */
static PointerMapEntry *probe(const PointerMap *map, const void *key)
{
    size_t position = home_of(map, key);
    while (map->entries[position].key && map->entries[position].key != key)
        position = (position + 1) & (map->capacity - 1);
    return &map->entries[position];
}

static void grow(PointerMap *map)
{
    PointerMap old = *map;
    map->capacity = old.capacity ? 2 * old.capacity : 16;
    map->entries = checked_calloc(map->capacity, sizeof *map->entries);
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&old, entry));)
        *probe(map, entry->key) = *entry;
    free(old.entries);
}

void *pointer_map_get(const PointerMap *map, const void *key)
{
    return map->count ? probe(map, key)->value : NULL;
}

void *pointer_map_put(PointerMap *map, const void *key, void *value)
{
    if (4 * map->count >= 3 * map->capacity)
        grow(map);
    PointerMapEntry *entry = probe(map, key);
    void *previous = entry->value;
    map->count += !entry->key;
    *entry = (PointerMapEntry){key, value};
    return previous;
}

void *pointer_map_remove(PointerMap *map, const void *key)
{
    PointerMapEntry *entry = map->count ? probe(map, key) : NULL;
    if (!entry || !entry->key)
        return NULL;
    void *previous = entry->value;
    size_t mask = map->capacity - 1;
    size_t hole = entry - map->entries;
    /* A hole would end the search for the keys that probed past it, so those move back. */
    for (size_t next = (hole + 1) & mask; map->entries[next].key; next = (next + 1) & mask) {
        if (((next - home_of(map, map->entries[next].key)) & mask) >= ((next - hole) & mask)) {
            map->entries[hole] = map->entries[next];
            hole = next;
        }
    }
    map->entries[hole] = (PointerMapEntry){0};
    map->count--;
    return previous;
}

PointerMapEntry *pointer_map_next(const PointerMap *map, const PointerMapEntry *previous)
{
    for (size_t position = previous ? previous - map->entries + 1 : 0; position < map->capacity; position++)
        if (map->entries[position].key)
            return &map->entries[position];
    return NULL;
}

void pointer_map_free(PointerMap *map)
{
    free(map->entries);
    *map = (PointerMap){0};
}
