/* The hook behind -XX:+TraceBytecodes. */
#pragma once

#include "runtime/class.h"
#include "runtime/thread.h"

/* Set before boot. A traced method is translated without folding, and reports each bytecode before it runs.
 */
typedef struct BytecodeTracer {
    bool (*wants)(const Method *method);
    /* `types` has a letter for each slot of the frame, locals first: I, F, J, D, L, or ' ' for one that holds
     * nothing (as does the second of a long or double). Must not collect. */
    void (*step)(Thread *thread, const Frame *frame, int bci, const char *types, int slot_count);
} BytecodeTracer;

extern BytecodeTracer bytecode_tracer;
