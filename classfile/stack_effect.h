/* What a bytecode does to the operand stack. */
#pragma once

#include "classfile/class_file.h"

typedef struct StackEffect {
    int pops, pushes; /* in slots */
    char result;      /* I, J, F, D or L; 0 if it pushes nothing, or only rearranges (dup, swap) */
} StackEffect;

StackEffect stack_effect(const ClassFile *file, const uint8_t *code, uint32_t bci);

/* For dup and swap in all their forms: the new slots, bottom first, as digits that number the popped ones. */
const char *stack_shuffle(uint8_t bytecode);

/* The type that a value has on the stack, from the first character of its descriptor; 0 for void. */
char stack_type(char descriptor);
