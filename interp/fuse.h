/* Instructions that often come together run as one. Only the first one's opcode changes: the others stay in
 * place with their operands and sites, so a jump may still land on them and an exception knows its bytecode.
 */
#pragma once

#include "interp/instruction.h"

/* Fuses what starts at that instruction with what follows it, if they make a known sequence. */
void fuse_at(Translation *translation, size_t index);

/* The same for every sequence that the instruction is part of, now that it has been resolved. */
void fuse_around(Translation *translation, size_t index);
