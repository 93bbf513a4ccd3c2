#include "classfile/verify/member_effects.h"

#include "classfile/names.h"
#include "classfile/verify/frame.h"
#include "classfile/verify/subtyping.h"

Type member_effects_value_type(Verifier *verifier, uint16_t index)
{
    const Symbol *descriptor = constant_signature(verifier->file, index).descriptor;
    verifier_spend(verifier, descriptor->length);
    return type_of_descriptor(descriptor_type_at(descriptor->text));
}

static void check_protected_access(Verifier *verifier, MemberReference member, Type receiver)
{
    if (!verifier_failed(verifier) && !subtyping_allows_protected_access(verifier, member, receiver))
        verifier_reject_type(verifier, "Bad access to protected data", receiver,
                             verifier_current_type(verifier));
}

static void pop_receiver(Verifier *verifier, MemberReference member)
{
    check_protected_access(verifier, member,
                           frame_pop(verifier, verifier_class_type(verifier, member.class_index)));
}

/* A constructor may set its own class's fields before it calls super(), as inner classes do for this$0. */
static bool is_early_assignment(Verifier *verifier, MemberReference field)
{
    return frame_peek(verifier, 0) == TYPE_UNINITIALIZED_THIS &&
           verifier_class_type(verifier, field.class_index) == verifier_current_type(verifier) &&
           subtyping_declared_flags(verifier, verifier->file, field) >= 0;
}

void member_effects_field(Verifier *verifier, Bytecode opcode, uint16_t index)
{
    MemberReference field = constant_member(verifier->file, index);
    Type value = member_effects_value_type(verifier, index);
    bool is_store = opcode == BYTECODE_PUTSTATIC || opcode == BYTECODE_PUTFIELD;
    if (is_store)
        frame_pop(verifier, value);
    if (opcode == BYTECODE_PUTFIELD && is_early_assignment(verifier, field))
        frame_pop_reference(verifier);
    else if (opcode == BYTECODE_PUTFIELD || opcode == BYTECODE_GETFIELD)
        pop_receiver(verifier, field);
    if (!is_store)
        frame_push(verifier, value);
}

static void call_constructor(Verifier *verifier, MemberReference constructor)
{
    Type owner = verifier_class_type(verifier, constructor.class_index);
    Type object = frame_pop_reference(verifier);
    if (object == TYPE_UNINITIALIZED_THIS) {
        if (owner != verifier_current_type(verifier) && type_name(owner) != verifier->file->super_name)
            verifier_reject(verifier, "Bad <init> method call");
        frame_replace(verifier, object, verifier_current_type(verifier));
        verifier->frame.this_is_uninitialized = false;
    } else if (type_has_kind(object, TYPE_UNINITIALIZED)) {
        if (owner !=
            verifier_class_type(verifier, bytecode_constant_index(verifier->code->bytes, type_bci(object))))
            verifier_reject(verifier, "Call to wrong <init> method");
        check_protected_access(verifier, constructor, owner);
        frame_replace(verifier, object, owner);
    } else {
        verifier_reject(verifier, "Bad operand type when invoking <init>");
    }
}

static bool is_direct_supertype(Verifier *verifier, const Symbol *name)
{
    const ClassFile *file = verifier->file;
    verifier_spend(verifier, file->interface_count);
    for (size_t i = 0; i < file->interface_count; i++)
        if (file->interface_names[i] == name)
            return true;
    return name == file->super_name;
}

static void call_special(Verifier *verifier, MemberReference method)
{
    Type owner = verifier_class_type(verifier, method.class_index);
    Type current = verifier_current_type(verifier);
    if (owner != current && !is_direct_supertype(verifier, method.class_name)) {
        if (!subtyping_is_assignable(verifier, current, owner))
            verifier_reject(
                verifier,
                "Bad invokespecial instruction: current class isn't assignable to reference class.");
        else if (method.is_interface)
            verifier_reject(verifier, "Bad invokespecial instruction: interface method reference is in an "
                                      "indirect superinterface.");
    }
    frame_pop(verifier, current);
}

static void pop_arguments(Verifier *verifier, const Symbol *descriptor)
{
    Type arguments[MAX_ARGUMENT_SLOTS];
    size_t count = 0;
    DescriptorType argument;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &argument);)
        arguments[count++] = type_of_descriptor(argument);
    while (count > 0)
        frame_pop(verifier, arguments[--count]);
}

void member_effects_invoke(Verifier *verifier, Bytecode opcode, uint16_t index)
{
    const Symbol *descriptor = constant_signature(verifier->file, index).descriptor;
    verifier_spend(verifier, descriptor->length);
    pop_arguments(verifier, descriptor);
    if (opcode != BYTECODE_INVOKESTATIC && opcode != BYTECODE_INVOKEDYNAMIC) {
        MemberReference method = constant_member(verifier->file, index);
        if (method.name == SYMBOL("<init>"))
            call_constructor(verifier, method);
        else if (opcode == BYTECODE_INVOKESPECIAL)
            call_special(verifier, method);
        else if (opcode == BYTECODE_INVOKEVIRTUAL)
            pop_receiver(verifier, method);
        else
            frame_pop(verifier, verifier_class_type(verifier, method.class_index));
    }
    DescriptorType result = descriptor_return_type(descriptor);
    if (result.kind != 'V')
        frame_push(verifier, type_of_descriptor(result));
}
