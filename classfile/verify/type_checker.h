/* Verification by type checking (JVMS 4.10.1). The compiler has declared the frame wherever control can
 * arrive by a jump, so one pass from top to bottom can hold each edge against its declaration. */
#pragma once

#include "classfile/verify/state.h"

void type_checker_run(Verifier *verifier);
