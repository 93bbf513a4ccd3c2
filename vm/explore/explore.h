/* Searching for the schedule that breaks a program, replaying one, and the checks for races and lock order.
 *
 *     explore.c     what the flags ask for, from boot to the verdict
 *     search.c      many runs, a forked process for each; warm_up.c makes them quick, shrink.c cuts one down
 *     run.c         one run and how it ends; explain.c puts a failure into words
 *     points.c      which of the VM's reports are places to switch threads
 *     scheduler.c   one thread at a time, on a virtual clock; strategy.c and script.c choose which
 *     races.c, lock_order.c     the two checks, which also work without the scheduler */
#pragma once

#include "runtime/class.h"

/* First thing in the process. Mark words hold addresses, so for a replay's to be the same every time the
 * process starts over with address randomization off, if the system allows that. */
void explore_fix_addresses(char **argv);

/* Before the clock is first read and the first class is loaded. False after a message. */
bool explore_initialize(void);

/* Just before main is called. It returns in each process that is to run the program. */
void explore_begin(Thread *thread, Class *main_class);
