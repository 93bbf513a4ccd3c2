/* The form in which methods run. A method is translated on its first call into instructions of 16 bytes that
 * name frame slots directly. A frame's slots are its locals and then its operand stack, so
 *
 *     iload_1; iload_2; iadd; istore_3     becomes     INT_ADD a=3 b=1 c=2
 *
 * Beside each instruction is its Site, the way back to the bytecode. */
#pragma once

#include "classfile/class_file.h"
#include "interp/opcodes.h"
#include "runtime/value.h"

#include <stdatomic.h>

typedef struct SwitchCase {
    int32_t key;
    int32_t jump_bytes;
} SwitchCase;

typedef struct SwitchTable {
    struct SwitchTable *next; /* of the same method */
    int32_t default_jump_bytes;
    uint32_t count;
    SwitchCase cases[]; /* in rising order */
} SwitchTable;

typedef struct Instruction {
    _Atomic uint16_t opcode;
    uint16_t a, b, c;
    union {
        Value constant;
        struct {
            int32_t immediate;
            int32_t jump_bytes; /* from this instruction */
        } branch;
        struct {
            uint32_t target; /* the address of a Method or LinkedSite, or a vtable index */
            uint16_t second;
            uint16_t cache_index;
        } call;
        size_t offset;
        Class *class;
        Field *field;
        Handle handle;
        SwitchTable *table;
    };
} Instruction;

_Static_assert(sizeof(Instruction) == 16, "four instructions to a cache line");

/* What the frame holds just before an instruction runs: what it would hold before the bytecode at `bci`, but
 * for the operands in `folded` (bit 0 is the bottom one), which have not been written to their slots. */
typedef struct Site {
    uint16_t bci;
    uint16_t folded;
} Site;

enum {
    SITE_PROLOGUE = UINT16_MAX, /* before any bytecode: the frame holds only the arguments */
    FOLDED_OPERANDS_LIMIT = 16,

    /* A call makes sure of room for a small frame and its margin. A larger one begins with CHECK_STACK. */
    SMALL_FRAME_SLOTS = 64,
    FRAME_MARGIN_SLOTS = 32,
};

typedef struct TranslateOptions {
    bool trace;        /* no folding, and a TRACE before each bytecode */
    bool watch_fields; /* a WATCH before each access */
    bool watch_arrays;
} TranslateOptions;

typedef struct Translation {
    const ClassFile *file;
    const MethodInfo *info;
    /* With jsr, one local may hold a reference on one visit to an instruction and a number on the next. Such
     * a method keeps its references in a second set of locals, so that each slot has one kind. */
    uint16_t reference_locals; /* the slot at which they start; 0 in any other method */
    uint16_t stack_base;
    uint16_t slot_count;
    uint32_t count;
    Site *sites;
    uint32_t *handler_entries; /* an instruction's index, for each entry of the exception table */
    SwitchTable *tables;
    struct SlotTypes *types;  /* made when first needed */
    uint8_t **reference_maps; /* likewise */
    Instruction instructions[];
} Translation;

/* Acquire pairs with the release in rewrite.c: with a new opcode we see its new operands. */
static inline Opcode instruction_opcode(const Instruction *instruction)
{
    return (Opcode)atomic_load_explicit(&instruction->opcode, memory_order_acquire);
}

static inline Site translation_site(const Translation *translation, const Instruction *pc)
{
    return translation->sites[pc - translation->instructions];
}
