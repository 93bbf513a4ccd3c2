/* Parts of HotSpot that the library asks after, and can do without. */
#include "runtime/safepoint.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/launch.h"

/* There is no archive of class data, so the library builds its start-up state itself. */
static const Builtin class_data_sharing_builtins[] = {
    BUILTIN("isDumpingClassList0", native_false),
    BUILTIN("isDumpingArchive0", native_false),
    BUILTIN("isSharingEnabled0", native_false),
    BUILTIN("getCDSConfigStatus", native_false),
    BUILTIN("getRandomSeedForDumping", native_false),
    BUILTIN("needsClassInitBarrier0", native_false),
    LEAF_BUILTIN("initializeFromArchive", native_nothing),
    BUILTINS_END,
};

/* Without continuations the library gives each virtual thread a native thread of its own. */
static const Builtin support_builtins[] = {BUILTIN("isSupported0", native_false), BUILTINS_END};

/* The library may start its thread for unblocking continuations all the same. No work ever comes for it. */
NATIVE(await_continuations)
{
    static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
    static WaitQueue never_woken;
    pthread_mutex_lock(&guard);
    wait_queue_wait(thread, &never_woken, &guard);
    pthread_mutex_unlock(&guard);
    return object_value(NULL);
}

static const Builtin virtual_thread_builtins[] = {
    BUILTIN("takeVirtualThreadListToUnblock", await_continuations),
    BUILTINS_END,
};

/* The exception that Linker specifies for a platform that has none. */
NATIVE(refuse_linker)
{
    throw_new(thread, JAVA_LANG("UnsupportedOperationException"),
              "syncvm does not support java.lang.foreign.Linker");
    return NO_VALUE;
}

static const Builtin linker_builtins[] = {BUILTIN("nativeLinker", refuse_linker), BUILTINS_END};
static const Builtin incubating_linker_builtins[] = {BUILTIN("registerNatives", native_unsupported),
                                                     BUILTINS_END};

/* With no vector registers to offer, the Vector API computes in plain Java, as under `java -Xint`. */
NATIVE(get_max_lane_count)
{
    return int_value(-1);
}

NATIVE(get_processor_features)
{
    return object_value(native_symbol_string(thread, SYMBOL("")));
}

static const Builtin vector_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("getMaxLaneCount", get_max_lane_count),
    BUILTIN("getCPUFeatures", get_processor_features),
    BUILTINS_END,
};

static const Builtin container_builtins[] = {
    BUILTIN("isUseContainerSupport", native_false),
    BUILTIN("isContainerized0", native_false),
    BUILTINS_END,
};

NATIVE(is_preview_enabled)
{
    return int_value(launch.enable_preview);
}

static const Builtin preview_builtins[] = {BUILTIN("isPreviewEnabled", is_preview_enabled), BUILTINS_END};
static const Builtin atomic_long_builtins[] = {BUILTIN("VMSupportsCS8", native_true), BUILTINS_END};

void optional_features_register(void)
{
    builtins_register("jdk/internal/misc/CDS", class_data_sharing_builtins);
    builtins_register("jdk/internal/vm/ContinuationSupport", support_builtins);
    builtins_register(JAVA_LANG("VirtualThread"), virtual_thread_builtins);
    builtins_register("jdk/internal/vm/ForeignLinkerSupport", support_builtins);
    builtins_register(JAVA_LANG("foreign/Linker"), linker_builtins);
    builtins_register("jdk/internal/foreign/abi/ProgrammableInvoker", incubating_linker_builtins);
    builtins_register("jdk/internal/foreign/abi/ProgrammableUpcallHandler", incubating_linker_builtins);
    builtins_register("jdk/internal/vm/vector/VectorSupport", vector_builtins);
    builtins_register("jdk/internal/platform/CgroupMetrics", container_builtins);
    builtins_register("jdk/internal/misc/PreviewFeatures", preview_builtins);
    builtins_register("java/util/concurrent/atomic/AtomicLong", atomic_long_builtins);
}
