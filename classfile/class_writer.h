/* Builds the bytes of a small class, such as the VM makes for a lambda.
 *
 *     ClassWriter *writer = class_writer_new(ACC_FINAL | ACC_SUPER, "Answer", "java/lang/Object");
 *     class_writer_begin_method(writer, ACC_STATIC, "get", "()I");
 *     class_writer_emit_u1(writer, BYTECODE_BIPUSH, 42);
 *     class_writer_emit_return(writer, 'I');
 *     class_writer_end_method(writer, 1, 0);
 *     uint8_t *bytes = class_writer_finish(writer, &length);
 *
 * Nothing is checked and no stack maps are computed. Texts are modified UTF-8. */
#pragma once

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"

typedef struct ClassWriter ClassWriter;

/* The version is 61 unless it is set. */
ClassWriter *class_writer_new(uint16_t access_flags, const char *name, const char *super_name);
void class_writer_set_version(ClassWriter *writer, uint16_t major_version);
void class_writer_add_interface(ClassWriter *writer, const char *name);
void class_writer_add_field(ClassWriter *writer, uint16_t access_flags, const char *name,
                            const char *descriptor);

/* Frees the writer. The caller frees the bytes. NULL if the class outgrew a limit of the format. */
uint8_t *class_writer_finish(ClassWriter *writer, size_t *length);

/* Each gives the index of a constant, which is added if it is new. */
uint16_t class_writer_utf8(ClassWriter *writer, const char *text);
uint16_t class_writer_class(ClassWriter *writer, const char *name);
uint16_t class_writer_string(ClassWriter *writer, const char *text);
/* `tag` is CONSTANT_FIELDREF, CONSTANT_METHODREF or CONSTANT_INTERFACE_METHODREF. */
uint16_t class_writer_member(ClassWriter *writer, ConstantTag tag, const char *class_name, const char *name,
                             const char *descriptor);

/* Between these two come the method's instructions. A method with none gets no Code attribute. */
void class_writer_begin_method(ClassWriter *writer, uint16_t access_flags, const char *name,
                               const char *descriptor);
void class_writer_end_method(ClassWriter *writer, uint16_t max_stack, uint16_t max_locals);

typedef enum AttributeOwner { ATTRIBUTE_OF_CLASS, ATTRIBUTE_OF_METHOD, ATTRIBUTE_OF_CODE } AttributeOwner;

/* Adds an attribute to the class, or to the method that is being written. */
void class_writer_add_attribute(ClassWriter *writer, AttributeOwner owner, const char *name,
                                const void *contents, size_t length);
void class_writer_add_handler(ClassWriter *writer, uint16_t start_bci, uint16_t end_bci, uint16_t handler_bci,
                              uint16_t catch_type_index);

void class_writer_emit(ClassWriter *writer, Bytecode opcode);
void class_writer_emit_u1(ClassWriter *writer, Bytecode opcode, uint8_t operand);
void class_writer_emit_u2(ClassWriter *writer, Bytecode opcode, uint16_t operand);
void class_writer_emit_bytes(ClassWriter *writer, const uint8_t *bytes, size_t length);

/* `kind` is the first character of the value's descriptor. */
void class_writer_emit_load(ClassWriter *writer, char kind, uint8_t slot);
void class_writer_emit_return(ClassWriter *writer, char kind);

/* new, anewarray, checkcast or instanceof. */
void class_writer_emit_type(ClassWriter *writer, Bytecode opcode, const char *class_name);
void class_writer_emit_field(ClassWriter *writer, Bytecode opcode, const char *class_name, const char *name,
                             const char *descriptor);
void class_writer_emit_invoke(ClassWriter *writer, Bytecode opcode, const char *class_name, const char *name,
                              const char *descriptor, bool is_interface);
