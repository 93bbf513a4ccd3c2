/* The dispatch loop. */
#pragma once

#include "runtime/class.h"

/* Runs a method, and every Java method that it calls, until it returns or throws. */
Value loop_run(Thread *thread, Method *method, const Value *arguments);

/* The same, only for compressed references and compressed class pointers. */
Value loop_run_default_layout(Thread *thread, Method *method, const Value *arguments);
