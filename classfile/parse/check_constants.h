/* Format checks of the constant pool (JVMS 4.4), and of the names and descriptors that it holds. */
#pragma once

#include "classfile/parse/parse_state.h"

/* Every entry is well formed, and refers to entries of the right kinds. */
bool check_constants(ParseState *state);

/* What must wait for the rest of the file: it is no module, and has the bootstrap methods that it uses. */
bool check_constants_of_class(ParseState *state);

/* Two Utf8 constants make a legal name and descriptor for a field (or local variable), or for a method. */
bool check_field_name(ParseState *state, uint16_t name_index);
bool check_field_signature(ParseState *state, uint16_t name_index, uint16_t descriptor_index);
bool check_method_signature(ParseState *state, uint16_t name_index, uint16_t descriptor_index);
