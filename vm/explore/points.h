/* Turns the VM's reports (runtime/watch.h) into steps, switch points and the end of the run.
 *
 * A report is a switch point if the step after it can matter to another thread. The library's housekeeping is
 * left out, since every needless point thins the chance of finding a bug. Counting steps, ticking the clock
 * and spotting spinners never depend on the strategy, so a script meets the positions that the search met. */
#pragma once

#include "runtime/watch.h"

/* Starts run_plan on the calling thread. */
void points_begin(Thread *thread);

/* May let other threads run. */
void points_observe(Thread *thread, WatchKind kind, Handle subject, int64_t offset);
