#include "vm/explore/object_table.h"

#include "classfile/support/checked_memory.h"

void object_table_sweep(PointerMap *table, RootVisitor follow, void *context, void (*release)(void *value))
{
    PointerMap moved = {0};
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(table, entry));) {
        Object *object = (Object *)entry->key;
        follow(&object, context);
        if (object)
            pointer_map_put(&moved, object, entry->value);
        else
            release(entry->value);
    }
    pointer_map_free(table);
    *table = moved;
}

void *object_table_obtain(PointerMap *table, const void *key, size_t size)
{
    void *value = pointer_map_get(table, key);
    if (!value)
        pointer_map_put(table, key, value = checked_calloc(1, size));
    return value;
}
