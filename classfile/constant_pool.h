/* Reading a class file's constant pool (JVMS 4.4).
 *
 * constant_tag takes any index. The others need an entry of their kind: the parser has seen to that for the
 * indexes in the pool and in attributes, and the verifier for those in bytecode. */
#pragma once

#include "classfile/class_file.h"

typedef enum ConstantTag {
    CONSTANT_INVALID = 0, /* index 0, an index out of range, or the slot after a long or double */
    CONSTANT_UTF8 = 1,
    CONSTANT_INTEGER = 3,
    CONSTANT_FLOAT = 4,
    CONSTANT_LONG = 5,
    CONSTANT_DOUBLE = 6,
    CONSTANT_CLASS = 7,
    CONSTANT_STRING = 8,
    CONSTANT_FIELDREF = 9,
    CONSTANT_METHODREF = 10,
    CONSTANT_INTERFACE_METHODREF = 11,
    CONSTANT_NAME_AND_TYPE = 12,
    CONSTANT_METHOD_HANDLE = 15,
    CONSTANT_METHOD_TYPE = 16,
    CONSTANT_DYNAMIC = 17,
    CONSTANT_INVOKE_DYNAMIC = 18,
    CONSTANT_MODULE = 19,
    CONSTANT_PACKAGE = 20,
} ConstantTag;

typedef enum MethodHandleKind {
    REF_GET_FIELD = 1,
    REF_GET_STATIC,
    REF_PUT_FIELD,
    REF_PUT_STATIC,
    REF_INVOKE_VIRTUAL,
    REF_INVOKE_STATIC,
    REF_INVOKE_SPECIAL,
    REF_NEW_INVOKE_SPECIAL,
    REF_INVOKE_INTERFACE,
} MethodHandleKind;

typedef struct NameAndType {
    const Symbol *name;
    const Symbol *descriptor;
} NameAndType;

/* A Fieldref, Methodref or InterfaceMethodref. */
typedef struct MemberReference {
    const Symbol *class_name;
    const Symbol *name;
    const Symbol *descriptor;
    uint16_t class_index;
    bool is_interface; /* an InterfaceMethodref */
} MemberReference;

typedef struct MethodHandleConstant {
    MethodHandleKind kind;
    uint16_t member_index;
} MethodHandleConstant;

/* A Dynamic or InvokeDynamic. */
typedef struct DynamicConstant {
    const Symbol *name;
    const Symbol *descriptor;
    uint16_t bootstrap_index; /* for class_file_bootstrap_method */
} DynamicConstant;

/* A list of constant pool indexes, as it lies in the file. */
typedef struct IndexList {
    const uint8_t *bytes; /* NULL if the attribute is absent, which is not the same as empty */
    uint16_t count;
} IndexList;

typedef struct BootstrapMethod {
    uint16_t method_handle_index;
    IndexList arguments;
} BootstrapMethod;

static inline uint16_t index_list_at(IndexList list, size_t position)
{
    return read_u2(list.bytes + 2 * position);
}

static inline ConstantTag constant_tag(const ClassFile *file, uint32_t index)
{
    if (index >= file->constant_count || file->constant_offsets[index] == 0)
        return CONSTANT_INVALID;
    return (ConstantTag)file->bytes[file->constant_offsets[index]];
}

/* The bytes of an entry that follow its tag. */
static inline const uint8_t *constant_body(const ClassFile *file, uint16_t index)
{
    return file->bytes + file->constant_offsets[index] + 1;
}

const Symbol *constant_utf8(const ClassFile *file, uint16_t index);
/* The same text where it lies in the file: no symbol is made, and no NUL follows. */
ByteSpan constant_utf8_bytes(const ClassFile *file, uint16_t index);

const Symbol *constant_class_name(const ClassFile *file, uint16_t index);
const Symbol *constant_string(const ClassFile *file, uint16_t index);
const Symbol *constant_method_type(const ClassFile *file, uint16_t index);
int32_t constant_integer(const ClassFile *file, uint16_t index);
float constant_float(const ClassFile *file, uint16_t index);
int64_t constant_long(const ClassFile *file, uint16_t index);
double constant_double(const ClassFile *file, uint16_t index);
NameAndType constant_name_and_type(const ClassFile *file, uint16_t index);
/* The name and descriptor of a member reference, Dynamic or InvokeDynamic. */
NameAndType constant_signature(const ClassFile *file, uint16_t index);
MemberReference constant_member(const ClassFile *file, uint16_t index);
MethodHandleConstant constant_method_handle(const ClassFile *file, uint16_t index);
DynamicConstant constant_dynamic(const ClassFile *file, uint16_t index);

/* The first character of the descriptor of what `ldc` or `ldc2_w` would push ('L' for every reference,
 * 'I' for the small integers), or 0 if the entry is not loadable. Takes any index. */
char constant_loadable_type(const ClassFile *file, uint16_t index);

BootstrapMethod class_file_bootstrap_method(const ClassFile *file, uint16_t bootstrap_index);
