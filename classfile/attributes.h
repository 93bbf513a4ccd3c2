/* The attributes that reflection and linking ask about (JVMS 4.7), decoded on each call.
 * Classes are given as constant pool indexes, for the caller to resolve; 0 and NULL mean "none". */
#pragma once

#include "classfile/constant_pool.h"

typedef enum AttributeKind {
    ATTRIBUTE_UNKNOWN,
    ATTRIBUTE_ANNOTATION_DEFAULT,
    ATTRIBUTE_BOOTSTRAP_METHODS,
    ATTRIBUTE_CODE,
    ATTRIBUTE_CONSTANT_VALUE,
    ATTRIBUTE_DEPRECATED,
    ATTRIBUTE_ENCLOSING_METHOD,
    ATTRIBUTE_EXCEPTIONS,
    ATTRIBUTE_INNER_CLASSES,
    ATTRIBUTE_LINE_NUMBER_TABLE,
    ATTRIBUTE_LOCAL_VARIABLE_TABLE,
    ATTRIBUTE_LOCAL_VARIABLE_TYPE_TABLE,
    ATTRIBUTE_METHOD_PARAMETERS,
    ATTRIBUTE_NEST_HOST,
    ATTRIBUTE_NEST_MEMBERS,
    ATTRIBUTE_PERMITTED_SUBCLASSES,
    ATTRIBUTE_RECORD,
    ATTRIBUTE_RUNTIME_INVISIBLE_ANNOTATIONS,
    ATTRIBUTE_RUNTIME_INVISIBLE_PARAMETER_ANNOTATIONS,
    ATTRIBUTE_RUNTIME_INVISIBLE_TYPE_ANNOTATIONS,
    ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS,
    ATTRIBUTE_RUNTIME_VISIBLE_PARAMETER_ANNOTATIONS,
    ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS,
    ATTRIBUTE_SIGNATURE,
    ATTRIBUTE_SOURCE_DEBUG_EXTENSION,
    ATTRIBUTE_SOURCE_FILE,
    ATTRIBUTE_STACK_MAP_TABLE,
    ATTRIBUTE_SYNTHETIC,
    ATTRIBUTE_KIND_COUNT,
} AttributeKind;

typedef struct InnerClass {
    uint16_t inner_class_index;
    uint16_t outer_class_index;
    const Symbol *simple_name;
    uint16_t access_flags;
} InnerClass;

typedef struct EnclosingMethod {
    uint16_t class_index;
    NameAndType method;
} EnclosingMethod;

typedef struct MethodParameter {
    uint16_t name_index; /* unchecked: reflection reports a bad one, as MalformedParametersException */
    uint16_t access_flags;
} MethodParameter;

typedef struct RecordComponent {
    const Symbol *name;
    const Symbol *descriptor;
    AttributeList attributes;
} RecordComponent;

typedef struct Attribute {
    uint16_t name_index;
    ByteSpan contents;
} Attribute;

/*     Attribute attribute;
 *     for (AttributeIterator rest = attribute_iterator(file, list); attribute_next(&rest, &attribute);) */
typedef struct AttributeIterator {
    const uint8_t *next;
    uint16_t remaining;
} AttributeIterator;

AttributeIterator attribute_iterator(const ClassFile *file, AttributeList list);
bool attribute_next(AttributeIterator *iterator, Attribute *attribute);

/* Whether that Utf8 constant names the kind. An attribute newer than the class file is an unknown one. */
bool attribute_is(const ClassFile *file, uint16_t name_index, AttributeKind kind);
const char *attribute_name(AttributeKind kind);

/* The contents of the list's first attribute of that kind: for annotations, the bytes that reflection takes.
 */
ByteSpan attribute_find(const ClassFile *file, AttributeList list, AttributeKind kind);

/* The generic signature of a class, field, method or record component. */
const Symbol *attribute_signature(const ClassFile *file, AttributeList list);

/* VM_ANNOTATION_ bits. A method has them ready in its MethodInfo. */
uint16_t attribute_vm_annotations(const ClassFile *file, AttributeList list);

const Symbol *class_file_source_file(const ClassFile *file);
uint16_t class_file_nest_host(const ClassFile *file);
IndexList class_file_nest_members(const ClassFile *file);
IndexList class_file_permitted_subclasses(const ClassFile *file);
EnclosingMethod class_file_enclosing_method(const ClassFile *file);

uint16_t class_file_inner_class_count(const ClassFile *file);
InnerClass class_file_inner_class(const ClassFile *file, uint16_t position);

/* -1 if there is no Record attribute. */
int class_file_record_component_count(const ClassFile *file);
RecordComponent class_file_record_component(const ClassFile *file, uint16_t position);

IndexList method_info_exceptions(const ClassFile *file, const MethodInfo *method);

/* -1 if there is no MethodParameters attribute. */
int method_info_parameter_count(const ClassFile *file, const MethodInfo *method);
MethodParameter method_info_parameter(const ClassFile *file, const MethodInfo *method, uint8_t position);
