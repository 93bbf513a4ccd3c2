/* Doing once, before forking, what every run would otherwise do first: loading classes, initializing the
 * library's, translating methods and resolving instructions. A few trial runs report what they needed.
 *
 * Nothing that the program could see is done ahead: its own initializers run in each schedule. The trials
 * have fixed seeds, so a replay warms up to the very state in which the search ran. */
#pragma once

#include "runtime/class.h"

/* Before the first class is loaded. */
void warm_up_initialize(void);

/* In the process that forks: before a trial, and after it. */
void warm_up_open(Class *main_class);
void warm_up_apply(Thread *thread);

/* In a run. They do nothing unless it is a trial. */
void warm_up_note_initializer(Class *class);
void warm_up_withdraw_initializer(void); /* the last one has started a thread */
int warm_up_report(Thread *thread);      /* a RunPlan's epilogue */
