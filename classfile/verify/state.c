#include "classfile/verify/state.h"

#include "classfile/constant_pool.h"
#include "classfile/disassembler.h"

enum { MAX_TYPES_SHOWN = 32 };

static void print_types(Buffer *out, const char *label, const Type *types, uint32_t count)
{
    buffer_printf(out, "    %s: {", label);
    for (uint32_t i = 0; i < count && i < MAX_TYPES_SHOWN; i++) {
        buffer_append_text(out, i ? ", " : " ");
        type_print(out, types[i]);
    }
    buffer_append_text(out, count > MAX_TYPES_SHOWN ? ", ... }\n" : " }\n");
}

static void print_details(Verifier *verifier, const char *reason)
{
    Buffer *out = &verifier->message;
    buffer_printf(out, "\nException Details:\n  Location:\n    %s.%s%s @%u: ", verifier->file->name->text,
                  verifier->method->name->text, verifier->method->descriptor->text, verifier->bci);
    disassemble_instruction(out, verifier->file, verifier->code, verifier->bci);
    buffer_append_char(out, '\n');
    if (reason)
        buffer_printf(out, "  Reason:\n    %s\n", reason);

    const Frame *frame = &verifier->frame;
    if (!frame->locals)
        return;
    uint32_t local_count = frame->local_count;
    while (local_count > 0 && frame->locals[local_count - 1] == TYPE_TOP)
        local_count--;
    buffer_append_text(out, "  Current Frame:\n");
    print_types(out, "locals", frame->locals, local_count);
    print_types(out, "stack", frame->stack, frame->stack_size);
}

void verifier_reject(Verifier *verifier, const char *format, ...)
{
    if (verifier_failed(verifier))
        return;
    verifier->result = VERIFY_REJECTED;
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&verifier->message, format, arguments);
    va_end(arguments);
    print_details(verifier, NULL);
}

void verifier_reject_type(Verifier *verifier, const char *problem, Type actual, Type expected)
{
    if (verifier_failed(verifier))
        return;
    verifier->result = VERIFY_REJECTED;
    buffer_append_text(&verifier->message, problem);
    Buffer reason = {0};
    buffer_append_text(&reason, "Type ");
    type_print(&reason, actual);
    buffer_append_text(&reason, " is not assignable to ");
    type_print(&reason, expected);
    print_details(verifier, reason.data);
    buffer_free(&reason);
}

void verifier_malformed(Verifier *verifier, const char *problem)
{
    if (verifier_failed(verifier))
        return;
    verifier->result = VERIFY_MALFORMED;
    buffer_printf(&verifier->message, "%s in method '", problem);
    descriptor_print_method(&verifier->message, verifier->file->name, verifier->method->name,
                            verifier->method->descriptor);
    buffer_append_char(&verifier->message, '\'');
}

void *verifier_allocate(Verifier *verifier, size_t count, size_t size)
{
    verifier_spend(verifier, count);
    if (verifier->arena.total_bytes + count * size > VERIFIER_MAX_BYTES)
        verifier_reject(verifier, "Method is too complex to verify: over the limit of %d MB",
                        VERIFIER_MAX_BYTES >> 20);
    return arena_allocate(&verifier->arena, count * size);
}

Type verifier_class_type(const Verifier *verifier, uint16_t index)
{
    /* A hidden class has been given a name other than the one in its pool. */
    const ClassFile *file = verifier->file;
    return type_named(index == file->this_class_index ? file->name : constant_class_name(file, index));
}
