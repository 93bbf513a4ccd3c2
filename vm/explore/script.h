/* Following a recorded schedule. A switch that cannot be made, because its thread is never at that position
 * or its target cannot run, is left out; a replay sees that from the switches that the run records. */
#pragma once

#include "vm/explore/actor.h"

void script_begin(const Switch *switches, size_t count);

Decision script_decide(Actor *running);
size_t script_pick(Actor *running, SyncThread *const *candidates, size_t count);
