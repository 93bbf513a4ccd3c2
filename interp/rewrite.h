/* An UNRESOLVED instruction resolves what its bytecode names when it first runs, and is rewritten in place as
 * the fastest instruction that fits: a field access of one type and offset, a direct call, a trivial method's
 * body. One that needs a class to be initialized stays UNRESOLVED until the class is. */
#pragma once

#include "interp/instruction.h"
#include "runtime/hooks.h"

/* The target of a CALL_LINKED. */
typedef struct LinkedSite {
    LinkedCall call;
    bool has_receiver;
} LinkedSite;

/* For the saved pc of the newest frame: returns the opcode to run it as, unless it throws. May collect.
 * A frame without slots is only imagined (ahead.h): for it, no class is initialized. */
Opcode rewrite_instruction(Thread *thread, Frame *frame);
