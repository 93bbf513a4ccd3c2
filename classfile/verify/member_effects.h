/* The effects of the instructions that name a field or method. `index` is their constant. */
#pragma once

#include "classfile/bytecode.h"
#include "classfile/verify/state.h"

void member_effects_field(Verifier *verifier, Bytecode opcode, uint16_t index);
void member_effects_invoke(Verifier *verifier, Bytecode opcode, uint16_t index);

/* The type of a field or of a dynamic constant. */
Type member_effects_value_type(Verifier *verifier, uint16_t index);
