/* Writing instructions, and folding loads and constants into their users.
 *
 * The emitter follows the operand stack as the bytecode would build it, but a load or a constant writes no
 * instruction: the stack only notes where the value can be found. Whoever pops it reads it from there. It is
 * "settled", copied to its own slot, only when it must be: before a jump, as an argument, or when the local
 * that it stands for is about to change. Without folding, everything is settled as soon as it is pushed. */
#pragma once

#include "classfile/support/array.h"
#include "interp/instruction.h"

typedef enum OperandKind { OPERAND_SLOT, OPERAND_CONSTANT, OPERAND_SECOND_HALF } OperandKind;

typedef struct Operand {
    OperandKind kind;
    uint16_t slot;
    Value constant;
} Operand;

typedef struct Emitter {
    ARRAY(Instruction) instructions;
    ARRAY(Site) sites;
    size_t block_start; /* no instruction before this one may be merged with a later one */
    Site site;          /* for the next instruction */

    bool folds;
    uint16_t stack_base;
    int depth;
    uint16_t unsettled; /* a bit for each operand */
    Operand *operands;  /* bottom first */
} Emitter;

/* The result is good until the next one is written. */
Instruction *emit(Emitter *emitter, Opcode opcode, int a, int b, int c);
void emit_copy(Emitter *emitter, int slot, Operand from);

/* At a jump's target, where every operand is in its own slot. */
void emitter_start_block(Emitter *emitter, int depth);
void emitter_start_bytecode(Emitter *emitter, uint16_t bci);

/* The previous instruction if it has that opcode and nothing can jump in after it, else NULL. */
Instruction *emitter_last(Emitter *emitter, Opcode opcode);

/* Each takes a width of 1 or 2 slots, or 0 to do nothing. */
void emitter_push(Emitter *emitter, Operand operand, int width);
void emitter_push_settled(Emitter *emitter, int width);
void emitter_pop(Emitter *emitter, int width);

/* Positions count from the bottom of the stack. */
void emitter_settle(Emitter *emitter, int from, int to);
/* Settles the operands below `limit` that stand for a local which is about to change. */
void emitter_settle_copies(Emitter *emitter, int local, int width, int limit);
/* A slot from which that operand can be read; a constant is settled for it. */
int emitter_slot_of(Emitter *emitter, int position);

static inline Operand operand_in(int slot)
{
    return (Operand){.kind = OPERAND_SLOT, .slot = slot};
}

static inline Operand operand_constant(Value constant)
{
    return (Operand){.kind = OPERAND_CONSTANT, .constant = constant};
}
