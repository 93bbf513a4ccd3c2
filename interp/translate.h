/* From a method's verified bytecode to instructions. It needs only the class file: whatever names another
 * class becomes an UNRESOLVED instruction, with its slots already filled in. */
#pragma once

#include "interp/instruction.h"

/* NULL if the method cannot be run, with the reason (a constant string) in *problem. */
Translation *translate(const ClassFile *file, const MethodInfo *info, TranslateOptions options,
                       const char **problem);
void translation_free(Translation *translation);
