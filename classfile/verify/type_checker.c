#include "classfile/verify/type_checker.h"

#include "classfile/bytecode.h"
#include "classfile/verify/effects.h"
#include "classfile/verify/frame.h"
#include "classfile/verify/handlers.h"
#include "classfile/verify/stack_map.h"
#include "classfile/verify/static_checks.h"
#include "classfile/verify/subtyping.h"

#include <stdio.h>

typedef struct TypeChecker {
    Verifier *verifier;
    const Frame **declared;
    Handler *handlers;
} TypeChecker;

static void match_types(Verifier *verifier, const Type *actual, const Type *declared, uint32_t count,
                        uint32_t target_bci)
{
    for (uint32_t i = 0; i < count && verifier_spend(verifier, 1); i++) {
        if (!subtyping_is_assignable(verifier, actual[i], declared[i])) {
            char problem[64];
            snprintf(problem, sizeof problem, "Inconsistent stackmap frames at branch target %u", target_bci);
            verifier_reject_type(verifier, problem, actual[i], declared[i]);
        }
    }
}

static void flow(void *context, const Frame *frame, uint32_t target_bci)
{
    const TypeChecker *checker = context;
    Verifier *verifier = checker->verifier;
    const Frame *declared = checker->declared[target_bci];
    if (!declared) {
        verifier_reject(verifier, "Expecting a stackmap frame at branch target %u", target_bci);
    } else if (frame->stack_size != declared->stack_size ||
               (frame->this_is_uninitialized && !declared->this_is_uninitialized)) {
        verifier_reject(verifier, "Inconsistent stackmap frames at branch target %u", target_bci);
    } else {
        match_types(verifier, frame->locals, declared->locals, declared->local_count, target_bci);
        match_types(verifier, frame->stack, declared->stack, declared->stack_size, target_bci);
    }
}

static void check_instruction(TypeChecker *checker)
{
    Verifier *verifier = checker->verifier;
    const uint8_t *code = verifier->code->bytes;
    uint32_t bci = verifier->bci;
    if (bytecode_is_jsr(code, bci) || bytecode_is_ret(code, bci)) {
        verifier_reject(verifier, "Bad instruction");
        return;
    }
    handlers_flow(verifier, checker->handlers, flow, checker);
    effects_apply(verifier);
    /* A constructor that throws may have initialised its object or not, and the handler must allow for both.
     */
    if (code[bci] == BYTECODE_INVOKESPECIAL)
        handlers_flow(verifier, checker->handlers, flow, checker);
    for (uint32_t i = 0, count = bytecode_target_count(code, bci); i < count; i++)
        flow(checker, &verifier->frame, bytecode_target(code, bci, i));
}

void type_checker_run(Verifier *verifier)
{
    const Code *code = verifier->code;
    static_checks_local_variable_ranges(verifier);
    TypeChecker checker = {.verifier = verifier, .handlers = handlers_read(verifier)};
    checker.declared = stack_map_read(verifier, frame_begin_method(verifier));

    bool falls_in = true;
    for (uint32_t bci = 0; bci < code->length && verifier_spend(verifier, 1);
         bci += bytecode_length(code->bytes, bci)) {
        verifier->bci = bci;
        if (checker.declared[bci]) {
            if (falls_in)
                flow(&checker, &verifier->frame, bci);
            frame_restore(verifier, checker.declared[bci]);
        } else if (!falls_in) {
            verifier_reject(verifier, "Expecting a stack map frame");
        }
        check_instruction(&checker);
        falls_in = bytecode_falls_through(code->bytes, bci);
    }
    if (falls_in)
        verifier_reject(verifier, "Control flow falls through code end");
}
