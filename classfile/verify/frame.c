#include "classfile/verify/frame.h"

#include "classfile/verify/subtyping.h"

#include <string.h>

static void clear_locals_from(Frame *frame, uint32_t first)
{
    for (uint32_t slot = first; slot < frame->local_count; slot++)
        frame->locals[slot] = TYPE_TOP;
}

uint32_t frame_begin_method(Verifier *verifier)
{
    const MethodInfo *method = verifier->method;
    Frame frame = {.local_count = method->code.max_locals};
    frame.locals = verifier_allocate(verifier, frame.local_count, sizeof(Type));
    frame.stack = verifier_allocate(verifier, method->code.max_stack, sizeof(Type));
    frame.this_is_uninitialized = method->name == SYMBOL("<init>") && verifier->file->super_name;
    clear_locals_from(&frame, 0);
    verifier->frame = frame;
    verifier->bci = 0;

    /* The parser has seen to it that the arguments fit. */
    uint32_t slot = 0;
    if (!(method->access_flags & ACC_STATIC))
        frame_set_local(verifier, slot++,
                        frame.this_is_uninitialized ? TYPE_UNINITIALIZED_THIS
                                                    : verifier_current_type(verifier));
    verifier_spend(verifier, method->descriptor->length);
    DescriptorType argument;
    for (const char *cursor = method->descriptor->text + 1; descriptor_next_argument(&cursor, &argument);) {
        frame_set_local(verifier, slot, type_of_descriptor(argument));
        slot += descriptor_kind_slots(argument.kind);
    }
    return slot;
}

void frame_restore(Verifier *verifier, const Frame *saved)
{
    Frame *frame = &verifier->frame;
    verifier_spend(verifier, frame->local_count + saved->stack_size);
    memcpy(frame->locals, saved->locals, saved->local_count * sizeof(Type));
    clear_locals_from(frame, saved->local_count);
    memcpy(frame->stack, saved->stack, saved->stack_size * sizeof(Type));
    frame->stack_size = saved->stack_size;
    frame->this_is_uninitialized = saved->this_is_uninitialized;
    verifier->locals_version++;
}

Frame frame_save(Verifier *verifier, const Frame *frame)
{
    Frame saved = *frame;
    saved.locals = verifier_allocate(verifier, frame->local_count, sizeof(Type));
    saved.stack = verifier_allocate(verifier, frame->stack_size, sizeof(Type));
    memcpy(saved.locals, frame->locals, frame->local_count * sizeof(Type));
    memcpy(saved.stack, frame->stack, frame->stack_size * sizeof(Type));
    return saved;
}

static void push_slot(Verifier *verifier, Type type)
{
    if (verifier->frame.stack_size < verifier->code->max_stack)
        verifier->frame.stack[verifier->frame.stack_size++] = type;
    else
        verifier_reject(verifier, "Operand stack overflow");
}

void frame_push(Verifier *verifier, Type type)
{
    push_slot(verifier, type);
    if (type_is_wide(type))
        push_slot(verifier, TYPE_SECOND_HALF);
}

Type frame_peek(const Verifier *verifier, uint32_t depth)
{
    const Frame *frame = &verifier->frame;
    return depth < frame->stack_size ? frame->stack[frame->stack_size - 1 - depth] : TYPE_TOP;
}

Type frame_pop(Verifier *verifier, Type expected)
{
    uint32_t slots = frame_peek(verifier, 0) == TYPE_SECOND_HALF ? 2 : 1;
    Type actual = frame_peek(verifier, slots - 1);
    if (verifier->frame.stack_size < slots)
        verifier_reject(verifier, "Operand stack underflow");
    else if (!subtyping_is_assignable(verifier, actual, expected))
        verifier_reject_type(verifier, "Bad type on operand stack", actual, expected);
    else
        verifier->frame.stack_size -= slots;
    return actual;
}

Type frame_pop_reference(Verifier *verifier)
{
    Type top = frame_peek(verifier, 0);
    return frame_pop(verifier, type_is_reference(top) ? top : type_object());
}

/* Half of an older long may be left beside the slot. That is harmless, since a load checks both halves. */
void frame_set_local(Verifier *verifier, uint32_t slot, Type type)
{
    verifier->frame.locals[slot] = type;
    if (type_is_wide(type))
        verifier->frame.locals[slot + 1] = TYPE_SECOND_HALF;
    verifier->locals_version++;
}

void frame_replace(Verifier *verifier, Type old_type, Type new_type)
{
    Frame *frame = &verifier->frame;
    verifier_spend(verifier, frame->local_count + frame->stack_size);
    for (uint32_t slot = 0; slot < frame->local_count; slot++)
        if (frame->locals[slot] == old_type)
            frame_set_local(verifier, slot, new_type);
    for (uint32_t i = 0; i < frame->stack_size; i++)
        if (frame->stack[i] == old_type)
            frame->stack[i] = new_type;
}

void frame_forget(Verifier *verifier, Type type)
{
    for (uint32_t i = 0; i < verifier->frame.stack_size; i++)
        if (verifier->frame.stack[i] == type)
            verifier_reject(verifier,
                            "The result of an earlier run of this instruction is still on the stack");
    frame_replace(verifier, type, TYPE_TOP);
}
