/* Just enough of a VM to run the real heap and synchronizer with no class library: one thread, whose roots
 * are its handles and one lock record, and a few classes made by hand. */
#pragma once

#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/heap_memory.h"
#include "tests/unit/run_tests.h"

#include <check.h>

typedef struct SmallVm {
    Thread *thread;
    LockRecord record;
    Class *node, *mirror, *objects, *bytes;
    Class *soft, *weak, *final, *phantom;
    const char *thrown; /* the last exception's class, or an OutOfMemoryError's message */
    int wake_count;     /* calls of threads_wake_dormant() */
} SmallVm;

extern SmallVm vm;

/* Nodes and references share one layout, which suits references of either width. */
enum { NODE_ID = 16, NODE_LEFT = 24, NODE_RIGHT = 32, NODE_BYTES = 48 };
enum { REFERENCE_NEXT = NODE_LEFT, REFERENCE_DISCOVERED = NODE_RIGHT, REFERENCE_REFERENT = 40 };

/* References and class pointers, each narrow or wide, for tcase_add_loop_test(). */
enum { LAYOUT_COUNT = 4 };

HeapSettings small_vm_settings(int layout, size_t maximum_bytes);
void small_vm_start(HeapSettings settings);

Handle hold(Object *object);
Object *new_node(int64_t id);
int64_t node_id(const Object *node);
/* Allocates garbage until a young collection has run. */
void collect_young(void);
