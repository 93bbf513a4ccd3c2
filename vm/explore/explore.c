#include "vm/explore/explore.h"

#include "runtime/java_thread.h"
#include "runtime/mirror.h"
#include "sync/synchronizer.h"
#include "vm/explore/findings.h"
#include "vm/explore/forks.h"
#include "vm/explore/lock_order.h"
#include "vm/explore/points.h"
#include "vm/explore/races.h"
#include "vm/explore/saved.h"
#include "vm/explore/scheduler.h"
#include "vm/explore/search.h"
#include "vm/explore/shrink.h"
#include "vm/explore/strategy.h"
#include "vm/explore/warm_up.h"
#include "vm/flags.h"
#include "vm/launch.h"
#include "vm/lifecycle.h"

#include <inttypes.h>
#include <malloc.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/personality.h>
#include <unistd.h>

enum {
    /* One to find the classes, one their methods, one the classes of their lambdas, and one for paths that
     * the others missed. */
    TRIALS = 4,
    TRIAL_STEPS = 20000,
    /* What the program is told, whatever the machine. With fewer, the common pool is not used. */
    PROCESSORS = 4,
    STATUS_CANNOT_REPLAY = 1,
};

static const int exit_statuses[] = {
    [VERDICT_NO_FAILURE] = 0, [VERDICT_DEADLOCK] = 3, [VERDICT_EXCEPTION] = 3, [VERDICT_UNDECIDED] = 4};

static bool is_checking;
static Class *program;
static ScheduleFile replayed;
static Buffer last_line;

static bool is_scheduled(void)
{
    return flags.explore_schedules || flags.replay_schedule;
}

/* Switching comes first: the checks must see steps in the order in which they are taken. */
static void observe(Thread *thread, WatchKind kind, Handle subject, int64_t offset)
{
    bool is_live = run_is_live;
    if (is_live)
        points_observe(thread, kind, subject, offset);
    if (is_live ? kind != WATCH_POLL && kind != WATCH_END : is_checking) {
        if (is_live || flags.detect_races)
            races_observe(thread, kind, handle_object(subject), offset);
        if (flags.check_lock_order)
            lock_order_observe(thread, kind, handle_object(subject), offset);
    }
}

void explore_fix_addresses(char **argv)
{
    static const char flag[] = "-XX:ReplaySchedule=";
    const unsigned long only_ask = 0xFFFFFFFF;
    for (char **word = argv; *word; word++) {
        if (strncmp(*word, flag, sizeof flag - 1) != 0)
            continue;
        int persona = personality(only_ask);
        if (persona >= 0 && !(persona & ADDR_NO_RANDOMIZE) && personality(persona | ADDR_NO_RANDOMIZE) >= 0)
            execv("/proc/self/exe", argv);
        return;
    }
}

static void enable_assertions(void)
{
    for (size_t i = 0; i < launch.vm_arguments.count; i++)
        if (strcmp(launch.vm_arguments.items[i], "-da") == 0 ||
            strcmp(launch.vm_arguments.items[i], "-disableassertions") == 0)
            return;
    launch.user_assertions = true;
}

bool explore_initialize(void)
{
    if (!is_scheduled() && !flags.detect_races && !flags.check_lock_order)
        return true;
    watcher = observe;
    sync_forbid_fast_paths();
    races_initialize();
    if (flags.check_lock_order)
        lock_order_initialize();
    if (!is_scheduled())
        return true;

    if (flags.replay_schedule && !saved_read(flags.replay_schedule, &replayed))
        return false;
    if (flags.replay_schedule)
        flags.active_processor_count = (int64_t)replayed.processors;
    else if (flag_origin(flag_find("ActiveProcessorCount")) != FLAG_COMMAND_LINE)
        flags.active_processor_count = PROCESSORS;
    enable_assertions();
    /* An arena for each thread would cost every run several system calls, and buy nothing. */
    mallopt(M_ARENA_MAX, 1);
    threads_hold_dormant(true);
    warm_up_initialize();
    scheduler_install();
    return true;
}

static void print_last_line(Thread *thread)
{
    (void)thread;
    (void)fputs(buffer_text(&last_line), stderr);
}

/* The verdict comes last, after whatever tracing has to say. */
static int conclude(Verdict verdict, const char *summary)
{
    buffer_printf(&last_line, "verdict: %s: %s\n", verdict_name(verdict), summary);
    return exit_statuses[verdict];
}

static bool followed_script(void)
{
    const Outcome *outcome = run_plan.outcome;
    return outcome->switch_count == run_plan.script_length &&
           (outcome->switch_count == 0 ||
            memcmp(outcome->switches, run_plan.script, outcome->switch_count * sizeof(Switch)) == 0);
}

static int end_replay(Thread *thread)
{
    (void)thread;
    const Outcome *outcome = run_plan.outcome;
    findings_print();
    if (followed_script() && outcome->verdict == replayed.verdict)
        return conclude(outcome->verdict, outcome->summary);
    buffer_printf(
        &last_line,
        "Error: the run did not follow %s to its %s. The program's input, the flags or the JDK have "
        "changed, or it depends on something outside the scheduler's control.\n",
        flags.replay_schedule, verdict_name(replayed.verdict));
    return STATUS_CANNOT_REPLAY;
}

static int end_showing(Thread *thread)
{
    (void)thread;
    if (run_plan.outcome->verdict == VERDICT_DEADLOCK || run_plan.outcome->verdict == VERDICT_EXCEPTION)
        saved_write(program);
    return 0;
}

/* Returns about how many switch points a run has. A trial that runs out of time ends them. */
static uint64_t warm_up(Thread *thread, Outcome *outcome)
{
    /* Seeds of partial-order sampling, which needs no estimate, far from those that searches use. */
    const uint64_t first_seed = UINT64_C(1) << 40;
    uint64_t points = 0;
    for (int trial = 0; trial < TRIALS && !outcome->has_timed_out; trial++) {
        warm_up_open(program);
        fork_run(&(RunPlan){.seed = (first_seed + trial) * STRATEGY_CYCLE,
                            .patience = TRIAL_STEPS,
                            .outcome = outcome,
                            .is_quiet = true,
                            .epilogue = warm_up_report});
        warm_up_apply(thread);
        findings_adopt();
        if (trial <= 1 || outcome->coarse_points > points) /* The first also counts the loading of classes. */
            points = outcome->coarse_points;
    }
    return points;
}

/* Runs the failing schedule once more, this time with its output, its trace and an explanation. */
static _Noreturn void show_failure(const SearchResult *result, uint64_t expected_points)
{
    Outcome *failure = result->outcome, *shown = outcome_new_shared();
    (void)fprintf(stderr, "Schedule %" PRIu64 " fails (-XX:ExploreSeed=%" PRIu64 "). This is its run:\n",
                  result->seed - (uint64_t)flags.explore_seed + 1, result->seed);
    uint64_t seed = shrink(result->seed, expected_points, failure);
    fork_run(&(RunPlan){.seed = seed,
                        .has_script = true,
                        .script = failure->switches,
                        .script_length = failure->switch_count,
                        .outcome = shown,
                        .epilogue = end_showing});
    if (shown->verdict != failure->verdict)
        (void)fputs("The failure did not come again: the program depends on something outside the "
                    "scheduler's control.\n",
                    stderr);
    int status = conclude(failure->verdict, failure->summary);
    print_last_line(NULL);
    /* That run has finished the trace. */
    _exit(status);
}

static _Noreturn void explore(Thread *thread, uint64_t expected_points, Outcome *last_trial)
{
    SearchResult result = last_trial->has_timed_out
                              ? (SearchResult){.runs = 1, .undecided = 1, .outcome = last_trial}
                              : search(expected_points);
    findings_print();
    if (result.outcome && result.outcome->verdict != VERDICT_UNDECIDED)
        show_failure(&result, expected_points);
    Buffer summary = {0};
    if (result.outcome)
        buffer_printf(&summary, "%s; of %" PRIu64 " schedules run, %" PRIu64 " did not end and none failed",
                      result.outcome->summary, result.runs, result.undecided);
    else
        buffer_printf(&summary,
                      "%" PRIu64 " schedules ran, %" PRIu64
                      " of them distinct, in %.2f s; that is not a proof",
                      result.runs, result.distinct, result.seconds);
    lifecycle_halt(thread,
                   conclude(result.outcome ? VERDICT_UNDECIDED : VERDICT_NO_FAILURE, buffer_text(&summary)));
}

static void prepare_replay(Thread *thread)
{
    /* Checked in a process of its own: loading classes here would make this run differ from the saved one. */
    pid_t checker = fork_bound();
    if (checker == 0)
        _exit(saved_matches_program(thread, program, &replayed) ? 0 : STATUS_CANNOT_REPLAY);
    if (fork_await(checker) != 0)
        lifecycle_halt(thread, STATUS_CANNOT_REPLAY);
    warm_up(thread, outcome_new_shared());
    run_plan = (RunPlan){.seed = replayed.seed,
                         .has_script = true,
                         .script = replayed.switches.items,
                         .script_length = replayed.switches.count,
                         .outcome = outcome_new_shared(),
                         .epilogue = end_replay};
}

void explore_begin(Thread *thread, Class *main_class)
{
    is_checking = watcher && !is_scheduled();
    if (!is_scheduled())
        return;
    program = main_class;
    /* There is no thread to run the library's handlers on. */
    (void)signal(SIGINT, SIG_DFL), (void)signal(SIGTERM, SIG_DFL), (void)signal(SIGHUP, SIG_DFL);
    lifecycle_on_halt(print_last_line);
    findings_collect();
    if (setjmp(forks_way_to_main) == 0) {
        if (flags.explore_schedules) {
            Outcome *last_trial = outcome_new_shared();
            explore(thread, warm_up(thread, last_trial), last_trial);
        }
        prepare_replay(thread);
    }
    threads_hold_dormant(false);
    points_begin(thread);
}
