/* Real threads, one running at a time, on a virtual clock.
 *
 * The running thread hands over by posting the next one's semaphore and waiting on its own, in a safe region.
 * Every wait in the VM is a park, so standing in for park is enough to know who can run. The clock ticks a
 * little at each step and leaps when all threads wait; reading it does not move it, so neither does tracing.
 */
#pragma once

#include "vm/explore/actor.h"

/* Before boot. Until scheduler_begin() there is one thread, and its waits only move the clock. */
void scheduler_install(void);

/* Starts run_plan, with the calling thread as its first actor. */
void scheduler_begin(Thread *thread);

void scheduler_tick(int64_t duration_ns);
/* Ends the run if it has now taken more than -XX:ExploreSteps. */
void scheduler_count_step(void);

/* Each of these may let other threads run before it returns. The caller is in the VM. */
void scheduler_offer(Actor *running, Occasion occasion);
void scheduler_await_first_turn(Actor *actor);
/* The thread has left the VM. */
void scheduler_retire(Actor *actor);
