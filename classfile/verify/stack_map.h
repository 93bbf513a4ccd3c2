/* Decodes a method's StackMapTable (JVMS 4.7.4), in which each frame is told as a change to the one before.
 */
#pragma once

#include "classfile/verify/state.h"

/* The declared frame for each bci, or NULL where there is none. The current frame must be the method's first,
 * with `argument_slots` locals in use. */
const Frame **stack_map_read(Verifier *verifier, uint32_t argument_slots);
