/* Verification by type inference (JVMS 4.10.2), for classes with no stack maps. Each block of instructions
 * keeps the merge of the frames that reach it, and is run again whenever that changes. Merging only ever
 * widens a type, so this comes to an end. Code that nothing reaches is not looked at. */
#pragma once

#include "classfile/verify/state.h"

void type_inference_run(Verifier *verifier);
