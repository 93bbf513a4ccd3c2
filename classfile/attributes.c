#include "classfile/attributes.h"

#include "classfile/annotations.h"
#include "classfile/support/fatal.h"

#include <string.h>

#define KIND(name, since)                                                                                    \
    {                                                                                                        \
        name, sizeof(name) - 1, CLASS_VERSION_##since                                                        \
    }

static const struct {
    const char *name;
    uint16_t name_length;
    uint16_t first_version;
} kinds[ATTRIBUTE_KIND_COUNT] = {
    [ATTRIBUTE_ANNOTATION_DEFAULT] = KIND("AnnotationDefault", JAVA_5),
    [ATTRIBUTE_BOOTSTRAP_METHODS] = KIND("BootstrapMethods", JAVA_7),
    [ATTRIBUTE_CODE] = KIND("Code", OLDEST),
    [ATTRIBUTE_CONSTANT_VALUE] = KIND("ConstantValue", OLDEST),
    [ATTRIBUTE_DEPRECATED] = KIND("Deprecated", OLDEST),
    [ATTRIBUTE_ENCLOSING_METHOD] = KIND("EnclosingMethod", JAVA_5),
    [ATTRIBUTE_EXCEPTIONS] = KIND("Exceptions", OLDEST),
    [ATTRIBUTE_INNER_CLASSES] = KIND("InnerClasses", OLDEST),
    [ATTRIBUTE_LINE_NUMBER_TABLE] = KIND("LineNumberTable", OLDEST),
    [ATTRIBUTE_LOCAL_VARIABLE_TABLE] = KIND("LocalVariableTable", OLDEST),
    [ATTRIBUTE_LOCAL_VARIABLE_TYPE_TABLE] = KIND("LocalVariableTypeTable", JAVA_5),
    [ATTRIBUTE_METHOD_PARAMETERS] = KIND("MethodParameters", OLDEST),
    [ATTRIBUTE_NEST_HOST] = KIND("NestHost", JAVA_11),
    [ATTRIBUTE_NEST_MEMBERS] = KIND("NestMembers", JAVA_11),
    [ATTRIBUTE_PERMITTED_SUBCLASSES] = KIND("PermittedSubclasses", JAVA_17),
    [ATTRIBUTE_RECORD] = KIND("Record", JAVA_16),
    [ATTRIBUTE_RUNTIME_INVISIBLE_ANNOTATIONS] = KIND("RuntimeInvisibleAnnotations", JAVA_5),
    [ATTRIBUTE_RUNTIME_INVISIBLE_PARAMETER_ANNOTATIONS] =
        KIND("RuntimeInvisibleParameterAnnotations", JAVA_5),
    [ATTRIBUTE_RUNTIME_INVISIBLE_TYPE_ANNOTATIONS] = KIND("RuntimeInvisibleTypeAnnotations", JAVA_5),
    [ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS] = KIND("RuntimeVisibleAnnotations", JAVA_5),
    [ATTRIBUTE_RUNTIME_VISIBLE_PARAMETER_ANNOTATIONS] = KIND("RuntimeVisibleParameterAnnotations", JAVA_5),
    [ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS] = KIND("RuntimeVisibleTypeAnnotations", JAVA_5),
    [ATTRIBUTE_SIGNATURE] = KIND("Signature", JAVA_5),
    [ATTRIBUTE_SOURCE_DEBUG_EXTENSION] = KIND("SourceDebugExtension", OLDEST),
    [ATTRIBUTE_SOURCE_FILE] = KIND("SourceFile", OLDEST),
    [ATTRIBUTE_STACK_MAP_TABLE] = KIND("StackMapTable", JAVA_6),
    [ATTRIBUTE_SYNTHETIC] = KIND("Synthetic", OLDEST),
};

const char *attribute_name(AttributeKind kind)
{
    return kinds[kind].name;
}

bool attribute_is(const ClassFile *file, uint16_t name_index, AttributeKind kind)
{
    const uint8_t *name = constant_body(file, name_index);
    return read_u2(name) == kinds[kind].name_length && file->major_version >= kinds[kind].first_version &&
           memcmp(name + 2, kinds[kind].name, kinds[kind].name_length) == 0;
}

static AttributeIterator iterator_at(const uint8_t *count)
{
    return (AttributeIterator){count + 2, read_u2(count)};
}

AttributeIterator attribute_iterator(const ClassFile *file, AttributeList list)
{
    return list.offset ? iterator_at(file->bytes + list.offset) : (AttributeIterator){0};
}

bool attribute_next(AttributeIterator *iterator, Attribute *attribute)
{
    if (iterator->remaining == 0)
        return false;
    *attribute = (Attribute){read_u2(iterator->next), {iterator->next + 6, read_u4(iterator->next + 2)}};
    iterator->next += 6 + attribute->contents.length;
    iterator->remaining--;
    return true;
}

ByteSpan attribute_find(const ClassFile *file, AttributeList list, AttributeKind kind)
{
    Attribute attribute;
    for (AttributeIterator rest = attribute_iterator(file, list); attribute_next(&rest, &attribute);)
        if (attribute_is(file, attribute.name_index, kind))
            return attribute.contents;
    return (ByteSpan){0};
}

/* The index or count that an attribute starts with, or 0 if the attribute is absent. */
static uint16_t leading_u2(const ClassFile *file, AttributeList list, AttributeKind kind)
{
    const uint8_t *contents = attribute_find(file, list, kind).bytes;
    return contents ? read_u2(contents) : 0;
}

static IndexList index_list(const ClassFile *file, AttributeList list, AttributeKind kind)
{
    const uint8_t *contents = attribute_find(file, list, kind).bytes;
    return contents ? (IndexList){contents + 2, read_u2(contents)} : (IndexList){0};
}

/* The contents of an attribute that the caller has already found to be there. */
static const uint8_t *present(const ClassFile *file, AttributeList list, AttributeKind kind)
{
    const uint8_t *contents = attribute_find(file, list, kind).bytes;
    if (!contents)
        fatal("%s has no %s attribute to read", file->name->text, attribute_name(kind));
    return contents;
}

static const Symbol *optional_utf8(const ClassFile *file, uint16_t index)
{
    return index ? constant_utf8(file, index) : NULL;
}

const Symbol *attribute_signature(const ClassFile *file, AttributeList list)
{
    return optional_utf8(file, leading_u2(file, list, ATTRIBUTE_SIGNATURE));
}

uint16_t attribute_vm_annotations(const ClassFile *file, AttributeList list)
{
    return annotations_for_vm(file, attribute_find(file, list, ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS));
}

const Symbol *class_file_source_file(const ClassFile *file)
{
    return optional_utf8(file, leading_u2(file, file->attributes, ATTRIBUTE_SOURCE_FILE));
}
uint16_t class_file_nest_host(const ClassFile *file)
{
    return leading_u2(file, file->attributes, ATTRIBUTE_NEST_HOST);
}
IndexList class_file_nest_members(const ClassFile *file)
{
    return index_list(file, file->attributes, ATTRIBUTE_NEST_MEMBERS);
}
IndexList class_file_permitted_subclasses(const ClassFile *file)
{
    return index_list(file, file->attributes, ATTRIBUTE_PERMITTED_SUBCLASSES);
}

EnclosingMethod class_file_enclosing_method(const ClassFile *file)
{
    const uint8_t *contents = attribute_find(file, file->attributes, ATTRIBUTE_ENCLOSING_METHOD).bytes;
    if (!contents)
        return (EnclosingMethod){0};
    uint16_t method_index = read_u2(contents + 2);
    return (EnclosingMethod){read_u2(contents),
                             method_index ? constant_name_and_type(file, method_index) : (NameAndType){0}};
}

uint16_t class_file_inner_class_count(const ClassFile *file)
{
    return leading_u2(file, file->attributes, ATTRIBUTE_INNER_CLASSES);
}

InnerClass class_file_inner_class(const ClassFile *file, uint16_t position)
{
    const uint8_t *entry = present(file, file->attributes, ATTRIBUTE_INNER_CLASSES) + 2 + 8 * position;
    uint16_t flags = class_file_class_flags(file, read_u2(entry + 6) & ACC_OF_INNER_CLASSES);
    return (InnerClass){read_u2(entry), read_u2(entry + 2), optional_utf8(file, read_u2(entry + 4)), flags};
}

int class_file_record_component_count(const ClassFile *file)
{
    const uint8_t *contents = attribute_find(file, file->attributes, ATTRIBUTE_RECORD).bytes;
    return contents ? read_u2(contents) : -1;
}

RecordComponent class_file_record_component(const ClassFile *file, uint16_t position)
{
    const uint8_t *entry = present(file, file->attributes, ATTRIBUTE_RECORD) + 2;
    while (position-- > 0) {
        AttributeIterator rest = iterator_at(entry + 4);
        for (Attribute skipped; attribute_next(&rest, &skipped);)
            continue;
        entry = rest.next;
    }
    return (RecordComponent){constant_utf8(file, read_u2(entry)),
                             constant_utf8(file, read_u2(entry + 2)),
                             {entry + 4 - file->bytes}};
}

IndexList method_info_exceptions(const ClassFile *file, const MethodInfo *method)
{
    return index_list(file, method->attributes, ATTRIBUTE_EXCEPTIONS);
}

int method_info_parameter_count(const ClassFile *file, const MethodInfo *method)
{
    const uint8_t *contents = attribute_find(file, method->attributes, ATTRIBUTE_METHOD_PARAMETERS).bytes;
    return contents ? contents[0] : -1;
}

MethodParameter method_info_parameter(const ClassFile *file, const MethodInfo *method, uint8_t position)
{
    const uint8_t *entry = present(file, method->attributes, ATTRIBUTE_METHOD_PARAMETERS) + 1 + 4 * position;
    return (MethodParameter){read_u2(entry), read_u2(entry + 2)};
}
