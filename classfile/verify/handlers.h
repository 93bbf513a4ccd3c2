/* The edges from instructions to the exception handlers that cover them. */
#pragma once

#include "classfile/code.h"
#include "classfile/verify/state.h"

/* Takes the types along one edge of the method's graph. */
typedef void FlowFunction(void *context, const Frame *frame, uint32_t target_bci);

typedef struct Handler {
    ExceptionHandler entry;
    Type exception;
    uint32_t locals_version; /* of the frame that it last saw, which it need not see again */
} Handler;

/* Reads the method's handlers, and checks that each catches a Throwable. */
Handler *handlers_read(Verifier *verifier);

/* Calls `flow` for the handlers of the current instruction, with the current locals and the exception. */
void handlers_flow(Verifier *verifier, Handler *handlers, FlowFunction *flow, void *context);
