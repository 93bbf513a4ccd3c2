/* Bytecode as text, in the manner of javap -c. */
#pragma once

#include "classfile/class_file.h"
#include "classfile/support/buffer.h"

/* Appends the instruction at `bci` on one line, without its bci or a newline, and returns its length:
 *     invokevirtual #7 // Method java/io/PrintStream.println:(I)V
 * The code need not be verified; for a malformed instruction it says so and returns 0. */
uint32_t disassemble_instruction(Buffer *out, const ClassFile *file, const Code *code, uint32_t bci);
