/* The -XX flags: one table, from which come the fields of `flags`, the parser, -XX:+PrintFlagsFinal,
 * docs/flags.md and the shell's completion.
 *
 * The launcher fills `flags` before the VM boots and nothing changes it afterwards, so any thread may read
 * it. Options such as -Xmx and -Xverify are other spellings of rows here. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* The values of -XX:LockingEra under which a flag exists, one bit each. */
typedef enum { ERAS_8 = 1, ERAS_17 = 2, ERAS_25 = 4, ERAS_8_17 = 3, ERAS_17_25 = 6, ERAS_ALL = 7 } FlagEras;

#define FLAG_MAX_INT ((int64_t)INT32_MAX)
#define FLAG_KB ((int64_t)1024)
#define FLAG_MB (1024 * FLAG_KB)
#define FLAG_GB (1024 * FLAG_MB)

/* SWITCH(Name, field, default, eras, help)             a bool:          -XX:+Name or -XX:-Name
 * NUMBER(Name, field, default, min, max, eras, help)   an int64_t:      -XX:Name=20
 * SIZE(Name, field, default, min, max, eras, help)     a size_t, bytes: -XX:Name=64m
 * TEXT(Name, field, default, eras, help)               a string, NULL when unset or empty: -XX:Name=text
 * GROUP(title) starts a section of the documentation. */
// clang-format off
#define FLAG_TABLE(GROUP, SWITCH, NUMBER, SIZE, TEXT) \
    GROUP("Locking") \
    NUMBER(LockingEra, locking_era, 8, 8, 25, ERAS_ALL, \
           "Whose locking to show: that of JDK 8, 17 or 25") \
    SWITCH(UseBiasedLocking, use_biased_locking, true, ERAS_8_17, \
           "Bias a lock toward the first thread that takes it; off by default after era 8") \
    NUMBER(BiasedLockingStartupDelay, biased_locking_startup_delay_ms, 4000, 0, FLAG_MAX_INT, ERAS_8_17, \
           "Milliseconds before new objects are biasable; 0 by default in era 17") \
    NUMBER(BiasedLockingBulkRebiasThreshold, bulk_rebias_threshold, 20, 0, FLAG_MAX_INT, ERAS_8_17, \
           "Revocations in one class that trigger a bulk rebias") \
    NUMBER(BiasedLockingBulkRevokeThreshold, bulk_revoke_threshold, 40, 0, FLAG_MAX_INT, ERAS_8_17, \
           "Revocations in one class that end biasing for it") \
    NUMBER(BiasedLockingDecayTime, biased_locking_decay_time_ms, 25000, 0, FLAG_MAX_INT, ERAS_8_17, \
           "Milliseconds after a bulk rebias at which a class's revocation count starts again") \
    SWITCH(UseHeavyMonitors, use_heavy_monitors, false, ERAS_ALL, \
           "Make every lock fat") \
    NUMBER(hashCode, hash_code, 5, 0, FLAG_MAX_INT, ERAS_ALL, \
           "Identity hashes: 0 random, 1 mixed address, 2 always 1, 3 a count, 4 address, 5 xorshift") \
    NUMBER(MonitorBound, monitor_bound, 0, 0, FLAG_MAX_INT, ERAS_8, \
           "Monitors in use above which a safepoint is asked for to deflate them; 0 is no bound") \
    SWITCH(MonitorInUseLists, monitor_in_use_lists, false, ERAS_8, \
           "No effect here: deflation always walks only the monitors in use") \
    NUMBER(GuaranteedAsyncDeflationInterval, deflation_interval_ms, 60000, 0, FLAG_MAX_INT, ERAS_17_25, \
           "Milliseconds after which idle monitors are deflated at the latest; 0 is never") \
    NUMBER(SyncFlags, sync_flags, 0, 0, FLAG_MAX_INT, ERAS_8, \
           "Bits that change how a monitor parks threads and picks the responsible one") \
    TEXT(SyncKnobs, sync_knobs, NULL, ERAS_8, \
         "Monitor policies, separated by colons: QMode=2:MoveNotifyee=0") \
    \
    GROUP("Watching") \
    SWITCH(TraceLocking, trace_locking, false, ERAS_ALL, \
           "Print each step of locking on standard error") \
    TEXT(LockTraceFilter, lock_trace_filter, NULL, ERAS_ALL, \
         "Which locks to trace: the program's own when unset, all, or class and thread patterns") \
    TEXT(LockTraceFile, lock_trace_file, NULL, ERAS_ALL, \
         "Write the trace to a .txt, .jsonl, .jsonl.gz, .html (viewer) or .json (Perfetto) file") \
    SIZE(LockTraceLimit, lock_trace_limit_bytes, FLAG_GB, FLAG_KB, INT64_MAX, ERAS_ALL, \
         "Size at which a trace ends, with a marker that says so") \
    TEXT(SourcePath, source_path, NULL, ERAS_ALL, \
         "Folders in which the viewer looks for source files, separated by colons") \
    SWITCH(TraceBytecodes, trace_bytecodes, false, ERAS_ALL, \
           "Print each bytecode with the operand stack and the frame's lock records") \
    TEXT(TraceBytecodesFilter, trace_bytecodes_filter, NULL, ERAS_ALL, \
         "Which methods' bytecodes to print: the program's own when unset, or patterns") \
    SWITCH(PrintLockStatistics, print_lock_statistics, false, ERAS_ALL, \
           "End the run with a table of each lock's entries, revocations, inflations and times") \
    SWITCH(ExitOnDeadlock, exit_on_deadlock, false, ERAS_ALL, \
           "End the run once all non-daemon threads are deadlocked") \
    SWITCH(TraceBiasedLocking, trace_biased_locking, false, ERAS_8, \
           "Print revocations on standard output, in HotSpot's words") \
    SWITCH(TraceMonitorInflation, trace_monitor_inflation, false, ERAS_8, \
           "Print inflations and deflations on standard output, in HotSpot's words") \
    SWITCH(PrintBiasedLockingStatistics, print_biased_locking_statistics, false, ERAS_8_17, \
           "Print HotSpot's counts of lock entries at exit; needs UnlockDiagnosticVMOptions before it") \
    \
    GROUP("Exploring") \
    SWITCH(ExploreSchedules, explore_schedules, false, ERAS_ALL, \
           "Run the program under many schedules and stop at the first that fails") \
    NUMBER(ExploreRuns, explore_runs, 1000, 1, INT64_MAX, ERAS_ALL, \
           "How many schedules to try") \
    NUMBER(ExploreSeed, explore_seed, 1, 0, INT64_MAX, ERAS_ALL, \
           "Seed of the first schedule; each later one takes the next number") \
    NUMBER(ExploreSteps, explore_steps, 1000000, 1, INT64_MAX, ERAS_ALL, \
           "Scheduling steps after which one schedule is undecided") \
    NUMBER(ExploreTimeout, explore_timeout_s, 10, 1, FLAG_MAX_INT, ERAS_ALL, \
           "Seconds of real time after which one schedule is undecided") \
    NUMBER(ExploreJobs, explore_jobs, 0, 0, 4096, ERAS_ALL, \
           "Schedules to run at once; 0 is one for each processor") \
    SWITCH(ExploreSpuriousWakeups, explore_spurious_wakeups, false, ERAS_ALL, \
           "Also try schedules in which wait and park return for no reason") \
    SWITCH(ExploreEarlyTimeouts, explore_early_timeouts, false, ERAS_ALL, \
           "Also try schedules in which a timed wait ends while other threads could still run") \
    TEXT(ScheduleFile, schedule_file, NULL, ERAS_ALL, \
         "Where to save the failing schedule") \
    TEXT(ReplaySchedule, replay_schedule, NULL, ERAS_ALL, \
         "Run the schedule saved in this file") \
    SWITCH(DetectRaces, detect_races, false, ERAS_ALL, \
           "Report data races on the program's own fields and arrays") \
    SWITCH(CheckLockOrder, check_lock_order, false, ERAS_ALL, \
           "Warn of a cycle in the order of locks, even if it did not deadlock") \
    \
    GROUP("Objects and memory") \
    SWITCH(UseCompressedOops, use_compressed_oops, true, ERAS_ALL, \
           "References take 4 bytes rather than 8") \
    SWITCH(UseCompressedClassPointers, use_compressed_class_pointers, true, ERAS_ALL, \
           "The header's class pointer takes 4 bytes; in era 8 only with UseCompressedOops") \
    NUMBER(ObjectAlignmentInBytes, object_alignment_bytes, 8, 8, 8, ERAS_ALL, \
           "Objects start at multiples of this; only 8 is supported") \
    SWITCH(CompactFields, compact_fields, true, ERAS_8, \
           "Put small fields in the gap before the first 8-byte field") \
    NUMBER(FieldsAllocationStyle, fields_allocation_style, 1, 0, 2, ERAS_8, \
           "References come 0 before the other fields, 1 after them, 2 next to the superclass's") \
    SIZE(MaxHeapSize, max_heap_bytes, 0, 0, INT64_MAX, ERAS_ALL, \
         "Largest heap (-Xmx); 0 becomes a quarter of the machine's memory") \
    SIZE(InitialHeapSize, initial_heap_bytes, 0, 0, INT64_MAX, ERAS_ALL, \
         "Heap to start with (-Xms); 0 leaves it to the collector") \
    SIZE(NewSize, young_bytes, 0, 0, INT64_MAX, ERAS_ALL, \
         "Size of the young generation (-Xmn); 0 leaves it to the collector") \
    NUMBER(MaxTenuringThreshold, max_tenuring_threshold, 15, 0, 16, ERAS_ALL, \
           "Age at which an object leaves the young generation") \
    SIZE(MaxDirectMemorySize, max_direct_memory_bytes, 0, 0, INT64_MAX, ERAS_ALL, \
         "Most memory for direct buffers; as much as the heap when unset") \
    SWITCH(DisableExplicitGC, disable_explicit_gc, false, ERAS_ALL, \
           "Make System.gc() do nothing") \
    NUMBER(CollectEvery, collect_every, 0, 0, FLAG_MAX_INT, ERAS_ALL, \
           "Collect at every Nth allocation, to find the VM's own lost references; 0 is off") \
    \
    GROUP("Running") \
    NUMBER(ThreadStackSize, thread_stack_kb, 1024, 0, FLAG_MB, ERAS_ALL, \
           "Kilobytes of stack for each thread (-Xss); 0 becomes the default") \
    NUMBER(ActiveProcessorCount, active_processor_count, -1, -1, FLAG_MAX_INT, ERAS_ALL, \
           "Processors that the program is told of; -1 becomes those that it may run on") \
    SWITCH(BytecodeVerificationRemote, verify_user_classes, true, ERAS_ALL, \
           "Verify the classes that are not the JDK's own (off with -Xverify:none)") \
    SWITCH(BytecodeVerificationLocal, verify_jdk_classes, false, ERAS_ALL, \
           "Verify the JDK's own classes too (on with -Xverify:all)") \
    NUMBER(MaxJavaStackTraceDepth, max_stack_trace_depth, 1024, 0, FLAG_MAX_INT, ERAS_ALL, \
           "Most frames in an exception's stack trace; 0 is all") \
    SWITCH(ShowCodeDetailsInExceptionMessages, show_code_details, true, ERAS_ALL, \
           "Say in a NullPointerException what was null") \
    SWITCH(ShowHiddenFrames, show_hidden_frames, false, ERAS_ALL, \
           "Keep the frames of lambdas and method handles in stack traces") \
    SWITCH(ReduceSignalUsage, reduce_signal_usage, false, ERAS_ALL, \
           "Leave SIGINT, SIGTERM, SIGHUP and SIGQUIT alone (-Xrs)") \
    SWITCH(UnlockDiagnosticVMOptions, unlock_diagnostic_options, false, ERAS_ALL, \
           "Allow the diagnostic flags that follow") \
    SWITCH(IgnoreUnrecognizedVMOptions, ignore_unrecognized_options, false, ERAS_ALL, \
           "Skip unknown options rather than refuse to start") \
    SWITCH(PrintWarnings, print_warnings, true, ERAS_ALL, \
           "Warn of options that have no effect") \
    TEXT(SourceEncoding, source_encoding, NULL, ERAS_ALL, \
         "Encoding of a source file that is run directly, if not Unicode or the locale's: GBK") \
    SWITCH(PrintFlagsFinal, print_flags_final, false, ERAS_ALL, \
           "Print every flag's value before the program starts")
// clang-format on

#define FLAG_SKIP(...)
#define FLAG_SWITCH_FIELD(name, field, ...) bool field;
#define FLAG_NUMBER_FIELD(name, field, ...) int64_t field;
#define FLAG_SIZE_FIELD(name, field, ...) size_t field;
#define FLAG_TEXT_FIELD(name, field, ...) const char *field;

typedef struct {
    FLAG_TABLE(FLAG_SKIP, FLAG_SWITCH_FIELD, FLAG_NUMBER_FIELD, FLAG_SIZE_FIELD, FLAG_TEXT_FIELD)
} Flags;

/* By boot, the defaults that depend on the era, the machine or another flag have been worked out. */
extern Flags flags;

typedef enum { FLAG_SWITCH, FLAG_NUMBER, FLAG_SIZE, FLAG_TEXT } FlagType;

/* Where a flag's value came from, as HotSpotDiagnosticMXBean tells them apart. */
typedef enum { FLAG_DEFAULT, FLAG_COMMAND_LINE, FLAG_ENVIRONMENT, FLAG_ERGONOMIC } FlagOrigin;

/* One row of the table. */
typedef struct {
    const char *name;
    FlagType type;
    size_t offset; /* of its field in Flags */
    int64_t min, max;
    FlagEras eras;
    const char *help;
} Flag;

extern const Flag flag_table[];
extern const size_t flag_count;

/* The row with exactly this name, or NULL. */
const Flag *flag_find(const char *name);

/* The value of a switch (0 or 1), a number or a size. */
int64_t flag_number(const Flag *flag);
int64_t flag_default_number(const Flag *flag);

/* The value of a text flag; "" when unset. */
const char *flag_text(const Flag *flag);

FlagOrigin flag_origin(const Flag *flag);

/* For the launcher. The text is kept, not copied. */
void flag_set_number(const Flag *flag, int64_t value, FlagOrigin origin);
void flag_set_text(const Flag *flag, const char *text, FlagOrigin origin);
void flag_reset(const Flag *flag);
