/* Translating and resolving ahead of need, so that forked copies of the VM do not each have to. One copy
 * lists how far it got with a method, and the original then does the same without running it. */
#pragma once

#include "runtime/class.h"

/* Visits nothing if the method never ran; else -1, and the index of each instruction that it rewrote. */
void ahead_list_progress(Method *method, void (*visit)(Method *method, int32_t index));

/* Leaves alone whatever would initialize a class or run the program's code. May collect and throw. */
void ahead_repeat(Thread *thread, Method *method, int32_t index);
