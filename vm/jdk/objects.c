/* java.lang.Object, and the other natives that work on any object: its lock, its hash, its copy. */
#include "runtime/heap.h"
#include "runtime/java_string.h"
#include "runtime/locking.h"
#include "runtime/release.h"
#include "sync/synchronizer.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

#include <string.h>

NATIVE(get_class)
{
    return object_value(class_mirror(object_class(arguments[0].object)));
}

NATIVE(identity_hash)
{
    return int_value(arguments[0].object ? locking_identity_hash(thread, ARGUMENT(0)) : 0);
}

static bool identity_hash_leaf(Thread *thread, const Value *arguments, Value *result)
{
    (void)thread;
    int32_t hash = arguments[0].object ? sync_try_identity_hash(&arguments[0].object->header) : 0;
    if (hash)
        *result = int_value(hash);
    return hash != 0;
}

NATIVE(clone_object)
{
    Class *class = object_class(arguments[0].object);
    if (class_is_subtype(class, core_classes.cloneable))
        return object_value(heap_clone(thread, ARGUMENT(0)));
    throw_new(thread, JAVA_LANG("CloneNotSupportedException"), "%s", class_external_name(class));
    return NO_VALUE;
}

/* Arrays alone: they need no finalizer, and are most of what is cloned. The copy is young, so no card is
 * dirtied. */
static bool clone_object_leaf(Thread *thread, const Value *arguments, Value *result)
{
    const Object *original = arguments[0].object;
    Class *class = object_class(original);
    if (!class_is_array(class))
        return false;
    size_t size = array_size(class, (size_t)array_length(original));
    Object *copy = heap_try_allocate(thread, class, size);
    if (!copy)
        return false;
    size_t header = object_layout.fields_offset;
    memcpy((char *)copy + header, (const char *)original + header, size - header);
    *result = object_value(copy);
    return true;
}

NATIVE(wait_for_notify)
{
    if (arguments[1].j < 0)
        return native_illegal_argument(thread, "timeout value is negative");
    locking_wait(thread, ARGUMENT(0), arguments[1].j);
    return NO_VALUE;
}

NATIVE(notify)
{
    locking_notify(thread, ARGUMENT(0));
    return NO_VALUE;
}

NATIVE(notify_all)
{
    locking_notify_all(thread, ARGUMENT(0));
    return NO_VALUE;
}

NATIVE(holds_lock)
{
    return int_value(native_require(thread, arguments[0].object) && locking_holds(thread, ARGUMENT(0)));
}

NATIVE(intern)
{
    return object_value(string_intern(thread, ARGUMENT(0)));
}

static const Builtin object_builtins[] = {
    BUILTIN("getClass", get_class),
    LEAF_BUILTIN("hashCode", identity_hash),
    LEAF_BUILTIN("clone", clone_object),
    BUILTIN("wait0", wait_for_notify),
    BUILTIN("notify", notify),
    BUILTIN("notifyAll", notify_all),
    BUILTINS_END,
};
static const Builtin unwrapped_object_builtins[] = {{"wait", "(J)V", wait_for_notify, NULL}, BUILTINS_END};
static const Builtin system_builtins[] = {LEAF_BUILTIN("identityHashCode", identity_hash), BUILTINS_END};
static const Builtin thread_builtins[] = {BUILTIN("holdsLock", holds_lock), BUILTINS_END};
static const Builtin string_builtins[] = {BUILTIN("intern", intern), BUILTINS_END};

void objects_register(void)
{
    builtins_register(JAVA_LANG("Object"), object_builtins);
    /* With virtual threads, wait(long) became Java code round wait0. */
    if (!release.has_thread_holder)
        builtins_register(JAVA_LANG("Object"), unwrapped_object_builtins);
    builtins_register(JAVA_LANG("System"), system_builtins);
    builtins_register(JAVA_LANG("Thread"), thread_builtins);
    builtins_register(JAVA_LANG("String"), string_builtins);
}
