/* Following a recorded schedule, or what is left of one that is being cut down. A switch whose position never
 * comes is left out, and one whose target cannot run goes to the next thread that can. A replay sees either
 * from the switches that the run records. */
#pragma once

#include "vm/explore/actor.h"

void script_begin(const Switch *switches, size_t count);

Decision script_decide(Actor *running);
size_t script_pick(Actor *running, SyncThread *const *candidates, size_t count);
