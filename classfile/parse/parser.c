/* One pass that finds where everything is. It never reads outside the file, whoever wrote it. For a class
 * that is not trusted, each part then goes to its format check. */
#include "classfile/parser.h"

#include "classfile/annotations.h"
#include "classfile/attributes.h"
#include "classfile/parse/check_attributes.h"
#include "classfile/parse/check_constants.h"
#include "classfile/parse/check_declarations.h"
#include "classfile/support/checked_memory.h"

enum { PREVIEW_MINOR_VERSION = 0xffff };

static bool refuse_version(ParseState *state, const char *reason)
{
    return parse_fail_as(state, PARSE_ERROR_UNSUPPORTED_VERSION,
                         "%s (class file version %u.%u) was compiled with %s", state->class_name,
                         state->file->major_version, state->file->minor_version, reason);
}

static bool parse_version(ParseState *state, ByteReader *reader)
{
    uint32_t magic = reader_u4(reader);
    uint16_t minor = state->file->minor_version = reader_u2(reader);
    uint16_t major = state->file->major_version = reader_u2(reader);
    uint16_t newest = state->options->max_major_version;
    if (reader->overrun)
        return parse_fail_truncated(state);
    if (magic != CLASS_FILE_MAGIC)
        return parse_fail(state, "Incompatible magic value %u", magic);
    if (state->file->is_trusted)
        return true;
    if (major < CLASS_VERSION_OLDEST)
        return refuse_version(state, "an invalid major version");
    if (major > newest)
        return parse_fail_as(
            state, PARSE_ERROR_UNSUPPORTED_VERSION,
            "%s has been compiled by a more recent version of the Java Runtime (class file version %u.%u), "
            "this version of the Java Runtime only recognizes class file versions up to %u.0",
            state->class_name, major, minor, newest);
    if (major < CLASS_VERSION_JAVA_12 || minor == 0)
        return true;
    if (minor != PREVIEW_MINOR_VERSION)
        return refuse_version(state, "an invalid non-zero minor version");
    if (major != newest)
        return parse_fail_as(
            state, PARSE_ERROR_UNSUPPORTED_VERSION,
            "%s (class file version %u.%u) was compiled with preview features that are unsupported. This "
            "version of the Java Runtime only recognizes preview features for class file version %u.%u",
            state->class_name, major, minor, newest, minor);
    return state->options->preview_enabled ||
           parse_fail_as(state, PARSE_ERROR_UNSUPPORTED_VERSION,
                         "Preview features are not enabled for %s (class file version %u.%u). Try running "
                         "with '--enable-preview'",
                         state->class_name, major, minor);
}

/* With the tag; for a Utf8, without the text. */
static const uint8_t constant_bytes[UINT8_MAX + 1] = {
    [CONSTANT_UTF8] = 3,           [CONSTANT_INTEGER] = 5,
    [CONSTANT_FLOAT] = 5,          [CONSTANT_LONG] = 9,
    [CONSTANT_DOUBLE] = 9,         [CONSTANT_CLASS] = 3,
    [CONSTANT_STRING] = 3,         [CONSTANT_FIELDREF] = 5,
    [CONSTANT_METHODREF] = 5,      [CONSTANT_INTERFACE_METHODREF] = 5,
    [CONSTANT_NAME_AND_TYPE] = 5,  [CONSTANT_METHOD_HANDLE] = 4,
    [CONSTANT_METHOD_TYPE] = 3,    [CONSTANT_DYNAMIC] = 5,
    [CONSTANT_INVOKE_DYNAMIC] = 5, [CONSTANT_MODULE] = 3,
    [CONSTANT_PACKAGE] = 3,
};

static bool parse_constants(ParseState *state, ByteReader *reader)
{
    ClassFile *file = state->file;
    uint32_t count = file->constant_count = reader_u2(reader);
    if (reader->overrun)
        return parse_fail_truncated(state);
    if (count == 0)
        return parse_fail(state, "Illegal constant pool size 0");
    uint32_t *offsets = file->constant_offsets = checked_malloc(count * sizeof *offsets);
    offsets[0] = 0;

    /* The hottest loop of start-up's parsing, so it keeps its place in a register and not in the reader. */
    const uint8_t *bytes = file->bytes;
    size_t length = file->length;
    size_t offset = parse_offset(state, reader);
    for (uint32_t index = 1; index < count; index++) {
        if (offset + 3 > length)
            return parse_fail_truncated(state);
        uint8_t tag = bytes[offset];
        offsets[index] = offset;
        if (tag == CONSTANT_UTF8) {
            offset += constant_bytes[CONSTANT_UTF8] + read_u2(bytes + offset + 1);
            continue;
        }
        if (constant_bytes[tag] == 0)
            return parse_fail(state, "Unknown constant tag %u", tag);
        offset += constant_bytes[tag];
        if (tag == CONSTANT_LONG || tag == CONSTANT_DOUBLE) {
            if (++index == count)
                return parse_fail(state, "Invalid constant pool entry %u", index - 1);
            offsets[index] = 0;
        }
    }
    if (!reader_skip(reader, offset - parse_offset(state, reader)))
        return parse_fail_truncated(state);
    if (file->is_trusted)
        return true;
    file->constant_symbols = checked_calloc(count, sizeof *file->constant_symbols);
    state->proven_forms = checked_calloc(count, sizeof *state->proven_forms);
    return check_constants(state);
}

static bool parse_class_name(ParseState *state, uint16_t index, const char *role, const Symbol **name)
{
    if (constant_tag(state->file, index) != CONSTANT_CLASS)
        return parse_fail(state, "Invalid %s index %u in constant pool", role, index);
    *name = constant_class_name(state->file, index);
    return (*name)->text[0] != '[' || parse_fail(state, "Bad %s name", role);
}

static bool parse_heading(ParseState *state, ByteReader *reader)
{
    ClassFile *file = state->file;
    uint16_t flags = reader_u2(reader);
    file->access_flags = class_file_class_flags(file, flags & ACC_OF_CLASSES);
    file->this_class_index = reader_u2(reader);
    uint16_t super_index = reader_u2(reader);
    file->interface_count = reader_u2(reader);
    IndexList interfaces = {reader->next, file->interface_count};
    reader_skip(reader, 2 * interfaces.count);
    if (reader->overrun)
        return parse_fail_truncated(state);

    if ((flags & ACC_MODULE) && file->major_version >= CLASS_VERSION_JAVA_9)
        return parse_fail_as(state, PARSE_ERROR_NOT_A_CLASS,
                             "%s is not a class because access_flag ACC_MODULE is set", state->class_name);
    if (!parse_class_name(state, file->this_class_index, "this class", &file->name))
        return false;
    state->class_name = file->name->text;
    bool is_root = super_index == 0 && file->name == SYMBOL("java/lang/Object");
    if (!is_root && !parse_class_name(state, super_index, "superclass", &file->super_name))
        return false;

    if (interfaces.count > 0)
        file->interface_names = checked_malloc(interfaces.count * sizeof *file->interface_names);
    for (size_t i = 0; i < interfaces.count; i++)
        if (!parse_class_name(state, index_list_at(interfaces, i), "interface", &file->interface_names[i]))
            return false;
    return file->is_trusted || check_heading(state);
}

/* What fields and methods have in common. */
static bool parse_member(ParseState *state, ByteReader *reader, Member *member)
{
    member->access_flags = reader_u2(reader);
    member->name_index = reader_u2(reader);
    member->descriptor_index = reader_u2(reader);
    if (!parse_skip_attributes(state, reader, &member->attributes) ||
        !parse_expect_constant(state, member->name_index, CONSTANT_UTF8, "member name") ||
        !parse_expect_constant(state, member->descriptor_index, CONSTANT_UTF8, "member signature"))
        return false;
    member->name = constant_utf8(state->file, member->name_index);
    member->descriptor = constant_utf8(state->file, member->descriptor_index);
    return true;
}

static bool parse_field(ParseState *state, ByteReader *reader, FieldInfo *field)
{
    const ClassFile *file = state->file;
    Member member;
    if (!parse_member(state, reader, &member))
        return false;
    *field = (FieldInfo){.name = member.name,
                         .descriptor = member.descriptor,
                         .attributes = member.attributes,
                         .access_flags = member.access_flags & ACC_OF_FIELDS};
    if (!file->is_trusted && !(check_field(state, &member) && check_field_attributes(state, field)))
        return false;
    if (field->access_flags & ACC_STATIC) {
        ByteReader value = reader_of(attribute_find(file, field->attributes, ATTRIBUTE_CONSTANT_VALUE));
        field->constant_value_index = reader_u2(&value);
    }
    return true;
}

static bool parse_code(ParseState *state, ByteSpan contents, Code *code)
{
    ByteReader reader = reader_of(contents);
    code->max_stack = reader_u2(&reader);
    code->max_locals = reader_u2(&reader);
    uint32_t length = reader_u4(&reader);
    if (length == 0 || length > UINT16_MAX)
        return parse_fail(state, "Invalid method Code length %u", length);
    code->length = length;
    code->bytes = reader.next;
    reader_skip(&reader, length);
    code->handler_count = reader_u2(&reader);
    if (state->file->is_trusted)
        return true;
    reader_skip(&reader, 8 * code->handler_count);
    AttributeList attributes;
    return parse_skip_attributes(state, &reader, &attributes) &&
           (reader_is_finished(&reader) || parse_fail(state, "Code segment has wrong length"));
}

static bool parse_method(ParseState *state, ByteReader *reader, MethodInfo *method)
{
    const ClassFile *file = state->file;
    Member member;
    if (!parse_member(state, reader, &member))
        return false;
    *method = (MethodInfo){.name = member.name,
                           .descriptor = member.descriptor,
                           .attributes = member.attributes,
                           .access_flags = member.access_flags & ACC_OF_METHODS};
    /* A class initialiser's other flags mean nothing, and before version 51 it need not even say static. */
    if (method->name == SYMBOL("<clinit>"))
        method->access_flags = ACC_STATIC;

    Attribute attribute;
    for (AttributeIterator rest = attribute_iterator(file, member.attributes);
         attribute_next(&rest, &attribute);) {
        if (!method->code.bytes && attribute_is(file, attribute.name_index, ATTRIBUTE_CODE)) {
            if (!parse_code(state, attribute.contents, &method->code))
                return false;
        } else if (attribute_is(file, attribute.name_index, ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS)) {
            method->vm_annotations = annotations_for_vm(file, attribute.contents);
        }
    }
    return file->is_trusted ||
           (check_method(state, &member, method) && check_method_attributes(state, method));
}

static bool parse_members(ParseState *state, ByteReader *reader)
{
    ClassFile *file = state->file;
    file->field_count = reader_u2(reader);
    file->fields = checked_malloc(file->field_count * sizeof *file->fields);
    for (size_t i = 0; i < file->field_count; i++)
        if (!parse_field(state, reader, &file->fields[i]))
            return false;
    file->method_count = reader_u2(reader);
    file->methods = checked_malloc(file->method_count * sizeof *file->methods);
    for (size_t i = 0; i < file->method_count; i++)
        if (!parse_method(state, reader, &file->methods[i]))
            return false;
    return file->is_trusted || check_members_are_distinct(state);
}

static bool parse_bootstrap_methods(ParseState *state)
{
    ClassFile *file = state->file;
    ByteSpan contents = attribute_find(file, file->attributes, ATTRIBUTE_BOOTSTRAP_METHODS);
    if (!contents.bytes)
        return true;
    ByteReader reader = reader_of(contents);
    file->bootstrap_method_count = reader_u2(&reader);
    file->bootstrap_method_offsets = checked_malloc(file->bootstrap_method_count * sizeof(uint32_t));
    for (size_t i = 0; i < file->bootstrap_method_count; i++) {
        file->bootstrap_method_offsets[i] = parse_offset(state, &reader);
        reader_u2(&reader);
        reader_skip(&reader, 2 * reader_u2(&reader));
    }
    return reader_is_finished(&reader) || parse_fail(state, "Bad length on BootstrapMethods");
}

static bool parse_class(ParseState *state, ByteSpan contents)
{
    ClassFile *file = state->file;
    if (contents.length > CLASS_FILE_MAX_BYTES)
        return parse_fail(state, "Size of %zu bytes is over the limit of %d MB", contents.length,
                          CLASS_FILE_MAX_BYTES >> 20);
    file->bytes = contents.bytes;
    file->length = contents.length;
    ByteReader reader = reader_of(contents);
    if (!parse_version(state, &reader) || !parse_constants(state, &reader) ||
        !parse_heading(state, &reader) || !parse_members(state, &reader) ||
        !parse_skip_attributes(state, &reader, &file->attributes) || !parse_bootstrap_methods(state))
        return false;
    if (!file->is_trusted && !(check_class_attributes(state) && check_constants_of_class(state)))
        return false;
    return reader_is_finished(&reader) ||
           parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "Extra bytes at the end of class file %s",
                         state->class_name);
}

ClassFile *class_file_parse(const uint8_t *bytes, size_t length, const ParseOptions *options,
                            ParseError *error)
{
    ClassFile *file = checked_calloc(1, sizeof *file);
    file->is_trusted = options->trusted;
    file->is_privileged = options->trusted || options->privileged;
    ParseState state = {file, options, error, options->name ? options->name : "<Unknown>", NULL};
    bool parsed = parse_class(&state, (ByteSpan){bytes, length});
    free(state.proven_forms);
    if (parsed)
        return file;
    class_file_free(file);
    return NULL;
}

void class_file_free(ClassFile *file)
{
    if (!file)
        return;
    free(file->constant_offsets);
    free((void *)file->constant_symbols);
    free(file->bootstrap_method_offsets);
    free((void *)file->interface_names);
    free(file->fields);
    free(file->methods);
    free(file);
}

const char *parse_error_class_name(const ParseError *error)
{
    switch (error->kind) {
    case PARSE_ERROR_UNSUPPORTED_VERSION: return "java/lang/UnsupportedClassVersionError";
    case PARSE_ERROR_NOT_A_CLASS: return "java/lang/NoClassDefFoundError";
    default: return "java/lang/ClassFormatError";
    }
}
