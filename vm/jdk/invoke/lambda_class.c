#include "vm/jdk/invoke/lambda_class.h"

#include "classfile/descriptor.h"
#include "classfile/support/checked_memory.h"
#include "runtime/release.h"
#include "vm/jdk/invoke/conversion.h"
#include "vm/jdk/invoke/member_name.h"
#include "vm/jdk/invoke/nestmate.h"

#include <stdio.h>

typedef struct Spinner {
    const Lambda *lambda;
    ClassWriter *writer;
    char *class_name;
    struct Capture {
        char name[sizeof "arg$" + 12];
        const char *descriptor;
    } captures[SIGNATURE_MAX_PARAMETERS];
} Spinner;

static void add_fields(Spinner *spinner)
{
    DescriptorType type;
    const char *cursor = spinner->lambda->site->descriptor->text + 1;
    for (int i = 0; descriptor_next_argument(&cursor, &type); i++) {
        struct Capture *capture = &spinner->captures[i];
        snprintf(capture->name, sizeof capture->name, "arg$%d", i + 1);
        capture->descriptor = symbol_intern(type.text, type.length)->text;
        class_writer_add_field(spinner->writer, ACC_PRIVATE | ACC_FINAL, capture->name, capture->descriptor);
    }
}

static void emit_capture_access(Spinner *spinner, Bytecode opcode, int position)
{
    const struct Capture *capture = &spinner->captures[position];
    class_writer_emit_field(spinner->writer, opcode, spinner->class_name, capture->name, capture->descriptor);
}

static void emit_capture(Spinner *spinner, int position)
{
    class_writer_emit(spinner->writer, BYTECODE_ALOAD_0);
    emit_capture_access(spinner, BYTECODE_GETFIELD, position);
}

/* Only reflection calls it: the site fills in the fields itself. */
static void add_constructor(Spinner *spinner)
{
    ClassWriter *writer = spinner->writer;
    const Symbol *factory = spinner->lambda->site->descriptor;
    int parameters_length = (int)(descriptor_return_type(factory).text - factory->text);
    char *descriptor = checked_format("%.*sV", parameters_length, factory->text);
    class_writer_begin_method(writer, ACC_PRIVATE, "<init>", descriptor);
    class_writer_emit(writer, BYTECODE_ALOAD_0);
    class_writer_emit_invoke(writer, BYTECODE_INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
    int slot = 1;
    for (int i = 0; i < spinner->lambda->factory.count; i++) {
        char type = spinner->lambda->factory.parameters[i]->type;
        class_writer_emit(writer, BYTECODE_ALOAD_0);
        class_writer_emit_load(writer, type, slot);
        emit_capture_access(spinner, BYTECODE_PUTFIELD, i);
        slot += descriptor_kind_slots(type);
    }
    class_writer_emit_return(writer, 'V');
    class_writer_end_method(writer, 3, slot);
    free(descriptor);
}

static void add_forwarder(Spinner *spinner, const LambdaType *declared)
{
    const Lambda *lambda = spinner->lambda;
    ClassWriter *writer = spinner->writer;
    const MemberReference *target = &lambda->target;
    bool is_flagged = declared != lambda->declared.items && release.flags_lambda_bridges;
    class_writer_begin_method(writer, ACC_PUBLIC | (is_flagged ? ACC_BRIDGE : 0), lambda->site->name->text,
                              declared->descriptor->text);
    if (lambda->kind == REF_NEW_INVOKE_SPECIAL) {
        class_writer_emit_type(writer, BYTECODE_NEW, target->class_name->text);
        class_writer_emit(writer, BYTECODE_DUP);
    }
    for (int i = 0; i < lambda->factory.count; i++)
        emit_capture(spinner, i);
    int slot = 1;
    for (int i = 0; i < declared->signature.count; i++) {
        Class *given = declared->signature.parameters[i];
        Class *dynamic = lambda->dynamic.signature.parameters[i];
        class_writer_emit_load(writer, given->type, slot);
        conversion_emit(writer, given, dynamic);
        conversion_emit(writer, dynamic, lambda->implementation.parameters[lambda->factory.count + i]);
        slot += descriptor_kind_slots(given->type);
    }
    class_writer_emit_invoke(writer, member_name_bytecode(lambda->kind), target->class_name->text,
                             target->name->text, target->descriptor->text, target->is_interface);
    Class *result = declared->signature.result;
    if (result->type != 'V')
        conversion_emit(writer, lambda->implementation.result, result);
    class_writer_emit_return(writer, result->type);
    /* Room for a new object twice over, and for a last argument that is wider before its conversion. */
    class_writer_end_method(writer, descriptor_argument_slots(target->descriptor) + 3, slot);
}

static void emit_string(ClassWriter *writer, const Symbol *text)
{
    class_writer_emit_u2(writer, BYTECODE_LDC_W, class_writer_string(writer, text->text));
}

static void add_write_replace(Spinner *spinner)
{
#define STRING "Ljava/lang/String;"
    static const char serialized[] = "java/lang/invoke/SerializedLambda";
    static const char constructor[] =
        "(Ljava/lang/Class;" STRING STRING STRING "I" STRING STRING STRING STRING "[Ljava/lang/Object;)V";
    enum { MAX_STACK = 16 };
    const Lambda *lambda = spinner->lambda;
    ClassWriter *writer = spinner->writer;
    class_writer_begin_method(writer, ACC_PRIVATE | ACC_FINAL, "writeReplace", "()Ljava/lang/Object;");
    class_writer_emit_type(writer, BYTECODE_NEW, serialized);
    class_writer_emit(writer, BYTECODE_DUP);
    class_writer_emit_u2(writer, BYTECODE_LDC_W, class_writer_class(writer, lambda->site->host->name->text));
    emit_string(writer, lambda->factory.result->name);
    emit_string(writer, lambda->site->name);
    emit_string(writer, lambda->declared.items[0].descriptor);
    class_writer_emit_u2(writer, BYTECODE_SIPUSH, lambda->kind);
    emit_string(writer, lambda->target.class_name);
    emit_string(writer, lambda->target.name);
    emit_string(writer, lambda->target.descriptor);
    emit_string(writer, lambda->dynamic.descriptor);
    class_writer_emit_u2(writer, BYTECODE_SIPUSH, lambda->factory.count);
    class_writer_emit_type(writer, BYTECODE_ANEWARRAY, "java/lang/Object");
    for (int i = 0; i < lambda->factory.count; i++) {
        class_writer_emit(writer, BYTECODE_DUP);
        class_writer_emit_u2(writer, BYTECODE_SIPUSH, i);
        emit_capture(spinner, i);
        conversion_emit_box(writer, lambda->factory.parameters[i]->type);
        class_writer_emit(writer, BYTECODE_AASTORE);
    }
    class_writer_emit_invoke(writer, BYTECODE_INVOKESPECIAL, serialized, "<init>", constructor, false);
    class_writer_emit_return(writer, 'L');
    class_writer_end_method(writer, MAX_STACK, 1);
}

Class *lambda_class_define(Thread *thread, const Lambda *lambda)
{
    static _Atomic int lambda_count;
    Class *host = lambda->site->host;
    char *suffix = checked_format(release.lambda_suffix, ++lambda_count);
    Spinner spinner = {.lambda = lambda,
                       .writer = nestmate_begin(host, suffix),
                       .class_name = checked_format("%s%s", host->name->text, suffix)};
    for (size_t i = 0; i < lambda->interfaces.count; i++)
        class_writer_add_interface(spinner.writer, lambda->interfaces.items[i]->name->text);
    add_fields(&spinner);
    add_constructor(&spinner);
    for (size_t i = 0; i < lambda->declared.count; i++)
        add_forwarder(&spinner, &lambda->declared.items[i]);
    if (lambda->is_serializable)
        add_write_replace(&spinner);
    free(spinner.class_name);
    free(suffix);
    return nestmate_finish(thread, host, spinner.writer);
}
