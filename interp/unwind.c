#include "interp/unwind.h"

#include "classfile/code.h"
#include "interp/frame_locks.h"
#include "interp/method_entry.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/resolve.h"

/* If the class of a catch clause cannot be resolved, that error is thrown in the exception's place. */
static bool catches(Thread *thread, Class *holder, uint16_t catch_type_index)
{
    if (catch_type_index == 0)
        return true;
    Handle mark = handles_mark(thread);
    Handle exception = handle_new(thread, exception_take(thread));
    Class *caught = resolve_class(thread, holder, catch_type_index);
    if (caught)
        thread->exception = *exception;
    handles_release(thread, mark);
    return caught && class_is_subtype(object_class(thread->exception), caught);
}

static Instruction *find_handler(Thread *thread, const Frame *frame, Translation *translation)
{
    const Code *code = &translation->info->code;
    uint32_t bci = translation_site(translation, frame->pc).bci;
    for (size_t i = 0; i < code->handler_count; i++) {
        ExceptionHandler handler = code_handler(code, i);
        if (bci >= handler.start_bci && bci < handler.end_bci &&
            catches(thread, frame->method->holder, handler.catch_type_index))
            return &translation->instructions[translation->handler_entries[i]];
    }
    return NULL;
}

bool unwind(Thread *thread)
{
    for (Frame *frame = thread->frame; frame->method; thread->frame = frame = frame->caller) {
        Translation *translation = method_translation(frame->method, frame->pc);
        bool has_records = frame->newest_record != frame_records_end(frame);
        if (!translation || (!has_records && translation->info->code.handler_count == 0) ||
            translation_site(translation, frame->pc).bci == SITE_PROLOGUE)
            continue;

        /* A callee may have left anything in the operands. A frame laid over them hides them from the
         * collector; the margin of every frame has room for it. */
        Value *operands = frame->slots + translation->stack_base;
        frame_place_entry(thread, operands);
        Instruction *handler = find_handler(thread, frame, translation);
        if (handler) {
            thread->frame = frame;
            frame->pc = handler;
            operands[0].object = exception_take(thread);
            return true;
        }
        if (has_records)
            frame_unlock_all(thread, frame);
    }
    return false;
}
