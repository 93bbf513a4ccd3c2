/* jdk.internal.misc.Unsafe: the class library's way past the type system, to fields by offset, to raw memory
 * and to parking. An offset counts from the object's first byte, so small ones read the live header. */
#pragma once

#include "runtime/value.h"

/* Registers the builtins, before any class is loaded. */
void unsafe_initialize(void);

/* Initializes UnsafeConstants and fills it in. This must come before anything initializes Unsafe. */
void unsafe_set_constants(Thread *thread);
