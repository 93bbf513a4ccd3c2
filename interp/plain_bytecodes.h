/* The bytecodes that become one instruction each, with nothing to resolve. */
#pragma once

#include "classfile/bytecode.h"
#include "interp/opcodes.h"

enum {
    HAS_IMMEDIATE = 1, /* the next opcode takes a constant as its second operand */
    COMMUTES = 2,
    DIVIDES = 4, /* the immediate form does not expect 0 or -1 */
};

typedef struct PlainBytecode {
    uint8_t opcode; /* 0, OP_NOTHING, for a bytecode that is not plain */
    uint8_t second; /* how far above the first operand the second lies; 0 if there is none */
    uint8_t traits;
} PlainBytecode;

// clang-format off
#define INTEGER_ROWS(B, T, width) \
    [BYTECODE_##B##ADD] = {OP_##T##_ADD, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##SUB] = {OP_##T##_SUBTRACT, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##MUL] = {OP_##T##_MULTIPLY, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##DIV] = {OP_##T##_DIVIDE, width, HAS_IMMEDIATE | DIVIDES}, \
    [BYTECODE_##B##REM] = {OP_##T##_REMAINDER, width, HAS_IMMEDIATE | DIVIDES}, \
    [BYTECODE_##B##AND] = {OP_##T##_AND, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##OR] = {OP_##T##_OR, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##XOR] = {OP_##T##_XOR, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##SHL] = {OP_##T##_SHIFT_LEFT, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##SHR] = {OP_##T##_SHIFT_RIGHT, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##USHR] = {OP_##T##_SHIFT_RIGHT_UNSIGNED, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##NEG] = {OP_##T##_NEGATE, 0, 0}

#define FLOATING_ROWS(B, T, width) \
    [BYTECODE_##B##ADD] = {OP_##T##_ADD, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##SUB] = {OP_##T##_SUBTRACT, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##MUL] = {OP_##T##_MULTIPLY, width, HAS_IMMEDIATE | COMMUTES}, \
    [BYTECODE_##B##DIV] = {OP_##T##_DIVIDE, width, HAS_IMMEDIATE}, \
    [BYTECODE_##B##REM] = {OP_##T##_REMAINDER, width, 0}, \
    [BYTECODE_##B##CMPL] = {OP_##T##_COMPARE_LESS, width, 0}, \
    [BYTECODE_##B##CMPG] = {OP_##T##_COMPARE_GREATER, width, 0}, \
    [BYTECODE_##B##NEG] = {OP_##T##_NEGATE, 0, 0}

#define UNARY(B, NAME) [BYTECODE_##B] = {OP_##NAME, 0, 0}
#define ELEMENT_ROWS(B, LOADED, STORED) \
    [BYTECODE_##B##ALOAD] = {OP_LOAD_##LOADED, 1, 0}, [BYTECODE_##B##ASTORE] = {OP_STORE_##STORED, 1, 0}

static const PlainBytecode plain_bytecodes[BYTECODE_COUNT] = {
    INTEGER_ROWS(I, INT, 1), INTEGER_ROWS(L, LONG, 2), [BYTECODE_LCMP] = {OP_LONG_COMPARE, 2, 0},
    FLOATING_ROWS(F, FLOAT, 1), FLOATING_ROWS(D, DOUBLE, 2),
    UNARY(I2L, INT_TO_LONG), UNARY(I2F, INT_TO_FLOAT), UNARY(I2D, INT_TO_DOUBLE),
    UNARY(L2I, LONG_TO_INT), UNARY(L2F, LONG_TO_FLOAT), UNARY(L2D, LONG_TO_DOUBLE),
    UNARY(F2I, FLOAT_TO_INT), UNARY(F2L, FLOAT_TO_LONG), UNARY(F2D, FLOAT_TO_DOUBLE),
    UNARY(D2I, DOUBLE_TO_INT), UNARY(D2L, DOUBLE_TO_LONG), UNARY(D2F, DOUBLE_TO_FLOAT),
    UNARY(I2B, INT_TO_BYTE), UNARY(I2C, INT_TO_CHAR), UNARY(I2S, INT_TO_SHORT),
    ELEMENT_ROWS(B, BYTE, BYTE), ELEMENT_ROWS(C, CHAR, SHORT), ELEMENT_ROWS(S, SHORT, SHORT),
    ELEMENT_ROWS(I, INT, INT), ELEMENT_ROWS(F, INT, INT), ELEMENT_ROWS(L, LONG, LONG),
    ELEMENT_ROWS(D, LONG, LONG), ELEMENT_ROWS(A, OBJECT, OBJECT),
    UNARY(ARRAYLENGTH, ARRAY_LENGTH), UNARY(ATHROW, THROW), UNARY(MONITOREXIT, MONITOR_EXIT),
};
// clang-format on
