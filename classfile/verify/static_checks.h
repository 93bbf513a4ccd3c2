/* The constraints that need no types (JVMS 4.9.1), for every instruction, reachable or not: it is whole,
 * its targets are instructions, its locals exist, and its constants are of the right kind. */
#pragma once

#include "classfile/verify/state.h"

/* Also fills verifier->is_instruction. */
void static_checks_run(Verifier *verifier);

/* The ranges in the LocalVariableTables lie on instructions. HotSpot asks it only of classes with stack maps.
 */
void static_checks_local_variable_ranges(Verifier *verifier);
