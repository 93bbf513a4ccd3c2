/* Where a call lands. Every method's entry starts as one shared UNTRANSLATED instruction, so a call never
 * asks what kind of method it calls. Running that instruction replaces the entry with the method's
 * translation, or with another shared instruction that runs a native or a method-handle operation. */
#pragma once

#include "interp/instruction.h"
#include "runtime/class.h"
#include "runtime/thread.h"

enum { STUB_UNTRANSLATED, STUB_NATIVE, STUB_INVOKE_BASIC, STUB_LINK_TO, STUB_COUNT };

extern Instruction method_stubs[STUB_COUNT];

static inline Instruction *method_entry(const Method *method)
{
    /* Acquire pairs with the exchange in method_prepare(): we see the instructions. */
    return atomic_load_explicit(&method->entry, memory_order_acquire);
}

/* The translation that `pc`, a position in that method, lies in; NULL for a shared instruction. */
static inline Translation *method_translation(const Method *method, const Instruction *pc)
{
    if ((uintptr_t)pc - (uintptr_t)method_stubs < sizeof method_stubs)
        return NULL;
    return (Translation *)((char *)method_entry(method) - offsetof(Translation, instructions));
}

/* The bytecode from which the instruction at a frame's saved pc came. */
static inline const uint8_t *frame_bytecode(const Frame *frame)
{
    const Translation *translation = method_translation(frame->method, frame->pc);
    return translation->info->code.bytes + translation_site(translation, frame->pc).bci;
}

/* Gives the method of the newest frame its real entry, or throws. May collect. */
void method_prepare(Thread *thread, Method *method);

/* Runs the native method of the newest frame, locked if it is synchronized. */
Value method_run_native(Thread *thread, Frame *frame);

bool method_is_traced(const Method *method);
