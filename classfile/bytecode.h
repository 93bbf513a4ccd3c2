/* The shape of JVM instructions: opcodes, lengths, operands and where control goes next.
 * Only bytecode_checked_length looks for damage; the rest take instructions that it has passed. */
#pragma once

#include "classfile/bytecode_list.h"
#include "classfile/support/bytes.h"

#include <stdbool.h>

typedef enum Bytecode {
#define X(NAME, mnemonic, length, pops, pushes) BYTECODE_##NAME,
    BYTECODE_LIST(X)
#undef X
        BYTECODE_COUNT
} Bytecode;

typedef struct BytecodeInfo {
    char name[16];
    int8_t length; /* 0 for wide and the switches */
    int8_t pops;   /* in slots; -1 if the operands decide */
    int8_t pushes;
} BytecodeInfo;

extern const BytecodeInfo bytecode_info[BYTECODE_COUNT];

static inline const char *bytecode_name(Bytecode opcode)
{
    return bytecode_info[opcode].name;
}

/* The length of the instruction at `bci`. Its operands are read with read_u2, read_s2 and read_s4. */
uint32_t bytecode_length(const uint8_t *code, uint32_t bci);

/* The same for any bytes: 0 if the instruction is unknown, malformed, or runs past the end. */
uint32_t bytecode_checked_length(const uint8_t *code, uint32_t code_length, uint32_t bci);

/* A tableswitch or lookupswitch, as a list of cases in rising order. Targets are bcis, not offsets. */
typedef struct BytecodeSwitch {
    const uint8_t *cases;
    uint32_t bci;
    uint32_t case_count;
    int32_t default_target;
    int32_t low; /* of a tableswitch */
    bool is_table;
} BytecodeSwitch;

BytecodeSwitch bytecode_switch(const uint8_t *code, uint32_t bci);
int32_t bytecode_switch_key(const BytecodeSwitch *table, uint32_t position);
int32_t bytecode_switch_target(const BytecodeSwitch *table, uint32_t position);

/* An if, goto or jsr: an instruction with one target. */
static inline bool bytecode_is_branch(Bytecode opcode)
{
    return (opcode >= BYTECODE_IFEQ && opcode <= BYTECODE_JSR) ||
           (opcode >= BYTECODE_IFNULL && opcode <= BYTECODE_JSR_W);
}

int32_t bytecode_branch_target(const uint8_t *code, uint32_t bci);

/* Every bci that an instruction names: none, a branch's one, or a switch's cases and then its default. */
uint32_t bytecode_target_count(const uint8_t *code, uint32_t bci);
int32_t bytecode_target(const uint8_t *code, uint32_t bci, uint32_t position);

/* Whether the next instruction may run straight after this one. Not after a jsr: a ret leads there. */
bool bytecode_falls_through(const uint8_t *code, uint32_t bci);

/* A load, store, iinc or ret, whichever way it is spelt: iload_1, iload 1 and wide iload 1 are all the same.
 */
typedef struct LocalAccess {
    Bytecode opcode; /* ILOAD to ALOAD, ISTORE to ASTORE, IINC or RET */
    uint16_t slot;
    int16_t increment; /* of an iinc */
} LocalAccess;

/* False for any other instruction. */
bool bytecode_local_access(const uint8_t *code, uint32_t bci, LocalAccess *access);

static inline bool bytecode_local_is_store(LocalAccess access)
{
    return access.opcode >= BYTECODE_ISTORE && access.opcode <= BYTECODE_ASTORE;
}

/* Two for a long or double, else one. */
static inline int bytecode_local_slots(LocalAccess access)
{
    return bytecode_info[access.opcode].pops + bytecode_info[access.opcode].pushes == 2 ? 2 : 1;
}

static inline bool bytecode_is_jsr(const uint8_t *code, uint32_t bci)
{
    return code[bci] == BYTECODE_JSR || code[bci] == BYTECODE_JSR_W;
}
static inline bool bytecode_is_ret(const uint8_t *code, uint32_t bci)
{
    return code[bci + (code[bci] == BYTECODE_WIDE)] == BYTECODE_RET;
}

/* The descriptor character for the operand of a newarray, or 0 if it has none. */
char bytecode_newarray_kind(uint8_t array_type);

/* The operand of an instruction that refers to the constant pool. */
static inline uint16_t bytecode_constant_index(const uint8_t *code, uint32_t bci)
{
    return code[bci] == BYTECODE_LDC ? code[bci + 1] : read_u2(code + bci + 1);
}
