/* The helpful text of a NullPointerException (JEP 358), worked out from the bytecode:
 *     Cannot invoke "String.length()" because "this.name" is null */
#pragma once

#include "classfile/class_file.h"

/* The message, in modified UTF-8, for an exception raised at `bci` of a verified or trusted method. The
 * caller frees it. NULL if that instruction raises none itself, as when the program says `new
 * NullPointerException()`. */
char *null_message(const ClassFile *file, const MethodInfo *method, uint32_t bci);
