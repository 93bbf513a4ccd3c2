/* Finding the handler of the pending exception. */
#pragma once

#include "runtime/thread.h"

/* Pops frames and releases their locks until one has a handler. That frame is then the newest, with its pc at
 * the handler and the exception, no longer pending, as its only operand. False if an entry frame came first:
 * the exception then goes back to C. May collect. */
bool unwind(Thread *thread);
