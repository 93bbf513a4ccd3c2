#include "tests/unit/classfile/sample_class.h"

#include "classfile/support/fatal.h"

static void expect_index(uint16_t actual, uint16_t expected)
{
    if (actual != expected)
        fatal("the sample's constant %u came out as %u", expected, actual);
}

ClassWriter *sample_class_begin(uint16_t major_version)
{
    const char *super = "java/util/AbstractList";
    const char *object = "java/lang/Object";
    ClassWriter *writer = class_writer_new(ACC_PUBLIC | ACC_SUPER, "Sample", super);
    class_writer_set_version(writer, major_version);
    expect_index(class_writer_class(writer, object), SAMPLE_OBJECT);
    expect_index(class_writer_class(writer, "java/lang/String"), SAMPLE_STRING);
    expect_index(class_writer_class(writer, "[[I"), SAMPLE_INT_MATRIX);
    expect_index(class_writer_member(writer, CONSTANT_METHODREF, object, "<init>", "()V"),
                 SAMPLE_OBJECT_INIT);
    expect_index(class_writer_member(writer, CONSTANT_METHODREF, super, "<init>", "()V"), SAMPLE_SUPER_INIT);
    expect_index(class_writer_member(writer, CONSTANT_METHODREF, "java/lang/String", "length", "()I"),
                 SAMPLE_STRING_LENGTH);
    expect_index(class_writer_member(writer, CONSTANT_METHODREF, object, "clone", "()Ljava/lang/Object;"),
                 SAMPLE_OBJECT_CLONE);
    expect_index(class_writer_member(writer, CONSTANT_FIELDREF, super, "modCount", "I"),
                 SAMPLE_SUPER_MOD_COUNT);
    expect_index(class_writer_member(writer, CONSTANT_FIELDREF, "Sample", "own", "I"), SAMPLE_OWN_FIELD);
    expect_index(
        class_writer_member(writer, CONSTANT_INTERFACE_METHODREF, "java/lang/Runnable", "run", "()V"),
        SAMPLE_RUNNABLE_RUN);
    expect_index(class_writer_string(writer, "a\n"), SAMPLE_TEXT);
    expect_index(class_writer_member(writer, CONSTANT_METHODREF, "java/lang/Number", "intValue", "()I"),
                 SAMPLE_NUMBER_INT_VALUE);
    class_writer_add_field(writer, ACC_PRIVATE, "own", "I");
    return writer;
}

uint8_t *sample_class(uint16_t major_version, const SampleMethod *method, size_t *length)
{
    ClassWriter *writer = sample_class_begin(major_version);
    class_writer_begin_method(writer, method->name ? 0 : ACC_STATIC, method->name ? method->name : "run",
                              method->descriptor);
    class_writer_emit_bytes(writer, method->code.bytes, method->code.length);
    ExceptionHandler handler = method->handler;
    if (handler.end_bci)
        class_writer_add_handler(writer, handler.start_bci, handler.end_bci, handler.handler_bci,
                                 handler.catch_type_index);
    if (method->stack_map.bytes)
        class_writer_add_attribute(writer, ATTRIBUTE_OF_CODE, "StackMapTable", method->stack_map.bytes,
                                   method->stack_map.length);
    class_writer_end_method(writer, method->max_stack ? method->max_stack : 4,
                            method->max_locals ? method->max_locals : 4);
    return class_writer_finish(writer, length);
}
