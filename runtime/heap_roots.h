/* Roots that outlive a call, and side tables that follow objects without keeping them alive.
 * Thread-safe; callers are in the VM (not in a safe region); none of these collects. */
#pragma once

#include "runtime/value.h"

/* Holds that object for ever, and is never written again, which lets young collections skip most of them. */
Handle root_permanent(Object *object);

/* May be written freely. A weak root becomes NULL when its object dies. */
Handle root_global(Object *object);
Handle root_weak(Object *object);
void root_delete(Handle root);

typedef enum RootKind { ROOT_NONE, ROOT_GLOBAL, ROOT_WEAK } RootKind;
RootKind root_kind(Handle handle);

/* Calls `follow` on every entry of a table; the entry is then the object's new address, or NULL if it died.
 */
typedef void (*WeakTableSweep)(RootVisitor follow, void *context);

/* Has `sweep` called once in each collection, with the world stopped. It must not read the objects. */
void roots_add_weak_table(WeakTableSweep sweep);

/* The rest are for the collectors. With `only_young`, roots that are known to hold old objects are skipped.
 */
void roots_visit_strong(RootVisitor visit, bool only_young);
void roots_visit_weak(RootVisitor follow);
