/* Format checks of attributes (JVMS 4.7): all that attributes.h and code.h rely on.
 * The contents of a StackMapTable are the verifier's business. */
#pragma once

#include "classfile/parse/parse_state.h"

bool check_class_attributes(ParseState *state);
bool check_field_attributes(ParseState *state, const FieldInfo *field);
bool check_method_attributes(ParseState *state, const MethodInfo *method);
