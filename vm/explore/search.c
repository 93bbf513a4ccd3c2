#include "vm/explore/search.h"

#include "vm/explore/forks.h"
#include "vm/explore/shared_memory.h"
#include "vm/flags.h"

#include <inttypes.h>
#include <sched.h>
#include <stdio.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

enum {
    HISTORY_SLOTS = 1 << 22, /* past half of these, new schedules are no longer counted as distinct */
    UNDECIDED_LIMIT = 10,    /* a program that never ends would otherwise use up the limit in every run */
    PROGRESS_PERIOD_US = 100000,
};

typedef struct Shared {
    _Atomic uint64_t next, runs, distinct, undecided;
    _Atomic bool is_over;
    _Atomic uint64_t histories[];
} Shared;

typedef struct Worker {
    pid_t process;
    uint64_t seed; /* of the outcome that it kept */
    Outcome kept, current;
} Worker;

static Shared *shared;
static size_t history_slots;

static double real_seconds(void)
{
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + (double)now.tv_nsec / NANOS_PER_SECOND;
}

static void count_history(uint64_t history)
{
    history |= 1;
    for (uint64_t slot = history >> 1; shared->distinct <= history_slots / 2; slot++) {
        uint64_t present = 0;
        if (atomic_compare_exchange_strong(&shared->histories[slot % history_slots], &present, history))
            shared->distinct++;
        if (present == 0 || present == history)
            return;
    }
}

/* A failure matters more than being undecided, and that more than passing. */
static int weight(const Outcome *outcome)
{
    return outcome->verdict == VERDICT_NO_FAILURE ? 0 : outcome->verdict == VERDICT_UNDECIDED ? 1 : 2;
}

/* On one core, handing over to another thread needs no interrupt, and as a batch job a thread is not
 * preempted by the one that it has just woken. Both are only for speed. */
static void settle_on_core(const cpu_set_t *allowed, int ordinal)
{
    ordinal %= CPU_COUNT(allowed);
    for (int core = 0; core < CPU_SETSIZE; core++) {
        if (CPU_ISSET(core, allowed) && ordinal-- == 0) {
            cpu_set_t one;
            CPU_ZERO(&one);
            CPU_SET(core, &one);
            sched_setaffinity(0, sizeof one, &one);
        }
    }
    sched_setscheduler(0, SCHED_BATCH, &(struct sched_param){0});
}

static _Noreturn void work(Worker *worker, uint64_t expected_points)
{
    fork_fall_silent();
    Outcome *outcome = &worker->current;
    for (uint64_t number; !shared->is_over && (number = shared->next++) < (uint64_t)flags.explore_runs;) {
        uint64_t seed = (uint64_t)flags.explore_seed + number;
        fork_run(&(RunPlan){
            .seed = seed, .expected_points = expected_points, .outcome = outcome, .is_quiet = true});
        shared->runs++;
        count_history(outcome->history);
        if (weight(outcome) > weight(&worker->kept)) {
            outcome_copy(&worker->kept, outcome);
            worker->seed = seed;
        }
        if (outcome->verdict == VERDICT_UNDECIDED
                ? ++shared->undecided >= UNDECIDED_LIMIT || outcome->has_timed_out
                : outcome->verdict != VERDICT_NO_FAILURE)
            shared->is_over = true;
    }
    _exit(0);
}

static void await_worker(const Worker *worker, double start)
{
    bool shows_progress = isatty(STDERR_FILENO);
    int status = 0;
    while (waitpid(worker->process, &status, shows_progress ? WNOHANG : 0) == 0) {
        (void)fprintf(stderr,
                      "\r%" PRIu64 " of %" PRId64 " schedules, %" PRIu64 " distinct, %.0f a second\033[K",
                      shared->runs, flags.explore_runs, shared->distinct,
                      (double)shared->runs / (real_seconds() - start));
        usleep(PROGRESS_PERIOD_US);
    }
    if (shows_progress)
        (void)fputs("\r\033[K", stderr);
    if (status != 0)
        fatal("a process of the search has died, perhaps for lack of memory or processes");
}

SearchResult search(uint64_t expected_points)
{
    history_slots = flags.explore_runs < HISTORY_SLOTS / 2 ? 2 * flags.explore_runs + 2 : HISTORY_SLOTS;
    shared = shared_memory_new(sizeof *shared + history_slots * sizeof(uint64_t));
    cpu_set_t allowed;
    bool knows_cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0;
    int cores = knows_cores ? CPU_COUNT(&allowed) : 1;
    int count = flags.explore_jobs ? (int)flags.explore_jobs : cores;
    Worker *workers = shared_memory_new(count * sizeof *workers);

    double start = real_seconds();
    for (int i = 0; i < count; i++) {
        pid_t process = fork_bound();
        if (process > 0) {
            workers[i].process = process;
            continue;
        }
        /* Several searches that each use part of the machine should not all pick the same part. */
        if (knows_cores)
            settle_on_core(&allowed, count >= cores ? i : sched_getcpu());
        work(&workers[i], expected_points);
    }

    Worker *best = workers;
    for (Worker *each = workers; each < workers + count; each++) {
        await_worker(each, start);
        int lead = weight(&each->kept) - weight(&best->kept);
        if (lead > 0 || (lead == 0 && each->seed < best->seed))
            best = each;
    }
    return (SearchResult){shared->runs,
                          shared->distinct,
                          shared->undecided,
                          best->seed,
                          weight(&best->kept) > 0 ? &best->kept : NULL,
                          real_seconds() - start};
}
