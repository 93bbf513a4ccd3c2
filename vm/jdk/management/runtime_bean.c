/* RuntimeMXBean and ClassLoadingMXBean, and which optional features the other beans have. */
#include "runtime/class_loader.h"
#include "runtime/safepoint.h"
#include "vm/jdk/management/beans.h"
#include "vm/lifecycle.h"

#include <unistd.h>

static LibraryField supported_features[] = {
    LIBRARY_FIELD(VM_MANAGEMENT, "threadContentionMonitoringSupport"),
    LIBRARY_FIELD(VM_MANAGEMENT, "currentThreadCpuTimeSupport"),
    LIBRARY_FIELD(VM_MANAGEMENT, "otherThreadCpuTimeSupport"),
    LIBRARY_FIELD(VM_MANAGEMENT, "objectMonitorUsageSupport"),
    LIBRARY_FIELD(VM_MANAGEMENT, "synchronizerUsageSupport"),
    LIBRARY_FIELD(VM_MANAGEMENT, "threadAllocatedMemorySupport"),
};

NATIVE(declare_features)
{
    Object *statics = class_mirror(thread->frame->method->holder);
    for (size_t i = 0; i < COUNT_OF(supported_features); i++)
        LIBRARY_VALUE(uint8_t, statics, &supported_features[i]) = true;
    return NO_VALUE;
}

NATIVE(get_process_id)
{
    return int_value(getpid());
}

NATIVE(get_start_time)
{
    return long_value(lifecycle_started_wall_ms);
}

NATIVE(get_uptime)
{
    return long_value((clock_monotonic_ns() - lifecycle_started_ns) / NS_PER_MS);
}

NATIVE(get_safepoint_count)
{
    return long_value((int64_t)safepoint_count());
}

static void count_unless_array(Class *class, void *count)
{
    *(int64_t *)count += !class_is_array(class);
}

NATIVE(get_loaded_class_count)
{
    int64_t count = 0;
    class_for_each(count_unless_array, &count);
    return long_value(count);
}

/* Classes are never unloaded. */
NATIVE(get_unloaded_class_count)
{
    return long_value(0);
}

NATIVE(get_verbose_class)
{
    return int_value(loader_traces_loading);
}

NATIVE(set_verbose_class)
{
    loader_traces_loading = arguments[0].i;
    return NO_VALUE;
}

static const Builtin runtime_builtins[] = {
    BUILTIN("initOptionalSupportFields", declare_features),
    BUILTIN("getProcessId", get_process_id),
    BUILTIN("getStartupTime", get_start_time),
    BUILTIN("getUptime0", get_uptime),
    BUILTIN("getSafepointCount", get_safepoint_count),
    BUILTIN("getTotalClassCount", get_loaded_class_count),
    BUILTIN("getUnloadedClassCount", get_unloaded_class_count),
    BUILTIN("getVerboseClass", get_verbose_class),
    BUILTINS_END,
};

static const Builtin class_loading_builtins[] = {BUILTIN("setVerboseClass", set_verbose_class), BUILTINS_END};

void runtime_bean_register(void)
{
    builtins_register(VM_MANAGEMENT, runtime_builtins);
    builtins_register("sun/management/ClassLoadingImpl", class_loading_builtins);
}
