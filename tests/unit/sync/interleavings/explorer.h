/* Runs toy threads through every interleaving of their atomic operations, up to a bound on preemptions.
 *
 * The threads are coroutines. sync/ is compiled unchanged, but with -fsanitize=thread, which turns each
 * atomic operation into a call; atomics.c stands in for the sanitizer's library and lets the explorer switch
 * threads before each. A switch away from a thread that could have gone on is a preemption. Other switches
 * are free. Memory is sequentially consistent here: weaker orderings are left to ThreadSanitizer. */
#pragma once

#include "tests/unit/sync/toy_vm.h"

enum { EXPLORER_MAX_THREADS = 3 };

typedef struct Exploration {
    int thread_count;
    int preemption_bound;
    /* For each schedule: before the threads, as each thread, and after them. */
    void (*set_up)(void);
    void (*body)(ToyThread *self);
    void (*check)(void);
} Exploration;

/* Returns how many schedules there were. */
long explore(const Exploration *exploration);

/* Prints the message and the schedule so far, and ends the program. */
_Noreturn void explorer_fail(const char *message);

/* For atomics.c: an operation is about to happen, and one has changed memory. */
void explorer_step(void);
void explorer_note_change(void);
