/* The VM's housekeeping while the program runs, and its end.
 *
 * One service thread, the Signal Dispatcher, ends the bias delay, runs periodic checks and passes signals on.
 * The functions that register something are called before it starts. */
#pragma once

#include "runtime/value.h"

typedef void (*LifecycleTask)(Thread *thread);

void lifecycle_every(int64_t period_ns, LifecycleTask task);
void lifecycle_on_quit_signal(LifecycleTask task);
/* Runs when the VM exits, however it does, with every other thread stopped. */
void lifecycle_on_halt(LifecycleTask task);

void lifecycle_start(Thread *thread);

/* Has jdk.internal.misc.Signal.dispatch called for that signal. Async-signal-safe. */
void lifecycle_post_signal(int number);

/* Runtime.halt: no shutdown hooks run. */
_Noreturn void lifecycle_halt(Thread *thread, int status);

/* When the VM started, on the monotonic clock and the wall clock. */
extern int64_t lifecycle_started_ns, lifecycle_started_wall_ms;
