#include "classfile/verify/handlers.h"

#include "classfile/verify/subtyping.h"

Handler *handlers_read(Verifier *verifier)
{
    const Code *code = verifier->code;
    Handler *handlers = verifier_allocate(verifier, code->handler_count, sizeof *handlers);
    for (size_t i = 0; i < code->handler_count; i++) {
        ExceptionHandler entry = code_handler(code, i);
        Type exception =
            entry.catch_type_index ? verifier_class_type(verifier, entry.catch_type_index) : type_throwable();
        handlers[i] = (Handler){entry, exception, verifier->locals_version - 1};
        verifier->bci = entry.handler_bci;
        if (!subtyping_is_assignable(verifier, exception, type_throwable()))
            verifier_reject_type(verifier, "Catch type is not a subclass of Throwable", exception,
                                 type_throwable());
        if (code->max_stack == 0)
            verifier_reject(verifier, "Operand stack overflow");
    }
    return handlers;
}

void handlers_flow(Verifier *verifier, Handler *handlers, FlowFunction *flow, void *context)
{
    for (size_t i = 0; i < verifier->code->handler_count && verifier_spend(verifier, 1); i++) {
        Handler *handler = &handlers[i];
        if (verifier->bci < handler->entry.start_bci || verifier->bci >= handler->entry.end_bci ||
            handler->locals_version == verifier->locals_version)
            continue;
        handler->locals_version = verifier->locals_version;
        Frame thrown = verifier->frame;
        thrown.stack = &handler->exception;
        thrown.stack_size = 1;
        flow(context, &thrown, handler->entry.handler_bci);
    }
}
