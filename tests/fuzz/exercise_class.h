/* Does with a class's bytes all that the VM would, short of running them. */
#pragma once

#include "classfile/support/bytes.h"

void exercise_class(const uint8_t *bytes, size_t length);
