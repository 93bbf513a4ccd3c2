/* A process for each run. The VM has booted with a single native thread, so a fork of it is a whole VM.
 *
 * Each forked process must get back to where main is called, from wherever it was forked. So it jumps there:
 * the frames that it leaves belong to the search, and hold no lock and no Java state. */
#pragma once

#include "vm/explore/run.h"

#include <setjmp.h>
#include <sys/types.h>

extern jmp_buf forks_way_to_main;

/* Runs the plan to its end in a new process. Afterwards plan->outcome is always decided. */
void fork_run(const RunPlan *plan);

/* A plain fork, whose child dies with its parent. */
pid_t fork_bound(void);
/* Returns the status as waitpid gives it. */
int fork_await(pid_t child);

/* Sends all output to /dev/null and turns tracing off, for this process and those that it forks. */
void fork_fall_silent(void);

Outcome *outcome_new_shared(void);
void outcome_copy(Outcome *to, const Outcome *from);
