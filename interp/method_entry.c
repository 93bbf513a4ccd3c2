#include "interp/method_entry.h"

#include "interp/frame_locks.h"
#include "interp/tracer.h"
#include "interp/translate.h"
#include "runtime/class_describe.h"
#include "runtime/class_initializer.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/hooks.h"
#include "runtime/resolve.h"
#include "runtime/watch.h"

Instruction method_stubs[STUB_COUNT] = {
    [STUB_UNTRANSLATED] = {.opcode = OP_UNTRANSLATED},
    [STUB_NATIVE] = {.opcode = OP_NATIVE},
    [STUB_INVOKE_BASIC] = {.opcode = OP_INVOKE_BASIC},
    [STUB_LINK_TO] = {.opcode = OP_LINK_TO},
};

BytecodeTracer bytecode_tracer;

bool method_is_traced(const Method *method)
{
    return bytecode_tracer.wants && bytecode_tracer.wants(method);
}

static void throw_untranslatable(Thread *thread, const Method *method, const char *problem)
{
    Buffer message = {0};
    class_describe_method(&message, method->holder, method->name, method->descriptor);
    buffer_printf(&message, " cannot run: %s", problem);
    throw_described(thread, JAVA_LANG("VerifyError"), &message);
}

static void install_translation(Thread *thread, Method *method)
{
    TranslateOptions options = {.trace = method_is_traced(method),
                                .watch_fields = watcher != NULL,
                                .watch_arrays = watcher && method->holder->is_program};
    const char *problem;
    Translation *translation = translate(method->holder->file, method->info, options, &problem);
    Instruction *expected = &method_stubs[STUB_UNTRANSLATED];
    if (!translation)
        throw_untranslatable(thread, method, problem);
    else if (!atomic_compare_exchange_strong(&method->entry, &expected, translation->instructions))
        translation_free(translation);
}

void method_prepare(Thread *thread, Method *method)
{
    if (method->operation != METHOD_HANDLE_NONE) {
        bool is_basic = method->operation == METHOD_HANDLE_INVOKE_BASIC;
        method->entry = &method_stubs[is_basic ? STUB_INVOKE_BASIC : STUB_LINK_TO];
    } else if (method->native || (method->flags & ACC_NATIVE)) {
        if (method->native || runtime_hooks.bind_native(thread, method))
            method->entry = &method_stubs[STUB_NATIVE];
    } else if (method->flags & ACC_ABSTRACT) {
        throw_abstract_method(thread, object_class(thread->frame->slots[0].object),
                              resolve_method_as_called(thread, thread->frame), method);
    } else if (method->holder->state != CLASS_LOADED || class_link(thread, method->holder)) {
        install_translation(thread, method);
    }
}

Value method_run_native(Thread *thread, Frame *frame)
{
    Method *method = frame->method;
    Value result = NO_VALUE;
    Handle mark = handles_mark(thread);
    if (likely(!(method->flags & ACC_SYNCHRONIZED))) {
        result = method->native(thread, frame->slots);
    } else if (frame_lock_method(thread, frame)) {
        result = method->native(thread, frame->slots);
        /* Unlocking never collects unless it throws, so the result stays good. */
        frame_unlock_method(thread, frame);
    }
    handles_release(thread, mark);
    return result;
}
