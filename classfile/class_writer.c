#include "classfile/class_writer.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"

#include <string.h>

/* Items that the file stores after their count. */
typedef struct Table {
    Buffer bytes;
    size_t count;
} Table;

struct ClassWriter {
    uint16_t major_version;
    bool has_overflowed;
    Buffer constants;
    ARRAY(size_t) constant_lengths; /* of constant 1 onwards */
    Buffer heading;                 /* flags, this class and superclass */
    Table interfaces;
    Table fields;
    Table methods;
    Table attributes[ATTRIBUTE_OF_CODE + 1];
    Buffer code;
    Table handlers;
};

static void append_count(ClassWriter *writer, Buffer *out, size_t count)
{
    writer->has_overflowed |= count > UINT16_MAX;
    buffer_append_u2(out, count);
}

static void move_bytes(Buffer *out, Buffer *bytes)
{
    buffer_append(out, bytes->data, bytes->length);
    buffer_free(bytes);
}

static void move_table(ClassWriter *writer, Buffer *out, Table *table)
{
    append_count(writer, out, table->count);
    move_bytes(out, &table->bytes);
    table->count = 0;
}

/* Takes what was appended to the pool since `start` as a constant, unless the pool has it already.
 * A linear search suits the few dozen constants of the classes that are written. */
static uint16_t end_constant(ClassWriter *writer, size_t start)
{
    const char *pool = writer->constants.data;
    size_t length = writer->constants.length - start;
    for (size_t i = 0, offset = 0; i < writer->constant_lengths.count;
         offset += writer->constant_lengths.items[i++]) {
        if (writer->constant_lengths.items[i] == length && memcmp(pool + offset, pool + start, length) == 0) {
            buffer_truncate(&writer->constants, start);
            return i + 1;
        }
    }
    ARRAY_PUSH(&writer->constant_lengths, length);
    return writer->constant_lengths.count;
}

static size_t begin_constant(ClassWriter *writer, ConstantTag tag)
{
    buffer_append_char(&writer->constants, (char)tag);
    return writer->constants.length - 1;
}

static uint16_t add_u2_constant(ClassWriter *writer, ConstantTag tag, uint16_t body)
{
    size_t start = begin_constant(writer, tag);
    buffer_append_u2(&writer->constants, body);
    return end_constant(writer, start);
}

static uint16_t add_u4_constant(ClassWriter *writer, ConstantTag tag, uint32_t body)
{
    size_t start = begin_constant(writer, tag);
    buffer_append_u4(&writer->constants, body);
    return end_constant(writer, start);
}

uint16_t class_writer_utf8(ClassWriter *writer, const char *text)
{
    size_t start = begin_constant(writer, CONSTANT_UTF8);
    append_count(writer, &writer->constants, strlen(text));
    buffer_append_text(&writer->constants, text);
    return end_constant(writer, start);
}

uint16_t class_writer_class(ClassWriter *writer, const char *name)
{
    return add_u2_constant(writer, CONSTANT_CLASS, class_writer_utf8(writer, name));
}
uint16_t class_writer_string(ClassWriter *writer, const char *text)
{
    return add_u2_constant(writer, CONSTANT_STRING, class_writer_utf8(writer, text));
}

/* The indexes of a name and a descriptor, side by side. */
static uint32_t signature_indexes(ClassWriter *writer, const char *name, const char *descriptor)
{
    uint32_t name_index = class_writer_utf8(writer, name);
    return name_index << 16 | class_writer_utf8(writer, descriptor);
}

uint16_t class_writer_member(ClassWriter *writer, ConstantTag tag, const char *class_name, const char *name,
                             const char *descriptor)
{
    uint32_t class_index = class_writer_class(writer, class_name);
    uint16_t signature_index =
        add_u4_constant(writer, CONSTANT_NAME_AND_TYPE, signature_indexes(writer, name, descriptor));
    return add_u4_constant(writer, tag, class_index << 16 | signature_index);
}

ClassWriter *class_writer_new(uint16_t access_flags, const char *name, const char *super_name)
{
    ClassWriter *writer = checked_calloc(1, sizeof *writer);
    writer->major_version = CLASS_VERSION_JAVA_17;
    buffer_append_u2(&writer->heading, access_flags);
    buffer_append_u2(&writer->heading, class_writer_class(writer, name));
    buffer_append_u2(&writer->heading, class_writer_class(writer, super_name));
    return writer;
}

void class_writer_set_version(ClassWriter *writer, uint16_t major_version)
{
    writer->major_version = major_version;
}

void class_writer_add_interface(ClassWriter *writer, const char *name)
{
    buffer_append_u2(&writer->interfaces.bytes, class_writer_class(writer, name));
    writer->interfaces.count++;
}

static void begin_member(ClassWriter *writer, Table *members, uint16_t access_flags, const char *name,
                         const char *descriptor)
{
    buffer_append_u2(&members->bytes, access_flags);
    buffer_append_u4(&members->bytes, signature_indexes(writer, name, descriptor));
    members->count++;
}

void class_writer_add_field(ClassWriter *writer, uint16_t access_flags, const char *name,
                            const char *descriptor)
{
    begin_member(writer, &writer->fields, access_flags, name, descriptor);
    move_table(writer, &writer->fields.bytes, &(Table){0});
}

void class_writer_add_attribute(ClassWriter *writer, AttributeOwner owner, const char *name,
                                const void *contents, size_t length)
{
    Table *attributes = &writer->attributes[owner];
    buffer_append_u2(&attributes->bytes, class_writer_utf8(writer, name));
    buffer_append_u4(&attributes->bytes, length);
    buffer_append(&attributes->bytes, contents, length);
    attributes->count++;
}

void class_writer_add_handler(ClassWriter *writer, uint16_t start_bci, uint16_t end_bci, uint16_t handler_bci,
                              uint16_t catch_type_index)
{
    uint16_t entry[] = {start_bci, end_bci, handler_bci, catch_type_index};
    for (size_t i = 0; i < COUNT_OF(entry); i++)
        buffer_append_u2(&writer->handlers.bytes, entry[i]);
    writer->handlers.count++;
}

void class_writer_begin_method(ClassWriter *writer, uint16_t access_flags, const char *name,
                               const char *descriptor)
{
    begin_member(writer, &writer->methods, access_flags, name, descriptor);
}

void class_writer_end_method(ClassWriter *writer, uint16_t max_stack, uint16_t max_locals)
{
    if (writer->code.length > 0) {
        Buffer contents = {0};
        buffer_append_u2(&contents, max_stack);
        buffer_append_u2(&contents, max_locals);
        writer->has_overflowed |= writer->code.length > UINT16_MAX;
        buffer_append_u4(&contents, writer->code.length);
        move_bytes(&contents, &writer->code);
        move_table(writer, &contents, &writer->handlers);
        move_table(writer, &contents, &writer->attributes[ATTRIBUTE_OF_CODE]);
        class_writer_add_attribute(writer, ATTRIBUTE_OF_METHOD, "Code", contents.data, contents.length);
        buffer_free(&contents);
    }
    move_table(writer, &writer->methods.bytes, &writer->attributes[ATTRIBUTE_OF_METHOD]);
}

uint8_t *class_writer_finish(ClassWriter *writer, size_t *length)
{
    Buffer out = {0};
    buffer_append_u4(&out, CLASS_FILE_MAGIC);
    buffer_append_u2(&out, 0);
    buffer_append_u2(&out, writer->major_version);
    append_count(writer, &out, writer->constant_lengths.count + 1);
    move_bytes(&out, &writer->constants);
    move_bytes(&out, &writer->heading);
    move_table(writer, &out, &writer->interfaces);
    move_table(writer, &out, &writer->fields);
    move_table(writer, &out, &writer->methods);
    move_table(writer, &out, &writer->attributes[ATTRIBUTE_OF_CLASS]);
    if (writer->has_overflowed)
        buffer_free(&out);
    ARRAY_FREE(&writer->constant_lengths);
    free(writer);
    *length = out.length;
    return (uint8_t *)out.data;
}

void class_writer_emit_bytes(ClassWriter *writer, const uint8_t *bytes, size_t length)
{
    buffer_append(&writer->code, bytes, length);
}
void class_writer_emit(ClassWriter *writer, Bytecode opcode)
{
    buffer_append_char(&writer->code, (char)opcode);
}
void class_writer_emit_u1(ClassWriter *writer, Bytecode opcode, uint8_t operand)
{
    class_writer_emit_bytes(writer, (uint8_t[]){opcode, operand}, 2);
}

void class_writer_emit_u2(ClassWriter *writer, Bytecode opcode, uint16_t operand)
{
    class_writer_emit(writer, opcode);
    buffer_append_u2(&writer->code, operand);
}

/* Typed instructions come in fives: int, long, float, double, reference. */
static Bytecode typed_opcode(Bytecode for_int, char kind)
{
    switch (kind) {
    case 'J': return for_int + 1;
    case 'F': return for_int + 2;
    case 'D': return for_int + 3;
    case 'L':
    case '[': return for_int + 4;
    default: return for_int;
    }
}

void class_writer_emit_load(ClassWriter *writer, char kind, uint8_t slot)
{
    class_writer_emit_u1(writer, typed_opcode(BYTECODE_ILOAD, kind), slot);
}
void class_writer_emit_return(ClassWriter *writer, char kind)
{
    class_writer_emit(writer, kind == 'V' ? BYTECODE_RETURN : typed_opcode(BYTECODE_IRETURN, kind));
}
void class_writer_emit_type(ClassWriter *writer, Bytecode opcode, const char *class_name)
{
    class_writer_emit_u2(writer, opcode, class_writer_class(writer, class_name));
}

void class_writer_emit_field(ClassWriter *writer, Bytecode opcode, const char *class_name, const char *name,
                             const char *descriptor)
{
    class_writer_emit_u2(writer, opcode,
                         class_writer_member(writer, CONSTANT_FIELDREF, class_name, name, descriptor));
}

void class_writer_emit_invoke(ClassWriter *writer, Bytecode opcode, const char *class_name, const char *name,
                              const char *descriptor, bool is_interface)
{
    ConstantTag tag = is_interface ? CONSTANT_INTERFACE_METHODREF : CONSTANT_METHODREF;
    class_writer_emit_u2(writer, opcode, class_writer_member(writer, tag, class_name, name, descriptor));
    if (opcode == BYTECODE_INVOKEINTERFACE)
        class_writer_emit_bytes(writer, (uint8_t[]){1 + descriptor_argument_slots(symbol_of(descriptor)), 0},
                                2);
}
