/* Looking at other threads: which there are, and where each one is. */
#pragma once

#include "runtime/value.h"

/* The live platform threads as a Thread[]. May collect and throw. */
Object *thread_stacks_list_threads(Thread *thread);
