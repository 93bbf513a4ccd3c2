/* Each site gets a hidden class with one static method, written as a programmer would write it. */
#include "vm/jdk/invoke/record_methods.h"

#include "classfile/support/checked_memory.h"
#include "vm/jdk/invoke/conversion.h"
#include "vm/jdk/invoke/nestmate.h"

#include <stdio.h>
#include <string.h>

/* The positions of the static arguments. The names are one String, with semicolons between. */
enum { RECORD_CLASS, NAMES, FIRST_GETTER };
enum { MAX_COMPONENTS = 255, MAX_STACK = 4, DESCRIPTOR_BYTES = 64 };

#define BUILDER "java/lang/StringBuilder"

typedef struct Record {
    ClassWriter *writer;
    const char *name;
    size_t count;
    const Field *components[MAX_COMPONENTS];
} Record;

static bool is_reference(const Field *field)
{
    return field->type == 'L' || field->type == '[';
}

static void emit_component(const Record *record, uint8_t slot, const Field *field)
{
    class_writer_emit_load(record->writer, 'L', slot);
    class_writer_emit_field(record->writer, BYTECODE_GETFIELD, record->name, field->name->text,
                            field->descriptor->text);
}

static void emit_static_call(ClassWriter *writer, const char *class, const char *name, const char *descriptor)
{
    class_writer_emit_invoke(writer, BYTECODE_INVOKESTATIC, class, name, descriptor, false);
}

/* Returns `answer` unless the branch is taken. */
static void emit_answer_unless(ClassWriter *writer, Bytecode branch, bool answer)
{
    enum { PAST_THE_RETURN = 5 };
    class_writer_emit_u2(writer, branch, PAST_THE_RETURN);
    class_writer_emit(writer, answer ? BYTECODE_ICONST_1 : BYTECODE_ICONST_0);
    class_writer_emit_return(writer, 'Z');
}

/* Consumes two values, and gives the branch that is taken if they are equal. */
static Bytecode emit_comparison(ClassWriter *writer, char type)
{
    switch (type) {
    case 'L':
    case '[':
        emit_static_call(writer, "java/util/Objects", "equals", "(Ljava/lang/Object;Ljava/lang/Object;)Z");
        return BYTECODE_IFNE;
    case 'F': emit_static_call(writer, "java/lang/Float", "compare", "(FF)I"); return BYTECODE_IFEQ;
    case 'D': emit_static_call(writer, "java/lang/Double", "compare", "(DD)I"); return BYTECODE_IFEQ;
    case 'J': class_writer_emit(writer, BYTECODE_LCMP); return BYTECODE_IFEQ;
    default: return BYTECODE_IF_ICMPEQ;
    }
}

static void emit_equals(const Record *record)
{
    ClassWriter *writer = record->writer;
    class_writer_emit(writer, BYTECODE_ALOAD_0);
    class_writer_emit(writer, BYTECODE_ALOAD_1);
    emit_answer_unless(writer, BYTECODE_IF_ACMPNE, true);
    class_writer_emit(writer, BYTECODE_ALOAD_1);
    class_writer_emit_type(writer, BYTECODE_INSTANCEOF, record->name);
    emit_answer_unless(writer, BYTECODE_IFNE, false);
    /* From the last to the first, as the library does. */
    for (size_t i = record->count; i-- > 0;) {
        emit_component(record, 0, record->components[i]);
        emit_component(record, 1, record->components[i]);
        emit_answer_unless(writer, emit_comparison(writer, record->components[i]->type), false);
    }
    class_writer_emit(writer, BYTECODE_ICONST_1);
}

static void emit_hash_code(const Record *record)
{
    enum { MULTIPLIER = 31 };
    ClassWriter *writer = record->writer;
    class_writer_emit(writer, BYTECODE_ICONST_0);
    for (size_t i = 0; i < record->count; i++) {
        const Field *field = record->components[i];
        class_writer_emit_u1(writer, BYTECODE_BIPUSH, MULTIPLIER);
        class_writer_emit(writer, BYTECODE_IMUL);
        emit_component(record, 0, field);
        if (is_reference(field)) {
            emit_static_call(writer, "java/util/Objects", "hashCode", "(Ljava/lang/Object;)I");
        } else if (strchr("ZJFD", field->type)) { /* the others are their own hash */
            const char descriptor[] = {'(', field->type, ')', 'I', '\0'};
            emit_static_call(writer, conversion_box_name(field->type), "hashCode", descriptor);
        }
        class_writer_emit(writer, BYTECODE_IADD);
    }
}

static void emit_append(ClassWriter *writer, const char *type)
{
    char descriptor[DESCRIPTOR_BYTES];
    snprintf(descriptor, sizeof descriptor, "(%s)L" BUILDER ";", type);
    class_writer_emit_invoke(writer, BYTECODE_INVOKEVIRTUAL, BUILDER, "append", descriptor, false);
}

static void emit_append_text(ClassWriter *writer, const char *text)
{
    class_writer_emit_u2(writer, BYTECODE_LDC_W, class_writer_string(writer, text));
    emit_append(writer, "Ljava/lang/String;");
}

static void emit_to_string(const Record *record)
{
    ClassWriter *writer = record->writer;
    class_writer_emit_type(writer, BYTECODE_NEW, BUILDER);
    class_writer_emit(writer, BYTECODE_DUP);
    class_writer_emit_u2(writer, BYTECODE_LDC_W, class_writer_class(writer, record->name));
    class_writer_emit_invoke(writer, BYTECODE_INVOKEVIRTUAL, "java/lang/Class", "getSimpleName",
                             "()Ljava/lang/String;", false);
    class_writer_emit_invoke(writer, BYTECODE_INVOKESPECIAL, BUILDER, "<init>", "(Ljava/lang/String;)V",
                             false);
    for (size_t i = 0; i < record->count; i++) {
        const Field *field = record->components[i];
        char *label = checked_format("%s%s=", i == 0 ? "[" : ", ", field->name->text);
        emit_append_text(writer, label);
        free(label);
        emit_component(record, 0, field);
        if (is_reference(field)) {
            emit_static_call(writer, "java/lang/String", "valueOf", "(Ljava/lang/Object;)Ljava/lang/String;");
            emit_append(writer, "Ljava/lang/String;");
        } else {
            emit_append(writer, field->type == 'B' || field->type == 'S' ? "I" : field->descriptor->text);
        }
    }
    emit_append_text(writer, record->count == 0 ? "[]" : "]");
    class_writer_emit_invoke(writer, BYTECODE_INVOKEVIRTUAL, BUILDER, "toString", "()Ljava/lang/String;",
                             false);
}

static const Field *field_of_getter(const DynamicSite *site, size_t position)
{
    uint16_t index = dynamic_site_argument(site, position, CONSTANT_METHOD_HANDLE);
    if (!index)
        return NULL;
    MethodHandleConstant getter = constant_method_handle(site->file, index);
    MemberReference member = constant_member(site->file, getter.member_index);
    if (getter.kind != REF_GET_FIELD || member.class_name != site->host->name)
        return NULL;
    const Field *field = class_find_field(site->host, member.name, member.descriptor);
    return field && !(field->flags & ACC_STATIC) ? field : NULL;
}

/* As a compiler has it: the record is the host, and each component is a field of its own name. */
static bool read_components(const DynamicSite *site, Record *record)
{
    uint16_t class_index = dynamic_site_argument(site, RECORD_CLASS, CONSTANT_CLASS);
    uint16_t names_index = dynamic_site_argument(site, NAMES, CONSTANT_STRING);
    if (!class_index || !names_index || constant_class_name(site->file, class_index) != site->host->name ||
        site->arguments.count > FIRST_GETTER + MAX_COMPONENTS)
        return false;
    const char *names = constant_string(site->file, names_index)->text;
    for (size_t position = FIRST_GETTER; position < site->arguments.count; position++) {
        const Field *field = field_of_getter(site, position);
        if (!field || (position > FIRST_GETTER && *names++ != ';') ||
            strncmp(names, field->name->text, field->name->length) != 0)
            return false;
        names += field->name->length;
        record->components[record->count++] = field;
    }
    return *names == '\0';
}

static const struct RecordMethod {
    const char *name;
    const char *after_receiver; /* the rest of the descriptor */
    char result;
    void (*emit)(const Record *record);
} record_methods[] = {
    {"equals", "Ljava/lang/Object;)Z", 'Z', emit_equals},
    {"hashCode", ")I", 'I', emit_hash_code},
    {"toString", ")Ljava/lang/String;", 'L', emit_to_string},
    {0},
};

bool record_methods_link(Thread *thread, const DynamicSite *site, LinkedCall *call)
{
    const struct RecordMethod *method = record_methods;
    while (method->name && !symbol_equals(site->name, method->name))
        method++;
    Record record = {.name = site->host->name->text};
    if (!method->name || site->host->is_hidden || !read_components(site, &record))
        return false;
    char *descriptor = checked_format("(L%s;%s", record.name, method->after_receiver);
    bool has_that_type = symbol_equals(site->descriptor, descriptor);
    free(descriptor);
    if (!has_that_type)
        return false;

    record.writer = nestmate_begin(site->host, "$$RecordMethod");
    class_writer_begin_method(record.writer, ACC_STATIC, method->name, site->descriptor->text);
    method->emit(&record);
    class_writer_emit_return(record.writer, method->result);
    class_writer_end_method(record.writer, MAX_STACK, 2);
    Class *class = nestmate_finish(thread, site->host, record.writer);
    if (class)
        *call = (LinkedCall){&class->methods[0], NULL};
    return class;
}
