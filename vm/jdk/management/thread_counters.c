/* ThreadMXBean's numbers: how many threads, their processor time, and what they have allocated. */
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/java_thread.h"
#include "runtime/safepoint.h"
#include "vm/jdk/management/beans.h"
#include "vm/jdk/management/pools.h"

#include <string.h>
#include <time.h>

/* The library's id for the calling thread, and its answer for one that is not alive. */
enum { CURRENT_THREAD_ID = 0, NOT_ALIVE = -1 };

/* The low bits of a Linux CPU clock's id say what it counts. */
enum { CPU_CLOCK_KIND_MASK = 3, CPU_CLOCK_USER_ONLY = 1 };

typedef int64_t (*Measure)(const Thread *subject);

/* The library asks before it measures. Measuring costs nothing when nobody asks, so only it obeys these. */
static _Atomic bool cpu_time_enabled = true;
static _Atomic bool allocated_memory_enabled = true;

static int64_t read_cpu_clock(const Thread *subject, bool user_only)
{
    /* It has no native thread yet. */
    if (subject->native_id == 0)
        return 0;
    clockid_t clock;
    struct timespec time;
    if (pthread_getcpuclockid(subject->native, &clock) != 0 ||
        clock_gettime(user_only ? (clock & ~CPU_CLOCK_KIND_MASK) | CPU_CLOCK_USER_ONLY : clock, &time) != 0)
        return NOT_ALIVE;
    return time.tv_sec * 1000 * NS_PER_MS + time.tv_nsec;
}

static int64_t cpu_time_ns(const Thread *subject)
{
    return read_cpu_clock(subject, false);
}

static int64_t user_time_ns(const Thread *subject)
{
    return read_cpu_clock(subject, true);
}

static int64_t allocated_bytes(const Thread *subject)
{
    return subject->counters.allocated_bytes - (subject->allocation_end - subject->allocation_top);
}

/* Replaces each thread id with that thread's measure. */
typedef struct Survey {
    Measure measure;
    int64_t *values;
    size_t count;
} Survey;

static void run_survey(Thread *thread, void *context)
{
    (void)thread;
    const Survey *survey = context;
    PointerMap by_id = {0};
    for (Thread *each = threads_first(); each; each = each->next)
        if (each->object && thread_id(each) > 0)
            pointer_map_put(&by_id, (void *)(intptr_t)thread_id(each), each);
    for (size_t i = 0; i < survey->count; i++) {
        const Thread *subject = pointer_map_get(&by_id, (void *)(intptr_t)survey->values[i]);
        survey->values[i] = subject ? survey->measure(subject) : NOT_ALIVE;
    }
    pointer_map_free(&by_id);
}

/* Others are measured with the world stopped, where none can end or be halfway through an allocation. */
static Value measure_one(Thread *thread, int64_t id, Measure measure)
{
    if (id == CURRENT_THREAD_ID)
        return long_value(measure(thread));
    safepoint_inspect(thread, run_survey, &(Survey){measure, &id, 1});
    return long_value(id);
}

static Value measure_each(Thread *thread, Handle ids, Handle results, Measure measure)
{
    size_t count = (size_t)array_length(*ids);
    Survey survey = {measure, checked_calloc(count + 1, sizeof(int64_t)), count};
    memcpy(survey.values, ARRAY_ELEMENTS(int64_t, *ids), count * sizeof(int64_t));
    safepoint_inspect(thread, run_survey, &survey);
    memcpy(ARRAY_ELEMENTS(int64_t, *results), survey.values, count * sizeof(int64_t));
    free(survey.values);
    return NO_VALUE;
}

#define MEASURE_NATIVES(measure)                                                                             \
    NATIVE(get_##measure)                                                                                    \
    {                                                                                                        \
        return measure_one(thread, arguments[0].j, measure);                                                 \
    }                                                                                                        \
    NATIVE(get_each_##measure)                                                                               \
    {                                                                                                        \
        return measure_each(thread, ARGUMENT(0), ARGUMENT(1), measure);                                      \
    }

MEASURE_NATIVES(cpu_time_ns)
MEASURE_NATIVES(user_time_ns)
MEASURE_NATIVES(allocated_bytes)

#define SWITCH_NATIVES(name)                                                                                 \
    NATIVE(get_##name)                                                                                       \
    {                                                                                                        \
        return int_value(name);                                                                              \
    }                                                                                                        \
    NATIVE(set_##name)                                                                                       \
    {                                                                                                        \
        name = arguments[0].i;                                                                               \
        return NO_VALUE;                                                                                     \
    }

SWITCH_NATIVES(cpu_time_enabled)
SWITCH_NATIVES(allocated_memory_enabled)
SWITCH_NATIVES(thread_contention_monitoring)

NATIVE(get_total_allocated_bytes)
{
    return long_value(pools_allocated_bytes());
}

static void forget_contention_times(Thread *thread, void *context)
{
    (void)thread, (void)context;
    for (Thread *each = threads_first(); each; each = each->next)
        each->counters.blocked_ns = each->counters.waited_ns = each->counters.status_since_ns = 0;
}

/* The library only ever asks for all threads. */
NATIVE(reset_contention_times)
{
    safepoint_inspect(thread, forget_contention_times, NULL);
    return NO_VALUE;
}

NATIVE(reset_peak_count)
{
    threads_reset_peak();
    return NO_VALUE;
}

NATIVE(get_started_count)
{
    return long_value(threads_totals().started);
}

NATIVE(get_live_count)
{
    return int_value((int32_t)threads_totals().live);
}

NATIVE(get_peak_count)
{
    return int_value((int32_t)threads_totals().peak);
}

NATIVE(get_daemon_count)
{
    return int_value((int32_t)threads_totals().daemons);
}

static const Builtin vm_builtins[] = {
    BUILTIN("isThreadContentionMonitoringEnabled", get_thread_contention_monitoring),
    BUILTIN("isThreadCpuTimeEnabled", get_cpu_time_enabled),
    BUILTIN("isThreadAllocatedMemoryEnabled", get_allocated_memory_enabled),
    BUILTIN("getTotalThreadCount", get_started_count),
    BUILTIN("getLiveThreadCount", get_live_count),
    BUILTIN("getPeakThreadCount", get_peak_count),
    BUILTIN("getDaemonThreadCount", get_daemon_count),
    BUILTINS_END,
};

static const Builtin thread_builtins[] = {
    BUILTIN("getThreadTotalCpuTime0", get_cpu_time_ns),
    BUILTIN("getThreadTotalCpuTime1", get_each_cpu_time_ns),
    BUILTIN("getThreadUserCpuTime0", get_user_time_ns),
    BUILTIN("getThreadUserCpuTime1", get_each_user_time_ns),
    BUILTIN("getThreadAllocatedMemory0", get_allocated_bytes),
    BUILTIN("getThreadAllocatedMemory1", get_each_allocated_bytes),
    BUILTIN("getTotalThreadAllocatedMemory", get_total_allocated_bytes),
    BUILTIN("setThreadCpuTimeEnabled0", set_cpu_time_enabled),
    BUILTIN("setThreadAllocatedMemoryEnabled0", set_allocated_memory_enabled),
    BUILTIN("setThreadContentionMonitoringEnabled0", set_thread_contention_monitoring),
    BUILTIN("resetContentionTimes0", reset_contention_times),
    BUILTIN("resetPeakThreadCount0", reset_peak_count),
    BUILTINS_END,
};

void thread_counters_register(void)
{
    builtins_register(VM_MANAGEMENT, vm_builtins);
    builtins_register("sun/management/ThreadImpl", thread_builtins);
}
