#include "classfile/parse/check_attributes.h"

#include "classfile/annotations.h"
#include "classfile/attributes.h"
#include "classfile/code.h"
#include "classfile/descriptor.h"
#include "classfile/parse/check_constants.h"
#include "classfile/parse/check_declarations.h"
#include "classfile/support/pointer_map.h"

/* Where an attribute has a meaning. Anywhere else it is ignored, like an unknown one. */
typedef enum Place {
    IN_CLASS = 1 << 0,
    IN_INSTANCE_FIELD = 1 << 1,
    IN_STATIC_FIELD = 1 << 2,
    IN_METHOD = 1 << 3,
    IN_CODE = 1 << 4,
    IN_RECORD_COMPONENT = 1 << 5,
    IN_CLASS_OR_MEMBER = IN_CLASS | IN_INSTANCE_FIELD | IN_STATIC_FIELD | IN_METHOD,
    IN_DECLARATION = IN_CLASS_OR_MEMBER | IN_RECORD_COMPONENT,
} Place;

/* The attribute under check, and what it belongs to. */
typedef struct Subject {
    AttributeKind kind;
    ByteSpan contents;
    Place place;
    const FieldInfo *field;
    const Code *code;
} Subject;

static bool check_list(ParseState *state, AttributeList list, Subject subject);

static bool has_length(ParseState *state, const Subject *subject, size_t length)
{
    return subject->contents.length == length ||
           parse_fail(state, "Wrong %s attribute length %zu", attribute_name(subject->kind),
                      subject->contents.length);
}

/* The count or index that the contents start with; 0 if they are too short. */
static uint16_t leading_u2(const Subject *subject)
{
    ByteReader reader = reader_of(subject->contents);
    return reader_u2(&reader);
}

static bool is_table(ParseState *state, const Subject *subject, size_t entry_bytes)
{
    return has_length(state, subject, 2 + entry_bytes * leading_u2(subject));
}

static bool has_index_at(ParseState *state, const Subject *subject, size_t offset, ConstantTag tag)
{
    uint16_t index = read_u2(subject->contents.bytes + offset);
    return constant_tag(state->file, index) == tag ||
           parse_fail(state, "Invalid constant pool index %u in %s attribute", index,
                      attribute_name(subject->kind));
}

static bool has_optional_index_at(ParseState *state, const Subject *subject, size_t offset, ConstantTag tag)
{
    return read_u2(subject->contents.bytes + offset) == 0 || has_index_at(state, subject, offset, tag);
}

static bool check_empty(ParseState *state, const Subject *subject)
{
    return has_length(state, subject, 0);
}

static bool check_text(ParseState *state, const Subject *subject)
{
    return has_length(state, subject, 2) && has_index_at(state, subject, 0, CONSTANT_UTF8);
}

static bool check_class_list(ParseState *state, const Subject *subject)
{
    if (!is_table(state, subject, 2))
        return false;
    for (size_t offset = 2; offset < subject->contents.length; offset += 2)
        if (!has_index_at(state, subject, offset, CONSTANT_CLASS))
            return false;
    return true;
}

static bool check_nest_host(ParseState *state, const Subject *subject)
{
    if (attribute_find(state->file, state->file->attributes, ATTRIBUTE_NEST_MEMBERS).bytes)
        return parse_fail(state, "Conflicting NestHost and NestMembers attributes");
    return has_length(state, subject, 2) && has_index_at(state, subject, 0, CONSTANT_CLASS);
}

static bool check_permitted_subclasses(ParseState *state, const Subject *subject)
{
    if (state->file->access_flags & ACC_FINAL)
        return parse_fail(state, "PermittedSubclasses attribute in final class");
    return check_class_list(state, subject);
}

static bool check_enclosing_method(ParseState *state, const Subject *subject)
{
    return has_length(state, subject, 4) && has_index_at(state, subject, 0, CONSTANT_CLASS) &&
           has_optional_index_at(state, subject, 2, CONSTANT_NAME_AND_TYPE);
}

/* Adds four 16-bit numbers, not all zero, to a set. False if they were in it. */
static bool add_to_set(PointerMap *set, uint64_t numbers)
{
    return !pointer_map_put(set, (const void *)numbers, set);
}

static bool check_inner_class(ParseState *state, const Subject *subject, size_t offset, PointerMap *seen)
{
    const ClassFile *file = state->file;
    const uint8_t *entry = subject->contents.bytes + offset;
    if (!has_index_at(state, subject, offset, CONSTANT_CLASS) ||
        !has_optional_index_at(state, subject, offset + 2, CONSTANT_CLASS) ||
        !has_optional_index_at(state, subject, offset + 4, CONSTANT_UTF8))
        return false;
    uint16_t outer_index = read_u2(entry + 2);
    if (outer_index == read_u2(entry))
        return parse_fail(state, "Class is both outer and inner class");
    if (outer_index && constant_class_name(file, outer_index)->text[0] == '[')
        return parse_fail(state, "Outer class is an array class in InnerClasses attribute");
    if (file->major_version >= CLASS_VERSION_JAVA_5 && !add_to_set(seen, read_u8(entry)))
        return parse_fail(state, "Duplicate entry in InnerClasses attribute");
    return check_class_flags(state, class_file_class_flags(file, read_u2(entry + 6) & ACC_OF_INNER_CLASSES));
}

static bool check_inner_classes(ParseState *state, const Subject *subject)
{
    size_t length = 2 + 8 * leading_u2(subject);
    bool may_have_slack = state->file->major_version < CLASS_VERSION_JAVA_5;
    bool is_sound =
        (may_have_slack && subject->contents.length > length) || has_length(state, subject, length);
    PointerMap seen = {0};
    for (size_t offset = 2; is_sound && offset < length; offset += 8)
        is_sound = check_inner_class(state, subject, offset, &seen);
    pointer_map_free(&seen);
    return is_sound;
}

static bool check_record(ParseState *state, const Subject *subject)
{
    ByteReader reader = reader_of(subject->contents);
    for (uint16_t count = reader_u2(&reader); count > 0; count--) {
        uint16_t name_index = reader_u2(&reader);
        uint16_t descriptor_index = reader_u2(&reader);
        AttributeList attributes;
        if (!parse_skip_attributes(state, &reader, &attributes) ||
            !parse_expect_constant(state, name_index, CONSTANT_UTF8, "name in Record attribute") ||
            !parse_expect_constant(state, descriptor_index, CONSTANT_UTF8,
                                   "descriptor in Record attribute") ||
            !check_field_signature(state, name_index, descriptor_index) ||
            !check_list(state, attributes, (Subject){.place = IN_RECORD_COMPONENT}))
            return false;
    }
    return reader_is_finished(&reader) || parse_fail(state, "Record attribute has wrong length");
}

static bool check_constant_value(ParseState *state, const Subject *subject)
{
    const Symbol *descriptor = subject->field->descriptor;
    ConstantTag wanted;
    switch (descriptor->text[0]) {
    case 'J': wanted = CONSTANT_LONG; break;
    case 'F': wanted = CONSTANT_FLOAT; break;
    case 'D': wanted = CONSTANT_DOUBLE; break;
    case 'L':
    case '[': wanted = CONSTANT_STRING; break;
    default: wanted = CONSTANT_INTEGER; break;
    }
    if (!has_length(state, subject, 2))
        return false;
    if (wanted == CONSTANT_STRING && descriptor != SYMBOL("Ljava/lang/String;"))
        return parse_fail(state, "Bad string initial value");
    return constant_tag(state->file, leading_u2(subject)) == wanted ||
           parse_fail(state, "Inconsistent constant value type");
}

static bool check_method_parameters(ParseState *state, const Subject *subject)
{
    ByteReader reader = reader_of(subject->contents);
    return has_length(state, subject, 1 + 4 * reader_u1(&reader));
}

static bool check_annotation_depth(ParseState *state, const Subject *subject)
{
    AnnotationsLayout layout = ANNOTATIONS_OF_DECLARATION;
    if (subject->kind == ATTRIBUTE_ANNOTATION_DEFAULT)
        layout = ANNOTATIONS_DEFAULT_VALUE;
    else if (subject->kind == ATTRIBUTE_RUNTIME_VISIBLE_PARAMETER_ANNOTATIONS)
        layout = ANNOTATIONS_OF_PARAMETERS;
    return !annotations_nest_too_deeply(subject->contents, layout) ||
           parse_fail(state, "Annotations are nested beyond the limit of %d levels", ANNOTATIONS_MAX_DEPTH);
}

static bool check_line_numbers(ParseState *state, const Subject *subject)
{
    if (!is_table(state, subject, 4))
        return false;
    for (size_t offset = 2; offset < subject->contents.length; offset += 4)
        if (read_u2(subject->contents.bytes + offset) >= subject->code->length)
            return parse_fail(state, "Invalid pc in LineNumberTable");
    return true;
}

static bool check_local_variable(ParseState *state, const Subject *subject, LocalVariable local)
{
    const char *table = attribute_name(subject->kind);
    if (local.start_bci >= subject->code->length)
        return parse_fail(state, "Invalid pc %u in %s", local.start_bci, table);
    if (local.start_bci + local.length > subject->code->length)
        return parse_fail(state, "Invalid length %u in %s", local.length, table);
    if (!parse_expect_constant(state, local.name_index, CONSTANT_UTF8, "local variable name") ||
        !parse_expect_constant(state, local.descriptor_index, CONSTANT_UTF8, "local variable signature") ||
        !check_field_name(state, local.name_index))
        return false;
    int slots = 1;
    if (subject->kind == ATTRIBUTE_LOCAL_VARIABLE_TABLE) {
        if (!check_field_signature(state, local.name_index, local.descriptor_index))
            return false;
        slots = descriptor_kind_slots(constant_utf8(state->file, local.descriptor_index)->text[0]);
    }
    return local.slot + slots <= subject->code->max_locals ||
           parse_fail(state, "Invalid index %u in %s", local.slot, table);
}

static bool check_local_variables(ParseState *state, const Subject *subject)
{
    bool is_sound = is_table(state, subject, LOCAL_VARIABLE_BYTES);
    for (size_t i = 0; is_sound && i < leading_u2(subject); i++)
        is_sound = check_local_variable(state, subject, code_local_variable(subject->contents, i));
    return is_sound;
}

static uint64_t identity_of(LocalVariable local)
{
    return (uint64_t)local.start_bci << 48 | (uint64_t)local.length << 32 | (uint64_t)local.name_index << 16 |
           local.slot;
}

/* No local is declared twice, and each that has a generic type has been declared. */
static bool check_locals_agree(ParseState *state, const Code *code)
{
    const ClassFile *file = state->file;
    bool agree = true;
    PointerMap declared = {0};
    LocalVariable local;
    for (LocalIterator rest = code_locals(file, code, ATTRIBUTE_LOCAL_VARIABLE_TABLE);
         agree && code_next_local(&rest, &local);)
        if (!add_to_set(&declared, identity_of(local)) && file->major_version >= CLASS_VERSION_JAVA_5)
            agree = parse_fail(state, "Duplicated LocalVariableTable attribute entry '%s'",
                               constant_utf8(file, local.name_index)->text);
    for (LocalIterator rest = code_locals(file, code, ATTRIBUTE_LOCAL_VARIABLE_TYPE_TABLE);
         agree && declared.count > 0 && code_next_local(&rest, &local);)
        if (add_to_set(&declared, identity_of(local)))
            agree = parse_fail(state, "LVTT entry for '%s' does not match any LVT entry",
                               constant_utf8(file, local.name_index)->text);
    pointer_map_free(&declared);
    return agree;
}

static bool check_code(ParseState *state, const Subject *subject)
{
    const Code *code = subject->code;
    for (size_t i = 0; i < code->handler_count; i++) {
        ExceptionHandler handler = code_handler(code, i);
        if (handler.start_bci >= handler.end_bci || handler.end_bci > code->length)
            return parse_fail(state, "Illegal exception table range");
        if (handler.handler_bci >= code->length)
            return parse_fail(state, "Illegal exception table handler");
        if (handler.catch_type_index && constant_tag(state->file, handler.catch_type_index) != CONSTANT_CLASS)
            return parse_fail(state, "Catch type in exception table has bad constant type");
    }
    return check_list(state, code_attributes(state->file, code), (Subject){.place = IN_CODE, .code = code}) &&
           check_locals_agree(state, code);
}

static const struct {
    Place places;
    bool may_repeat;
    bool (*check)(ParseState *state, const Subject *subject); /* NULL if any contents will do */
} rules[ATTRIBUTE_KIND_COUNT] = {
    [ATTRIBUTE_ANNOTATION_DEFAULT] = {IN_METHOD, false, check_annotation_depth},
    [ATTRIBUTE_BOOTSTRAP_METHODS] = {IN_CLASS, false, NULL},
    [ATTRIBUTE_CODE] = {IN_METHOD, false, check_code},
    [ATTRIBUTE_CONSTANT_VALUE] = {IN_STATIC_FIELD, false, check_constant_value},
    [ATTRIBUTE_DEPRECATED] = {IN_CLASS_OR_MEMBER, true, check_empty},
    [ATTRIBUTE_ENCLOSING_METHOD] = {IN_CLASS, false, check_enclosing_method},
    [ATTRIBUTE_EXCEPTIONS] = {IN_METHOD, true, check_class_list},
    [ATTRIBUTE_INNER_CLASSES] = {IN_CLASS, false, check_inner_classes},
    [ATTRIBUTE_LINE_NUMBER_TABLE] = {IN_CODE, true, check_line_numbers},
    [ATTRIBUTE_LOCAL_VARIABLE_TABLE] = {IN_CODE, true, check_local_variables},
    [ATTRIBUTE_LOCAL_VARIABLE_TYPE_TABLE] = {IN_CODE, true, check_local_variables},
    [ATTRIBUTE_METHOD_PARAMETERS] = {IN_METHOD, false, check_method_parameters},
    [ATTRIBUTE_NEST_HOST] = {IN_CLASS, false, check_nest_host},
    [ATTRIBUTE_NEST_MEMBERS] = {IN_CLASS, false, check_class_list},
    [ATTRIBUTE_PERMITTED_SUBCLASSES] = {IN_CLASS, false, check_permitted_subclasses},
    [ATTRIBUTE_RECORD] = {IN_CLASS, false, check_record},
    [ATTRIBUTE_RUNTIME_INVISIBLE_ANNOTATIONS] = {IN_DECLARATION, false, NULL},
    [ATTRIBUTE_RUNTIME_INVISIBLE_PARAMETER_ANNOTATIONS] = {IN_METHOD, false, NULL},
    [ATTRIBUTE_RUNTIME_INVISIBLE_TYPE_ANNOTATIONS] = {IN_DECLARATION, false, NULL},
    [ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS] = {IN_DECLARATION, false, check_annotation_depth},
    [ATTRIBUTE_RUNTIME_VISIBLE_PARAMETER_ANNOTATIONS] = {IN_METHOD, false, check_annotation_depth},
    [ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS] = {IN_DECLARATION, false, NULL},
    [ATTRIBUTE_SIGNATURE] = {IN_DECLARATION, false, check_text},
    [ATTRIBUTE_SOURCE_DEBUG_EXTENSION] = {IN_CLASS, false, NULL},
    [ATTRIBUTE_SOURCE_FILE] = {IN_CLASS, false, check_text},
    [ATTRIBUTE_STACK_MAP_TABLE] = {IN_CODE, false, NULL},
    [ATTRIBUTE_SYNTHETIC] = {IN_CLASS_OR_MEMBER, true, check_empty},
};

static AttributeKind kind_of(const ClassFile *file, uint16_t name_index, Place place)
{
    for (AttributeKind kind = ATTRIBUTE_UNKNOWN; kind < ATTRIBUTE_KIND_COUNT; kind++)
        if ((rules[kind].places & place) && attribute_is(file, name_index, kind))
            return kind;
    return ATTRIBUTE_UNKNOWN;
}

static bool check_list(ParseState *state, AttributeList list, Subject subject)
{
    bool seen[ATTRIBUTE_KIND_COUNT] = {false};
    Attribute attribute;
    for (AttributeIterator rest = attribute_iterator(state->file, list); attribute_next(&rest, &attribute);) {
        AttributeKind kind = kind_of(state->file, attribute.name_index, subject.place);
        if (kind == ATTRIBUTE_UNKNOWN)
            continue;
        if (seen[kind] && !rules[kind].may_repeat)
            return parse_fail(state, "Multiple '%s' attributes", attribute_name(kind));
        seen[kind] = true;
        subject.kind = kind;
        subject.contents = attribute.contents;
        if (rules[kind].check && !rules[kind].check(state, &subject))
            return false;
    }
    return true;
}

bool check_class_attributes(ParseState *state)
{
    return check_list(state, state->file->attributes, (Subject){.place = IN_CLASS});
}

bool check_field_attributes(ParseState *state, const FieldInfo *field)
{
    Place place = field->access_flags & ACC_STATIC ? IN_STATIC_FIELD : IN_INSTANCE_FIELD;
    return check_list(state, field->attributes, (Subject){.place = place, .field = field});
}

bool check_method_attributes(ParseState *state, const MethodInfo *method)
{
    return check_list(state, method->attributes, (Subject){.place = IN_METHOD, .code = &method->code});
}
