/* The type of each local and operand at each bytecode, found by following the flow of values.
 *
 * The collector needs it to tell references from numbers, and TraceBytecodes to print them. Few methods are
 * ever on a stack during a collection, so it is worked out on demand and not during translation.
 * A type is one of I, J, F, D and L, or a space for a slot that holds nothing usable. */
#pragma once

#include "classfile/class_file.h"

typedef struct SlotTypes SlotTypes;

/* NULL if paths that meet disagree on which operands are references. */
SlotTypes *slot_types_analyze(const ClassFile *file, const MethodInfo *info);
void slot_types_free(SlotTypes *types);

/* Writes the types before the bytecode at `bci`, locals first, and returns how many there are.
 * `letters` has room for all the locals and the deepest stack. */
int slot_types_at(const SlotTypes *types, uint32_t bci, char *letters);

/* The same for the arguments of a method: at most 256. */
int slot_types_of_arguments(const Symbol *descriptor, uint16_t access_flags, char *letters);
