/* A parsed class file (JVMS 4).
 *
 * A ClassFile is an index into the file's bytes, not a copy of them: it holds where each constant, member
 * and attribute list starts, and the rest is decoded when asked for. That keeps start-up cheap, since most
 * of what the JDK's classes contain is never looked at. Whatever the parser accepted can be decoded without
 * further checks. A ClassFile does not change once parsed, so any thread may read it.
 *
 * parser.h makes one; constant_pool.h, code.h and attributes.h read it. */
#pragma once

#include "classfile/support/bytes.h"
#include "classfile/symbol.h"

#define CLASS_FILE_MAGIC 0xCAFEBABEU

enum {
    ACC_PUBLIC = 0x0001,
    ACC_PRIVATE = 0x0002,
    ACC_PROTECTED = 0x0004,
    ACC_STATIC = 0x0008,
    ACC_FINAL = 0x0010,
    ACC_SUPER = 0x0020,        /* of a class */
    ACC_SYNCHRONIZED = 0x0020, /* of a method */
    ACC_VOLATILE = 0x0040,     /* of a field */
    ACC_BRIDGE = 0x0040,       /* of a method */
    ACC_TRANSIENT = 0x0080,    /* of a field */
    ACC_VARARGS = 0x0080,      /* of a method */
    ACC_NATIVE = 0x0100,
    ACC_INTERFACE = 0x0200,
    ACC_ABSTRACT = 0x0400,
    ACC_STRICT = 0x0800,
    ACC_SYNTHETIC = 0x1000,
    ACC_ANNOTATION = 0x2000,
    ACC_ENUM = 0x4000,
    ACC_MODULE = 0x8000,

    /* The bits that have a meaning in each place. The parser drops the others. */
    ACC_OF_CLASSES = ACC_PUBLIC | ACC_FINAL | ACC_SUPER | ACC_INTERFACE | ACC_ABSTRACT | ACC_SYNTHETIC |
                     ACC_ANNOTATION | ACC_ENUM,
    ACC_OF_INNER_CLASSES = ACC_OF_CLASSES | ACC_PRIVATE | ACC_PROTECTED | ACC_STATIC,
    ACC_OF_MEMBERS = ACC_PUBLIC | ACC_PRIVATE | ACC_PROTECTED | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC,
    ACC_OF_FIELDS = ACC_OF_MEMBERS | ACC_VOLATILE | ACC_TRANSIENT | ACC_ENUM,
    ACC_OF_METHODS =
        ACC_OF_MEMBERS | ACC_SYNCHRONIZED | ACC_BRIDGE | ACC_VARARGS | ACC_NATIVE | ACC_ABSTRACT | ACC_STRICT,
};

/* Major versions at which the format's rules changed. */
enum {
    CLASS_VERSION_OLDEST = 45,
    CLASS_VERSION_JAVA_1_4 = 48,
    CLASS_VERSION_JAVA_5 = 49,
    CLASS_VERSION_JAVA_6 = 50,
    CLASS_VERSION_JAVA_7 = 51,
    CLASS_VERSION_JAVA_8 = 52,
    CLASS_VERSION_JAVA_9 = 53,
    CLASS_VERSION_JAVA_11 = 55,
    CLASS_VERSION_JAVA_12 = 56,
    CLASS_VERSION_JAVA_16 = 60,
    CLASS_VERSION_JAVA_17 = 61,
};

/* The JDK's annotations that speak to the VM. They count only in trusted or privileged classes. */
enum {
    VM_ANNOTATION_HIDDEN = 1 << 0,
    VM_ANNOTATION_CALLER_SENSITIVE = 1 << 1,
    VM_ANNOTATION_LAMBDA_FORM_COMPILED = 1 << 2,
    VM_ANNOTATION_SCOPED = 1 << 3,
    VM_ANNOTATION_CONTENDED = 1 << 4,
};

/* Where the attributes of a class, member, record component or Code attribute start. */
typedef struct AttributeList {
    uint32_t offset; /* of attributes_count in the file; 0 for no list */
} AttributeList;

typedef struct FieldInfo {
    const Symbol *name;
    const Symbol *descriptor;
    AttributeList attributes;
    uint16_t access_flags;
    uint16_t constant_value_index; /* of a static field's ConstantValue, else 0 */
} FieldInfo;

typedef struct Code {
    const uint8_t *bytes; /* NULL in an abstract or native method */
    uint16_t length;
    uint16_t max_stack;
    uint16_t max_locals;
    uint16_t handler_count;
} Code;

typedef struct MethodInfo {
    const Symbol *name;
    const Symbol *descriptor;
    Code code;
    AttributeList attributes;
    uint16_t access_flags;
    uint16_t vm_annotations;
} MethodInfo;

typedef struct ClassFile {
    const uint8_t *bytes;
    uint32_t length;
    uint16_t minor_version;
    uint16_t major_version;

    uint16_t constant_count; /* the valid indexes are below it */
    uint16_t access_flags;
    uint16_t this_class_index;
    uint16_t interface_count;
    uint16_t field_count;
    uint16_t method_count;
    uint16_t bootstrap_method_count;
    bool is_trusted;
    bool is_privileged;

    const Symbol *name;       /* such as java/lang/String */
    const Symbol *super_name; /* NULL for java/lang/Object */
    const Symbol **interface_names;
    FieldInfo *fields;
    MethodInfo *methods;
    AttributeList attributes;

    /* For the accessors alone. */
    uint32_t *constant_offsets; /* of each entry's tag; 0 for an unusable index */
    uint32_t *bootstrap_method_offsets;
    const Symbol *_Atomic *constant_symbols; /* Utf8 entries seen so far; NULL in a trusted class */
} ClassFile;

/* A class's flags as they are meant: old compilers did not always mark an interface abstract. */
static inline uint16_t class_file_class_flags(const ClassFile *file, uint16_t flags)
{
    return (flags & ACC_INTERFACE) && file->major_version < CLASS_VERSION_JAVA_6 ? flags | ACC_ABSTRACT
                                                                                 : flags;
}
