/* The dispatch loop. */
#pragma once

#include "runtime/class.h"

/* Runs a method, and every Java method that it calls, until it returns or throws. */
Value interpret(Thread *thread, Method *method, const Value *arguments);
