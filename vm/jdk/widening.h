/* The conversions that reflection makes on its way to a primitive type (JLS 5.1.2). Types are descriptor
 * letters. Both return false when they have thrown IllegalArgumentException, and collect only then. */
#pragma once

#include "runtime/value.h"

bool widening_convert(Thread *thread, Value *value, char from, char to);
bool widening_unbox(Thread *thread, const Object *box, char to, Value *value);
