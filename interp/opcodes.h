/* The instructions that the loop runs. `a` is where the result goes and `b` and `c` are the operands; each
 * names a slot of the frame. An _IMMEDIATE form, listed right after its twin, has a constant in place of `c`.
 * Floats move as ints and doubles as longs, and references compare as longs. */
#pragma once

// clang-format off
#define WITH_IMMEDIATE(X, NAME) X(NAME) X(NAME##_IMMEDIATE)

#define INTEGER_OPCODES(X, T) \
    WITH_IMMEDIATE(X, T##_ADD) WITH_IMMEDIATE(X, T##_SUBTRACT) WITH_IMMEDIATE(X, T##_MULTIPLY) \
    WITH_IMMEDIATE(X, T##_DIVIDE) WITH_IMMEDIATE(X, T##_REMAINDER) \
    WITH_IMMEDIATE(X, T##_AND) WITH_IMMEDIATE(X, T##_OR) WITH_IMMEDIATE(X, T##_XOR) \
    WITH_IMMEDIATE(X, T##_SHIFT_LEFT) WITH_IMMEDIATE(X, T##_SHIFT_RIGHT) \
    WITH_IMMEDIATE(X, T##_SHIFT_RIGHT_UNSIGNED) X(T##_NEGATE)

#define FLOATING_OPCODES(X, T) \
    WITH_IMMEDIATE(X, T##_ADD) WITH_IMMEDIATE(X, T##_SUBTRACT) WITH_IMMEDIATE(X, T##_MULTIPLY) \
    WITH_IMMEDIATE(X, T##_DIVIDE) X(T##_REMAINDER) X(T##_NEGATE) X(T##_COMPARE_LESS) X(T##_COMPARE_GREATER)

/* In bytecode's order, in which each condition is beside its opposite. */
#define BRANCH_OPCODES(X, T) \
    WITH_IMMEDIATE(X, IF_##T##_EQUAL) WITH_IMMEDIATE(X, IF_##T##_NOT_EQUAL) \
    WITH_IMMEDIATE(X, IF_##T##_LESS) WITH_IMMEDIATE(X, IF_##T##_GREATER_OR_EQUAL) \
    WITH_IMMEDIATE(X, IF_##T##_GREATER) WITH_IMMEDIATE(X, IF_##T##_LESS_OR_EQUAL)

#define OPCODES(X) \
    X(NOTHING) X(CONSTANT) X(MOVE) X(MOVE_PAIR) X(CONSTANT_OBJECT) \
    INTEGER_OPCODES(X, INT) INTEGER_OPCODES(X, LONG) X(LONG_COMPARE) \
    FLOATING_OPCODES(X, FLOAT) FLOATING_OPCODES(X, DOUBLE) \
    X(INT_TO_LONG) X(INT_TO_FLOAT) X(INT_TO_DOUBLE) X(LONG_TO_INT) X(LONG_TO_FLOAT) X(LONG_TO_DOUBLE) \
    X(FLOAT_TO_INT) X(FLOAT_TO_LONG) X(FLOAT_TO_DOUBLE) X(DOUBLE_TO_INT) X(DOUBLE_TO_LONG) X(DOUBLE_TO_FLOAT) \
    X(INT_TO_BYTE) X(INT_TO_CHAR) X(INT_TO_SHORT) \
    \
    /* a = b[c], and b[c] = a */ \
    X(ARRAY_LENGTH) X(LOAD_BYTE) X(LOAD_CHAR) X(LOAD_SHORT) X(LOAD_INT) X(LOAD_LONG) X(LOAD_OBJECT) \
    X(STORE_BYTE) X(STORE_SHORT) X(STORE_INT) X(STORE_LONG) X(STORE_OBJECT) \
    \
    /* a = b.field, and b.field = c. The _ANY forms take a Field, of any type, static or volatile too. */ \
    X(GET_BYTE) X(GET_CHAR) X(GET_SHORT) X(GET_INT) X(GET_LONG) X(GET_OBJECT) X(GET_ANY) \
    X(GET_VOLATILE_INT) X(GET_VOLATILE_LONG) X(GET_VOLATILE_OBJECT) \
    X(PUT_BOOLEAN) X(PUT_BYTE) X(PUT_SHORT) X(PUT_INT) X(PUT_LONG) X(PUT_OBJECT) X(PUT_ANY) \
    /* For these, `b` is the offset in the mirror. */ \
    X(GET_STATIC_INT) X(GET_STATIC_LONG) X(GET_STATIC_OBJECT) \
    X(PUT_STATIC_INT) X(PUT_STATIC_LONG) X(PUT_STATIC_OBJECT) \
    \
    X(NEW) X(NEW_FINALIZABLE) X(NEW_ARRAY) X(NEW_MULTI_ARRAY) X(CHECK_CAST) X(INSTANCE_OF) \
    X(MONITOR_ENTER) X(MONITOR_EXIT) X(LOCK_METHOD) X(UNLOCK_METHOD) X(CHECK_UNLOCKED) \
    \
    /* The arguments start at slot c. The call itself moves the first two there, from b and call.second. */ \
    X(CALL_STATIC) X(CALL_DIRECT) X(CALL_VIRTUAL) X(CALL_INTERFACE) X(CALL_LINKED) \
    X(CALL_STATIC_LEAF) X(CALL_DIRECT_LEAF) X(CHECK_NOT_NULL) \
    \
    /* To be rewritten as one of the above when it first runs (rewrite.h). */ \
    X(UNRESOLVED) X(FAILED_LINK) \
    X(CHECK_STACK) X(WATCH) X(TRACE) \
    \
    /* From here on, the next instruction to run need not be the next in line. */ \
    BRANCH_OPCODES(X, INT) BRANCH_OPCODES(X, LONG) WITH_IMMEDIATE(X, INCREMENT_IF_LESS) \
    X(GOTO) X(TABLE_SWITCH) X(LOOKUP_SWITCH) X(SUBROUTINE_CALL) X(SUBROUTINE_RETURN) \
    X(RETURN) WITH_IMMEDIATE(X, RETURN_VALUE) X(THROW) \
    \
    /* The whole of a method that has no translation (method_entry.h). */ \
    X(UNTRANSLATED) X(NATIVE) X(INVOKE_BASIC) X(LINK_TO) X(RETURN_TO_C)

typedef enum Opcode {
#define X(NAME) OP_##NAME,
    OPCODES(X)
#undef X
} Opcode;
// clang-format on
