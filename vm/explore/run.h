/* One run of the program under the scheduler: what it is to do, and how it ended. */
#pragma once

#include "vm/explore/actor.h"

/* Written as the run goes, often in memory that the searching process shares. */
typedef struct Outcome {
    bool is_decided;
    bool has_timed_out;
    Verdict verdict;
    uint64_t signature;     /* equal for two runs that fail in the same way */
    uint64_t history;       /* a hash of the order in which threads took their steps */
    uint64_t coarse_points; /* those that any strategy has */
    uint64_t steps;         /* those that count towards -XX:ExploreSteps */
    uint64_t work;          /* all steps and jumps */
    uint32_t threads;
    char summary[500]; /* the rest of the verdict's line */
    uint32_t switch_count;
    Switch switches[SCHEDULE_SWITCH_LIMIT];
} Outcome;

typedef struct RunPlan {
    uint64_t seed;
    uint64_t expected_points;
    uint64_t patience; /* steps after which a run that is only a means to an end is given up; 0 for none */
    bool has_script;   /* else a strategy chooses */
    const Switch *script;
    size_t script_length;
    Outcome *outcome;
    /* A quiet run's process ends at once. Any other explains a failure and halts as the VM usually does. */
    bool is_quiet;
    /* Called last, if not NULL; in a run that is not quiet it gives the exit status. */
    int (*epilogue)(Thread *thread);
} RunPlan;

extern RunPlan run_plan;
/* False during boot and warm-up, and again once the run is over. */
extern bool run_is_live;

/* Sets the outcome, unless an earlier failure has. */
__attribute__((format(printf, 3, 4))) void run_decide(Verdict verdict, uint64_t signature, const char *format,
                                                      ...);

void run_note_uncaught(Thread *thread, const Object *exception);

/* For when nothing can run. Decides whether that is a deadlock or just a program whose pools are idle. */
void run_note_standstill(void);

/* Whether every thread that keeps the program alive is blocked with no time limit. */
bool run_is_at_standstill(void);

/* Ends the process. The caller is the running thread; a run that is not quiet needs it to be a live one. */
_Noreturn void run_end(void);

/* Ends a quiet run as undecided when -XX:ExploreTimeout has passed. */
void run_start_timer(void);
