#include "classfile/parse/check_constants.h"

#include "classfile/modified_utf8.h"
#include "classfile/names.h"

typedef enum NameForm {
    FORM_CLASS,
    FORM_FIELD,
    FORM_METHOD,
    FORM_FIELD_DESCRIPTOR,
    FORM_METHOD_DESCRIPTOR
} NameForm;

/* Remembers each answer, or a long name used by many entries would take quadratic time. */
static bool has_form(ParseState *state, uint16_t index, NameForm form)
{
    static bool (*const tests[])(const Symbol *) = {name_is_class, name_is_field, name_is_method,
                                                    name_is_field_descriptor, name_is_method_descriptor};
    if (!(state->proven_forms[index] & 1 << form) && !tests[form](constant_utf8(state->file, index)))
        return false;
    state->proven_forms[index] |= 1 << form;
    return true;
}

static const char *text_of(const ParseState *state, uint16_t index)
{
    return constant_utf8(state->file, index)->text;
}

static bool refuse_name(ParseState *state, const char *what, uint16_t name_index)
{
    return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "Illegal %s name \"%s\" in class %s", what,
                         text_of(state, name_index), state->class_name);
}

static bool refuse_signature(ParseState *state, const char *what, const char *name, uint16_t descriptor_index)
{
    return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT,
                         "%s \"%s\" in class %s has illegal signature \"%s\"", what, name, state->class_name,
                         text_of(state, descriptor_index));
}

bool check_field_name(ParseState *state, uint16_t name_index)
{
    return has_form(state, name_index, FORM_FIELD) || refuse_name(state, "field", name_index);
}

bool check_field_signature(ParseState *state, uint16_t name_index, uint16_t descriptor_index)
{
    return check_field_name(state, name_index) &&
           (has_form(state, descriptor_index, FORM_FIELD_DESCRIPTOR) ||
            refuse_signature(state, "Field", text_of(state, name_index), descriptor_index));
}

bool check_method_signature(ParseState *state, uint16_t name_index, uint16_t descriptor_index)
{
    if (!has_form(state, name_index, FORM_METHOD))
        return refuse_name(state, "method", name_index);
    const Symbol *name = constant_utf8(state->file, name_index);
    const Symbol *descriptor = constant_utf8(state->file, descriptor_index);
    bool is_legal = has_form(state, descriptor_index, FORM_METHOD_DESCRIPTOR);
    if (name == SYMBOL("<clinit>") && state->file->major_version >= CLASS_VERSION_JAVA_7)
        is_legal = descriptor == SYMBOL("()V");
    else if (name->text[0] == '<')
        is_legal = is_legal && descriptor->text[descriptor->length - 1] == 'V';
    return is_legal || refuse_signature(state, "Method", name->text, descriptor_index);
}

static uint16_t first_version_with(ConstantTag tag)
{
    switch (tag) {
    case CONSTANT_METHOD_HANDLE:
    case CONSTANT_METHOD_TYPE:
    case CONSTANT_INVOKE_DYNAMIC: return CLASS_VERSION_JAVA_7;
    case CONSTANT_DYNAMIC: return CLASS_VERSION_JAVA_11;
    default: return CLASS_VERSION_OLDEST;
    }
}

static bool refers_to(ParseState *state, const uint8_t *index, ConstantTag tag)
{
    return constant_tag(state->file, read_u2(index)) == tag ||
           parse_fail(state, "Invalid constant pool index %u", read_u2(index));
}

static bool check_method_handle_target(ParseState *state, uint16_t index)
{
    MethodHandleConstant handle = constant_method_handle(state->file, index);
    ConstantTag target = constant_tag(state->file, handle.member_index);
    bool fits;
    switch (handle.kind) {
    case REF_GET_FIELD:
    case REF_GET_STATIC:
    case REF_PUT_FIELD:
    case REF_PUT_STATIC: fits = target == CONSTANT_FIELDREF; break;
    case REF_INVOKE_VIRTUAL:
    case REF_NEW_INVOKE_SPECIAL: fits = target == CONSTANT_METHODREF; break;
    case REF_INVOKE_STATIC:
    case REF_INVOKE_SPECIAL:
        fits = target == CONSTANT_METHODREF ||
               (target == CONSTANT_INTERFACE_METHODREF && state->file->major_version >= CLASS_VERSION_JAVA_8);
        break;
    case REF_INVOKE_INTERFACE: fits = target == CONSTANT_INTERFACE_METHODREF; break;
    default: return parse_fail(state, "Bad method handle kind at constant pool index %u", index);
    }
    return fits || parse_fail(state, "Invalid constant pool index %u", handle.member_index);
}

/* The first pass: after it, the accessors of constant_pool.h are safe. */
static bool check_structure(ParseState *state, uint16_t index)
{
    const ClassFile *file = state->file;
    const uint8_t *body = constant_body(file, index);
    ConstantTag tag = constant_tag(file, index);
    if (file->major_version < first_version_with(tag))
        return parse_fail(state, "Class file version does not support constant tag %u", tag);
    switch (tag) {
    case CONSTANT_UTF8:
        return modified_utf8_is_valid((const char *)body + 2, read_u2(body),
                                      file->major_version < CLASS_VERSION_JAVA_1_4) ||
               parse_fail(state, "Illegal UTF8 string in constant pool");
    case CONSTANT_CLASS:
    case CONSTANT_STRING:
    case CONSTANT_METHOD_TYPE: return refers_to(state, body, CONSTANT_UTF8);
    case CONSTANT_FIELDREF:
    case CONSTANT_METHODREF:
    case CONSTANT_INTERFACE_METHODREF:
        return refers_to(state, body, CONSTANT_CLASS) && refers_to(state, body + 2, CONSTANT_NAME_AND_TYPE);
    case CONSTANT_NAME_AND_TYPE:
        return refers_to(state, body, CONSTANT_UTF8) && refers_to(state, body + 2, CONSTANT_UTF8);
    case CONSTANT_DYNAMIC:
    case CONSTANT_INVOKE_DYNAMIC: return refers_to(state, body + 2, CONSTANT_NAME_AND_TYPE);
    case CONSTANT_METHOD_HANDLE: return check_method_handle_target(state, index);
    default: return true;
    }
}

static bool check_name_and_type(ParseState *state, uint16_t index, bool is_method)
{
    const uint8_t *body = constant_body(state->file, index);
    return (is_method ? check_method_signature : check_field_signature)(state, read_u2(body),
                                                                        read_u2(body + 2));
}

static bool check_method_handle_name(ParseState *state, uint16_t index)
{
    MethodHandleConstant handle = constant_method_handle(state->file, index);
    const Symbol *name = constant_member(state->file, handle.member_index).name;
    if (handle.kind == REF_NEW_INVOKE_SPECIAL)
        return name == SYMBOL("<init>") ||
               parse_fail(state, "Bad constructor name at constant pool index %u", index);
    return handle.kind < REF_INVOKE_VIRTUAL || name->text[0] != '<' ||
           parse_fail(state, "Bad method name at constant pool index %u", index);
}

/* The second pass. */
static bool check_names(ParseState *state, uint16_t index)
{
    const ClassFile *file = state->file;
    const uint8_t *body = constant_body(file, index);
    switch (constant_tag(file, index)) {
    case CONSTANT_CLASS:
        return has_form(state, read_u2(body), FORM_CLASS) ||
               parse_fail(state, "Illegal class name \"%s\"", text_of(state, read_u2(body)));
    case CONSTANT_NAME_AND_TYPE:
        return check_name_and_type(state, index, text_of(state, read_u2(body + 2))[0] == '(');
    case CONSTANT_FIELDREF:
    case CONSTANT_DYNAMIC: return check_name_and_type(state, read_u2(body + 2), false);
    case CONSTANT_METHODREF:
        if (constant_member(file, index).name == SYMBOL("<clinit>"))
            return parse_fail(state, "Bad method name at constant pool index %u", index);
        return check_name_and_type(state, read_u2(body + 2), true);
    case CONSTANT_INTERFACE_METHODREF:
    case CONSTANT_INVOKE_DYNAMIC: return check_name_and_type(state, read_u2(body + 2), true);
    case CONSTANT_METHOD_HANDLE: return check_method_handle_name(state, index);
    case CONSTANT_METHOD_TYPE:
        return has_form(state, read_u2(body), FORM_METHOD_DESCRIPTOR) ||
               refuse_signature(state, "Method", "", read_u2(body));
    default: return true;
    }
}

static bool check_each_constant(ParseState *state, bool (*check)(ParseState *, uint16_t))
{
    for (uint32_t index = 1; index < state->file->constant_count; index++)
        if (constant_tag(state->file, index) != CONSTANT_INVALID && !check(state, index))
            return false;
    return true;
}

bool check_constants(ParseState *state)
{
    return check_each_constant(state, check_structure) && check_each_constant(state, check_names);
}

static bool check_belongs_in_class(ParseState *state, uint16_t index)
{
    const ClassFile *file = state->file;
    ConstantTag tag = constant_tag(file, index);
    if (tag == CONSTANT_MODULE || tag == CONSTANT_PACKAGE)
        return parse_fail(state, "Unknown constant tag %u", tag);
    if (tag != CONSTANT_DYNAMIC && tag != CONSTANT_INVOKE_DYNAMIC)
        return true;
    if (!file->bootstrap_method_offsets)
        return parse_fail(state, "Missing BootstrapMethods attribute");
    return constant_dynamic(file, index).bootstrap_index < file->bootstrap_method_count ||
           parse_fail(state, "Short length on BootstrapMethods");
}

static bool check_bootstrap_method(ParseState *state, BootstrapMethod method)
{
    if (!parse_expect_constant(state, method.method_handle_index, CONSTANT_METHOD_HANDLE, "bootstrap method"))
        return false;
    for (size_t i = 0; i < method.arguments.count; i++)
        if (!constant_loadable_type(state->file, index_list_at(method.arguments, i)))
            return parse_fail(state, "argument_index %u has bad constant type",
                              index_list_at(method.arguments, i));
    return true;
}

bool check_constants_of_class(ParseState *state)
{
    for (size_t i = 0; i < state->file->bootstrap_method_count; i++)
        if (!check_bootstrap_method(state, class_file_bootstrap_method(state->file, i)))
            return false;
    return check_each_constant(state, check_belongs_in_class);
}
