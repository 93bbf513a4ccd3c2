/* Who called? Reflection and method handles put frames of their own between a caller and what it calls, and
 * these must not count as callers. None of these functions collects. */
#pragma once

#include "runtime/class.h"

/* Method.invoke and the accessors behind it, lambda forms, and methods that the VM makes up. */
bool callers_skip(const Method *method);
