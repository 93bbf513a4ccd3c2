/* For each slot of the operand stack, the instruction that pushed it: what a message needs to say where a
 * null came from. Copies and casts keep the origin of their operand. */
#pragma once

#include "classfile/class_file.h"

typedef struct ValueOrigins ValueOrigins;

/* The method must be verified or trusted. A huge one is analysed only in part. */
ValueOrigins *value_origins_new(const ClassFile *file, const Code *code);
void value_origins_free(ValueOrigins *origins);

/* The bci that pushed the slot `depth` below the top, before the instruction at `bci` runs.
 * -1 if that depends on the path taken, or is not known. */
int32_t value_origins_find(const ValueOrigins *origins, uint32_t bci, uint32_t depth);

/* Whether the local may have been assigned on the way to `bci`, and so may no longer hold its argument. */
bool value_origins_local_was_assigned(const ValueOrigins *origins, uint32_t bci, uint32_t slot);

/* How many slots the instruction at `bci` pops. */
int value_origins_slots_popped(const ClassFile *file, const Code *code, uint32_t bci);
