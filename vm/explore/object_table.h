/* A side table from objects to C data. It follows them as they move, and does not keep them alive. */
#pragma once

#include "classfile/support/pointer_map.h"
#include "runtime/value.h"

/* For a WeakTableSweep: rekeys the map, and gives `release` the value of each object that has died. */
void object_table_sweep(PointerMap *table, RootVisitor follow, void *context, void (*release)(void *value));

/* The object's value, made zeroed and of that size if it has none. The key may be any other pointer too. */
void *object_table_obtain(PointerMap *table, const void *key, size_t size);
