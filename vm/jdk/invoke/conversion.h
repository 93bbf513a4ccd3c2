/* The conversions between a functional interface's method and the method that implements it: casts, boxing,
 * unboxing and widening, as LambdaMetafactory specifies them. */
#pragma once

#include "classfile/class_writer.h"
#include "runtime/class.h"

/* Whether a value of one type may stand for the other. Unless `is_strict`, a cast may narrow a reference. */
bool conversion_exists(Class *from, Class *to, bool is_strict);

/* Converts the value on top of the stack. */
void conversion_emit(ClassWriter *writer, Class *from, Class *to);

/* Does nothing to a reference. */
void conversion_emit_box(ClassWriter *writer, char type);

/* java/lang/Integer for 'I', and so on. */
const char *conversion_box_name(char type);
