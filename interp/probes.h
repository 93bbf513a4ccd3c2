/* The two instructions that only report: WATCH to the scheduler and the race detector, TRACE to
 * -XX:+TraceBytecodes. Each takes the newest frame, with its pc saved. */
#pragma once

#include "runtime/frame.h"

/* May block, collect and throw. */
void probe_watch(Thread *thread, Frame *frame);

/* The field of a WATCH. If it is of no interest, the instruction becomes NOTHING and this gives NULL. */
Field *probe_watched_field(Thread *thread, Frame *frame);

void probe_trace(Thread *thread, Frame *frame);
