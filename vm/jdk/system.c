/* System, Runtime and their kin: the clocks, the heap's size, and the end of the process. */
#include "runtime/heap.h"
#include "vm/flags.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/lifecycle.h"

#include <string.h>

static LibraryMethod buffer_allocate =
    LIBRARY_METHOD("java/nio/ByteBuffer", "allocate", "(I)Ljava/nio/ByteBuffer;");
static LibraryField buffer_bytes = LIBRARY_FIELD("java/nio/ByteBuffer", "hb");

LEAF_NATIVE(current_time_millis)
{
    return long_value(clock_wall_ns() / NANOS_PER_MILLI);
}

LEAF_NATIVE(nano_time)
{
    return long_value(clock_monotonic_ns());
}

/* Nanoseconds from a given second to now; -1 asks for a nearer second. */
LEAF_NATIVE(nano_time_adjustment)
{
    const int64_t range_s = INT64_C(1) << 32;
    int64_t now_ns = clock_wall_ns();
    int64_t elapsed_s = now_ns / NANOS_PER_SECOND - arguments[0].j;
    if (elapsed_s <= -range_s || elapsed_s >= range_s)
        return long_value(-1);
    return long_value(elapsed_s * NANOS_PER_SECOND + now_ns % NANOS_PER_SECOND);
}

LEAF_NATIVE(available_processors)
{
    return int_value((int32_t)flags.active_processor_count);
}

NATIVE(free_memory)
{
    HeapUsage usage = heap_statistics().total;
    return long_value((int64_t)(usage.committed - usage.used));
}

NATIVE(total_memory)
{
    return long_value((int64_t)heap_statistics().total.committed);
}

NATIVE(max_memory)
{
    return long_value((int64_t)heap_statistics().total.maximum);
}

NATIVE(collect)
{
    if (!flags.disable_explicit_gc)
        heap_collect(thread);
    return NO_VALUE;
}

NATIVE(halt)
{
    lifecycle_halt(thread, arguments[0].i);
}

/* The library's performance counters. No tool can attach to read them, so they live in ordinary buffers. */
static Value new_counter(Thread *thread, int32_t capacity)
{
    return library_call(thread, &buffer_allocate, capacity);
}

static void *counter_bytes(Value counter)
{
    return ARRAY_ELEMENTS(uint8_t, library_get(counter.object, &buffer_bytes));
}

/* (this, name, variability, units, value) */
NATIVE(create_long_counter)
{
    Value counter = new_counter(thread, sizeof(int64_t));
    if (!thread->exception)
        memcpy(counter_bytes(counter), &arguments[4].j, sizeof(int64_t));
    return counter;
}

/* (this, name, variability, units, bytes, capacity) */
NATIVE(create_bytes_counter)
{
    int32_t capacity = arguments[5].i;
    Value counter = native_require(thread, arguments[4].object) ? new_counter(thread, capacity) : NO_VALUE;
    if (thread->exception)
        return NO_VALUE;
    int32_t length = array_length(arguments[4].object);
    memcpy(counter_bytes(counter), ARRAY_ELEMENTS(uint8_t, arguments[4].object),
           (size_t)(length < capacity ? length : capacity));
    return counter;
}

NATIVE(elapsed_ticks)
{
    return long_value(clock_monotonic_ns() - lifecycle_started_ns);
}

NATIVE(ticks_per_second)
{
    return long_value(NANOS_PER_SECOND);
}

static const Builtin system_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    LEAF_BUILTIN("currentTimeMillis", current_time_millis),
    LEAF_BUILTIN("nanoTime", nano_time),
    BUILTINS_END,
};
static const Builtin vm_builtins[] = {
    BUILTIN("initialize", native_nothing),
    LEAF_BUILTIN("getNanoTimeAdjustment", nano_time_adjustment),
    BUILTINS_END,
};
static const Builtin runtime_builtins[] = {
    LEAF_BUILTIN("availableProcessors", available_processors),
    BUILTIN("freeMemory", free_memory),
    BUILTIN("totalMemory", total_memory),
    BUILTIN("maxMemory", max_memory),
    BUILTIN("gc", collect),
    BUILTINS_END,
};
static const Builtin shutdown_builtins[] = {
    BUILTIN("beforeHalt", native_nothing),
    BUILTIN("halt0", halt),
    BUILTINS_END,
};
static const Builtin perf_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("createLong", create_long_counter),
    BUILTIN("createByteArray", create_bytes_counter),
    BUILTIN("highResCounter", elapsed_ticks),
    BUILTIN("highResFrequency", ticks_per_second),
    BUILTIN("attach", native_unsupported),
    BUILTINS_END,
};

void system_register(void)
{
    builtins_register(JAVA_LANG("System"), system_builtins);
    builtins_register("jdk/internal/misc/VM", vm_builtins);
    builtins_register(JAVA_LANG("Runtime"), runtime_builtins);
    builtins_register(JAVA_LANG("Shutdown"), shutdown_builtins);
    builtins_register("jdk/internal/perf/Perf", perf_builtins);
}
