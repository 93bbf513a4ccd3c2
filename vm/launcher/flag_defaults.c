#include "vm/launcher/flag_defaults.h"

#include <inttypes.h>
#include <sched.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "vm/flags.h"
#include "vm/launcher/knobs.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

/* A 4-byte reference that counts in eights reaches 32 GB, from which the heap's own margins must come. */
#define LARGEST_COMPRESSED_HEAP_BYTES ((size_t)(31 * FLAG_GB))
enum { SMALLEST_HEAP_BYTES = 2 * FLAG_MB, SMALLEST_STACK_KB = 136 };

static bool was_given(const char *name)
{
    FlagOrigin origin = flag_origin(flag_find(name));
    return origin == FLAG_COMMAND_LINE || origin == FLAG_ENVIRONMENT;
}

static void decide(const char *name, int64_t value)
{
    flag_set_number(flag_find(name), value, FLAG_ERGONOMIC);
}

static const char *fate_of(const Flag *flag)
{
    if (flag->eras == ERAS_17_25)
        return "JDK 8 deflates at every safepoint";
    if (flag->eras == ERAS_8_17)
        return "JDK 18 dropped biased locking";
    if (text_is_one_of(flag->name, "TraceBiasedLocking TraceMonitorInflation"))
        return "JDK 9 dropped it for -Xlog; -XX:+TraceLocking works in every era";
    if (text_is_one_of(flag->name, "SyncKnobs SyncFlags MonitorInUseLists"))
        return "JDK 12 dropped it";
    return "JDK 15 dropped it";
}

static bool settle_era(void)
{
    int64_t era = flags.locking_era;
    if (era != 8 && era != 17 && era != 25)
        return launcher_refuse("LockingEra=%" PRId64 " is not an era: choose 8, 17 or 25.", era);
    FlagEras current = era == 8 ? ERAS_8 : era == 17 ? ERAS_17 : ERAS_25;
    for (const Flag *flag = flag_table; flag < flag_table + flag_count; flag++) {
        if (!(flag->eras & current) && flag_origin(flag) != FLAG_DEFAULT) {
            launcher_warn("%s has no effect in era %" PRId64 ": %s", flag->name, era, fate_of(flag));
            flag_reset(flag);
        }
    }
    if (flags.use_heavy_monitors || (era != 8 && !was_given("UseBiasedLocking")))
        decide("UseBiasedLocking", false);
    if (era != 8 && !was_given("BiasedLockingStartupDelay"))
        decide("BiasedLockingStartupDelay", 0);
    if (flags.monitor_in_use_lists)
        launcher_warn(
            "MonitorInUseLists has no effect here: deflation always walks only the monitors in use");
    if (flags.sync_knobs)
        knobs_warn_of_idle(flags.sync_knobs);
    return true;
}

/* The first two numbers in one of the files that limit a container; 0 where there is no limit. */
static void read_container_limit(const char *path, int64_t numbers[2])
{
    size_t length;
    char *text = text_read_file(path, 100, &length);
    for (int i = 0; i < 2; i++)
        numbers[i] = text ? strtoll(text, &text, 10) : 0;
}

static size_t usable_memory_bytes(void)
{
    int64_t installed = (int64_t)sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE), limit[2];
    read_container_limit("/sys/fs/cgroup/memory.max", limit);
    return (size_t)(limit[0] > 0 && limit[0] < installed ? limit[0] : installed);
}

static int64_t usable_processors(void)
{
    cpu_set_t allowed;
    int64_t count = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed)
                                                                        : sysconf(_SC_NPROCESSORS_ONLN);
    int64_t quota_and_period[2];
    read_container_limit("/sys/fs/cgroup/cpu.max", quota_and_period);
    int64_t share = quota_and_period[1] > 0 ? (quota_and_period[0] - 1) / quota_and_period[1] + 1 : count;
    return share < count ? share : count;
}

static bool refuse_to_start(const char *cause)
{
    return launcher_refuse("Error occurred during initialization of VM\n%s", cause);
}

static size_t default_max_heap_bytes(void)
{
    size_t bytes = usable_memory_bytes() / 4 / FLAG_MB * FLAG_MB;
    if (bytes > LARGEST_COMPRESSED_HEAP_BYTES)
        bytes = LARGEST_COMPRESSED_HEAP_BYTES;
    return bytes > flags.initial_heap_bytes ? bytes : flags.initial_heap_bytes;
}

static bool settle_heap(void)
{
    if (flags.max_heap_bytes == 0)
        decide("MaxHeapSize", (int64_t)default_max_heap_bytes());
    if (flags.max_heap_bytes < SMALLEST_HEAP_BYTES)
        return refuse_to_start("Too small maximum heap: the least is -Xmx2m, and a bare number counts bytes");
    if (flags.initial_heap_bytes > flags.max_heap_bytes)
        return refuse_to_start("Initial heap size set to a larger value than the maximum heap size");
    if (flags.max_heap_bytes > LARGEST_COMPRESSED_HEAP_BYTES) {
        if (flags.use_compressed_oops && was_given("UseCompressedOops"))
            launcher_warn("UseCompressedOops is off: the heap is too large for 4-byte references");
        decide("UseCompressedOops", false);
    }
    if (flags.locking_era == 8 && !flags.use_compressed_oops) {
        if (flags.use_compressed_class_pointers && was_given("UseCompressedClassPointers"))
            launcher_warn("UseCompressedClassPointers is off: in era 8 it needs UseCompressedOops");
        decide("UseCompressedClassPointers", false);
    }
    return true;
}

static bool settle_threads(void)
{
    if (flags.active_processor_count <= 0)
        decide("ActiveProcessorCount", usable_processors());
    if (flags.thread_stack_kb == 0)
        flag_reset(flag_find("ThreadStackSize"));
    return flags.thread_stack_kb >= SMALLEST_STACK_KB ||
           launcher_refuse("The Java thread stack size specified is too small. Specify at least %dk",
                           SMALLEST_STACK_KB);
}

/* A flag that only adjusts a mode does nothing while that mode is off. */
static void warn_unless(bool mode_is_on, const char *mode, const char *names)
{
    for (const Flag *flag = flag_table; !mode_is_on && flag < flag_table + flag_count; flag++)
        if (flag_origin(flag) != FLAG_DEFAULT && text_is_one_of(flag->name, names))
            launcher_warn("%s has no effect without %s", flag->name, mode);
}

static bool settle_modes(void)
{
    if (flags.explore_schedules && flags.replay_schedule)
        return launcher_refuse(
            "Error: ExploreSchedules searches and ReplaySchedule repeats: give only one of them.");
    warn_unless(flags.explore_schedules || flags.replay_schedule, "-XX:+ExploreSchedules",
                "ExploreRuns ExploreSeed ExploreSteps ExploreTimeout ExploreJobs ExploreSpuriousWakeups "
                "ExploreEarlyTimeouts ScheduleFile");
    warn_unless(flags.trace_bytecodes, "-XX:+TraceBytecodes", "TraceBytecodesFilter");
    warn_unless(flags.trace_locking || flags.lock_trace_file || flags.print_lock_statistics,
                "-XX:+TraceLocking or -XX:LockTraceFile", "LockTraceFilter LockTraceLimit");
    return true;
}

bool flag_defaults_settle(void)
{
    return settle_era() && settle_heap() && settle_threads() && settle_modes();
}
