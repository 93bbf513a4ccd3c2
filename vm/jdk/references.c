/* java.lang.ref. The collector runs only while the world is stopped, so a referent is an ordinary field here.
 */
#include "runtime/heap.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

static LibraryField referent = LIBRARY_FIELD(JAVA_LANG("ref/Reference"), "referent");

LEAF_NATIVE(get_referent)
{
    return object_value(library_get(arguments[0].object, &referent));
}

LEAF_NATIVE(refers_to)
{
    return int_value(library_get(arguments[0].object, &referent) == arguments[1].object);
}

LEAF_NATIVE(clear)
{
    library_set(arguments[0].object, &referent, NULL);
    return NO_VALUE;
}

NATIVE(has_pending)
{
    return int_value(heap_has_pending_references());
}

NATIVE(take_pending)
{
    return object_value(heap_take_pending_references());
}

NATIVE(await_pending)
{
    heap_await_pending_references(thread);
    return NO_VALUE;
}

static const Builtin referent_builtins[] = {
    LEAF_BUILTIN("get0", get_referent),
    LEAF_BUILTIN("refersTo0", refers_to),
    LEAF_BUILTIN("clear0", clear),
    BUILTINS_END,
};
static const Builtin pending_builtins[] = {
    BUILTIN("hasReferencePendingList", has_pending),
    BUILTIN("getAndClearReferencePendingList", take_pending),
    BUILTIN("waitForReferencePendingList", await_pending),
    BUILTINS_END,
};
static const Builtin finalizer_builtins[] = {
    BUILTIN("isFinalizationEnabled", native_true),
    BUILTIN("reportComplete", native_nothing), /* statistics for the flight recorder */
    BUILTINS_END,
};

void references_register(void)
{
    builtins_register(JAVA_LANG("ref/Reference"), referent_builtins);
    builtins_register(JAVA_LANG("ref/PhantomReference"), referent_builtins);
    builtins_register(JAVA_LANG("ref/Reference"), pending_builtins);
    builtins_register(JAVA_LANG("ref/Finalizer"), finalizer_builtins);
}
