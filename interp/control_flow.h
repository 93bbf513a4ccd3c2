/* A first look at a method: which bytecodes can be reached, which are jumped to, and how deep the stack is.
 */
#pragma once

#include "classfile/bytecode.h"
#include "classfile/stack_effect.h"

typedef struct FlowPoint {
    uint16_t depth; /* before the bytecode */
    uint16_t pops;
    uint8_t pushes;
    char result;
    bool is_reached;
    bool is_target;
} FlowPoint;

typedef struct ControlFlow {
    FlowPoint *points; /* by bci, with one past the end; the caller frees them */
    bool has_subroutines;
    bool has_monitors;
} ControlFlow;

/* Takes every jsr to return, with the stack as it was. The verifier has not seen the code after one that
 * never does, so this checks the depths again, and gives false if they make no sense. */
bool control_flow_analyze(const ClassFile *file, const Code *code, ControlFlow *flow);

static inline bool bytecode_is_subroutine_call(uint8_t bytecode)
{
    return bytecode == BYTECODE_JSR || bytecode == BYTECODE_JSR_W;
}
