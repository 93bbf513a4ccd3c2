/* MemoryMXBean, and the beans of pools and their managers. The pools have no usage thresholds, and say so. */
#include "runtime/class_loader.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "vm/jdk/management/beans.h"
#include "vm/jdk/management/pools.h"

#define POOL_IMPL "sun/management/MemoryPoolImpl"
#define MANAGER_IMPL "sun/management/MemoryManagerImpl"
#define NO_THRESHOLD INT64_C(-1)

static LibraryClass pool_interface = LIBRARY_CLASS("java/lang/management/MemoryPoolMXBean");
static LibraryClass manager_interface = LIBRARY_CLASS("java/lang/management/MemoryManagerMXBean");
static LibraryMethod pool_constructor = LIBRARY_METHOD(POOL_IMPL, "<init>", "(Ljava/lang/String;ZJJ)V");
static LibraryMethod manager_constructor = LIBRARY_METHOD(MANAGER_IMPL, "<init>", "(Ljava/lang/String;)V");
static LibraryMethod collector_constructor =
    LIBRARY_METHOD("sun/management/GarbageCollectorImpl", "<init>", "(Ljava/lang/String;)V");
static LibraryMethod extended_collector_constructor =
    LIBRARY_METHOD(EXTENDED_COLLECTOR_IMPL, "<init>", "(Ljava/lang/String;)V");

/* Each has one bean, made on first need. */
static _Atomic Handle pool_beans[POOL_COUNT];
static _Atomic Handle manager_beans[MANAGER_COUNT];

static Object *keep_first(_Atomic Handle *place, Object *bean)
{
    if (!bean)
        return NULL;
    Handle earlier = NULL;
    return atomic_compare_exchange_strong(place, &earlier, root_permanent(bean)) ? bean : *earlier;
}

static size_t position_of(_Atomic Handle *beans, size_t count, const Object *bean)
{
    size_t position = 0;
    while (position + 1 < count && handle_object(beans[position]) != bean)
        position++;
    return position;
}

static Pool pool_of(const Object *bean)
{
    return (Pool)position_of(pool_beans, POOL_COUNT, bean);
}

Manager memory_beans_manager_of(const Object *bean)
{
    return (Manager)position_of(manager_beans, MANAGER_COUNT, bean);
}

Handle memory_beans_of_manager(Manager manager)
{
    return manager_beans[manager];
}

static Object *pool_bean_at(Thread *thread, size_t index, const void *pools)
{
    Pool pool = ((const Pool *)pools)[index];
    if (pool_beans[pool])
        return *pool_beans[pool];
    Handle name = handle_new(thread, string_new(thread, pool_names[pool]));
    bool is_heap = pool != POOL_CLASSES;
    return keep_first(
        &pool_beans[pool],
        *name ? library_new(thread, &pool_constructor, name, is_heap, NO_THRESHOLD, NO_THRESHOLD) : NULL);
}

static Object *manager_bean_at(Thread *thread, size_t index, const void *managers)
{
    Manager manager = ((const Manager *)managers)[index];
    if (manager_beans[manager])
        return *manager_beans[manager];
    /* The jdk.management module may be absent. */
    bool is_extended = loader_try_load(thread, boot_loader, SYMBOL(EXTENDED_COLLECTOR_IMPL));
    LibraryMethod *constructor = is_extended ? &extended_collector_constructor : &collector_constructor;
    if (manager == MANAGER_CLASSES)
        constructor = &manager_constructor;
    Handle name = handle_new(thread, thread->exception ? NULL : string_new(thread, manager_names[manager]));
    return keep_first(&manager_beans[manager], *name ? library_new(thread, constructor, name) : NULL);
}

/* MANAGER_COUNT asks for all of them, as POOL_COUNT does below. */
static Value list_pools(Thread *thread, Manager manager)
{
    Pool pools[POOL_COUNT];
    size_t count = 0;
    for (Pool pool = 0; pool < POOL_COUNT; pool++)
        if (manager == MANAGER_COUNT || pool_is_managed_by(pool, manager))
            pools[count++] = pool;
    return object_value(
        native_build_array(thread, library_class(thread, &pool_interface), count, pool_bean_at, pools));
}

static Value list_managers(Thread *thread, Pool pool)
{
    Manager managers[MANAGER_COUNT];
    size_t count = 0;
    for (Manager manager = 0; manager < MANAGER_COUNT; manager++)
        if (pool == POOL_COUNT || pool_is_managed_by(pool, manager))
            managers[count++] = manager;
    return object_value(native_build_array(thread, library_class(thread, &manager_interface), count,
                                           manager_bean_at, managers));
}

NATIVE(get_all_pools)
{
    return list_pools(thread, MANAGER_COUNT);
}

NATIVE(get_all_managers)
{
    return list_managers(thread, POOL_COUNT);
}

NATIVE(get_pools_of_manager)
{
    return list_pools(thread, memory_beans_manager_of(*ARGUMENT(0)));
}

NATIVE(get_managers_of_pool)
{
    return list_managers(thread, pool_of(*ARGUMENT(0)));
}

NATIVE(get_total_usage)
{
    bool of_heap = arguments[1].i;
    return object_value(
        pools_usage_object(thread, of_heap ? heap_statistics().total : pool_usage(POOL_CLASSES)));
}

NATIVE(get_usage)
{
    return object_value(pools_usage_object(thread, pool_usage(pool_of(*ARGUMENT(0)))));
}

NATIVE(get_peak_usage)
{
    return object_value(pools_usage_object(thread, pool_peak_usage(pool_of(*ARGUMENT(0)))));
}

NATIVE(get_collection_usage)
{
    Pool pool = pool_of(*ARGUMENT(0));
    return object_value(pool == POOL_CLASSES ? NULL
                                             : pools_usage_object(thread, pool_usage_after_collection(pool)));
}

NATIVE(reset_peak_usage)
{
    pool_reset_peak_usage(pool_of(*ARGUMENT(0)));
    return NO_VALUE;
}

NATIVE(get_verbose)
{
    return int_value(heap_traces_collections);
}

NATIVE(set_verbose)
{
    heap_traces_collections = arguments[1].i;
    return NO_VALUE;
}

static const Builtin memory_builtins[] = {
    BUILTIN("getMemoryPools0", get_all_pools),
    BUILTIN("getMemoryManagers0", get_all_managers),
    BUILTIN("getMemoryUsage0", get_total_usage),
    BUILTIN("setVerboseGC", set_verbose),
    BUILTINS_END,
};

static const Builtin pool_builtins[] = {
    BUILTIN("getUsage0", get_usage),
    BUILTIN("getPeakUsage0", get_peak_usage),
    BUILTIN("getCollectionUsage0", get_collection_usage),
    BUILTIN("resetPeakUsage0", reset_peak_usage),
    BUILTIN("getMemoryManagers0", get_managers_of_pool),
    BUILTINS_END,
};

static const Builtin manager_builtins[] = {BUILTIN("getMemoryPools0", get_pools_of_manager), BUILTINS_END};
static const Builtin vm_builtins[] = {BUILTIN("getVerboseGC", get_verbose), BUILTINS_END};

void memory_beans_register(void)
{
    builtins_register("sun/management/MemoryImpl", memory_builtins);
    builtins_register(POOL_IMPL, pool_builtins);
    builtins_register(MANAGER_IMPL, manager_builtins);
    builtins_register(VM_MANAGEMENT, vm_builtins);
}
