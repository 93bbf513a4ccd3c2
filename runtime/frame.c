#include "runtime/frame.h"

#include "runtime/class.h"
#include "runtime/exception.h"

/* No translation of the frame's method takes more than this (interp/translate.c). */
static size_t slot_bound(const Frame *frame)
{
    const Method *method = frame->method;
    if (!method)
        return 0;
    const Code *code = method->info ? &method->info->code : NULL;
    size_t used = code && code->bytes ? 2 * code->max_locals + code->max_stack : method->argument_slots;
    return used + FRAME_SPARE_SLOTS;
}

static Frame *next_frame(const Thread *thread)
{
    return (thread->frame ? (Frame *)thread->frame->newest_record : (Frame *)thread->stack_end) - 1;
}

Frame *frame_place_entry(Thread *thread, Value *slots)
{
    Frame *frame = next_frame(thread);
    *frame = (Frame){.caller = thread->frame, .slots = slots, .newest_record = frame_records_end(frame)};
    return thread->frame = frame;
}

Frame *frame_push_entry(Thread *thread, size_t slot_count)
{
    Value *slots =
        thread->frame ? thread->frame->slots + slot_bound(thread->frame) : (Value *)thread->stack_start;
    if ((char *)(slots + slot_count) + sizeof(LockRecord) > (char *)next_frame(thread) ||
        (char *)__builtin_frame_address(0) < thread->native_stack_limit) {
        throw_stack_overflow(thread);
        return NULL;
    }
    return frame_place_entry(thread, slots);
}
