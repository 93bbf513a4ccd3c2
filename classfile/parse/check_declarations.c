#include "classfile/parse/check_declarations.h"

#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "classfile/parse/check_constants.h"
#include "classfile/support/checked_memory.h"

#include <string.h>

static bool has_all(uint16_t flags, uint16_t wanted)
{
    return (flags & wanted) == wanted;
}

static bool has_two_visibilities(uint16_t flags)
{
    return __builtin_popcount(flags & (ACC_PUBLIC | ACC_PRIVATE | ACC_PROTECTED)) > 1;
}

/* The flags, if the rule about them had come by this file's version. */
static uint16_t since(const ClassFile *file, uint16_t version, uint16_t flags)
{
    return file->major_version >= version ? flags : 0;
}

bool check_class_flags(ParseState *state, uint16_t flags)
{
    bool is_interface = flags & ACC_INTERFACE;
    uint16_t forbidden =
        since(state->file, CLASS_VERSION_JAVA_5, is_interface ? ACC_SUPER | ACC_ENUM : ACC_ANNOTATION);
    if ((flags & forbidden) || has_all(flags, ACC_ABSTRACT | ACC_FINAL) ||
        (is_interface && !(flags & ACC_ABSTRACT)))
        return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "Illegal class modifiers in class %s: 0x%X",
                             state->class_name, flags);
    return true;
}

static int compare_signatures(const void *left, const void *right)
{
    return memcmp(left, right, sizeof(NameAndType));
}

/* Frees the signatures. Those of interfaces have no descriptor. */
static bool check_distinct(ParseState *state, const char *what, NameAndType *signatures, size_t count)
{
    bool are_distinct = true;
    qsort(signatures, count, sizeof *signatures, compare_signatures);
    for (size_t i = 1; i < count && are_distinct; i++) {
        NameAndType signature = signatures[i];
        if (compare_signatures(&signatures[i - 1], &signature) != 0)
            continue;
        are_distinct = signature.descriptor
                           ? parse_fail(state, "Duplicate %s name \"%s\" with signature \"%s\"", what,
                                        signature.name->text, signature.descriptor->text)
                           : parse_fail(state, "Duplicate %s name \"%s\"", what, signature.name->text);
    }
    free(signatures);
    return are_distinct;
}

bool check_heading(ParseState *state)
{
    const ClassFile *file = state->file;
    if (!check_class_flags(state, file->access_flags))
        return false;
    if ((file->access_flags & ACC_INTERFACE) && file->super_name != SYMBOL("java/lang/Object"))
        return parse_fail(state, "Interfaces must have java.lang.Object as superclass");
    NameAndType *interfaces = checked_calloc(file->interface_count, sizeof *interfaces);
    for (size_t i = 0; i < file->interface_count; i++)
        interfaces[i].name = file->interface_names[i];
    return check_distinct(state, "interface", interfaces, file->interface_count);
}

bool check_members_are_distinct(ParseState *state)
{
    const ClassFile *file = state->file;
    NameAndType *fields = checked_calloc(file->field_count, sizeof *fields);
    for (size_t i = 0; i < file->field_count; i++)
        fields[i] = (NameAndType){file->fields[i].name, file->fields[i].descriptor};
    if (!check_distinct(state, "field", fields, file->field_count))
        return false;
    NameAndType *methods = checked_calloc(file->method_count, sizeof *methods);
    for (size_t i = 0; i < file->method_count; i++)
        methods[i] = (NameAndType){file->methods[i].name, file->methods[i].descriptor};
    return check_distinct(state, "method", methods, file->method_count);
}

static bool are_legal_field_flags(const ClassFile *file, uint16_t flags)
{
    if (has_two_visibilities(flags) || has_all(flags, ACC_FINAL | ACC_VOLATILE))
        return false;
    return !(file->access_flags & ACC_INTERFACE) ||
           (has_all(flags, ACC_PUBLIC | ACC_STATIC | ACC_FINAL) &&
            !(flags & (ACC_TRANSIENT | since(file, CLASS_VERSION_JAVA_5, ACC_ENUM))));
}

bool check_field(ParseState *state, const Member *member)
{
    uint16_t flags = member->access_flags & ACC_OF_FIELDS;
    if (!are_legal_field_flags(state->file, flags))
        return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "Illegal field modifiers in class %s: 0x%X",
                             state->class_name, flags);
    return check_field_signature(state, member->name_index, member->descriptor_index);
}

static bool are_legal_interface_method_flags(const ClassFile *file, uint16_t flags)
{
    uint16_t forbidden =
        ACC_FINAL | ACC_NATIVE | since(file, CLASS_VERSION_JAVA_5, ACC_PROTECTED | ACC_SYNCHRONIZED);
    if (flags & forbidden)
        return false;
    if (file->major_version < CLASS_VERSION_JAVA_8)
        return has_all(flags, ACC_PUBLIC | ACC_ABSTRACT);
    return flags & (ACC_PUBLIC | ACC_PRIVATE);
}

static bool are_legal_method_flags(const ClassFile *file, const MethodInfo *method)
{
    uint16_t flags = method->access_flags;
    uint16_t forbidden = 0;
    if (method->name == SYMBOL("<init>")) {
        forbidden = ACC_STATIC | ACC_FINAL | ACC_SYNCHRONIZED | ACC_NATIVE | ACC_ABSTRACT |
                    since(file, CLASS_VERSION_JAVA_5, ACC_BRIDGE);
    } else if (flags & ACC_ABSTRACT) {
        uint16_t strict = file->major_version < CLASS_VERSION_JAVA_17 ? ACC_STRICT : 0;
        forbidden = ACC_PRIVATE | ACC_STATIC | ACC_FINAL | ACC_NATIVE |
                    since(file, CLASS_VERSION_JAVA_5, ACC_SYNCHRONIZED | strict);
    }
    return !(flags & forbidden) && !has_two_visibilities(flags) &&
           (!(file->access_flags & ACC_INTERFACE) || are_legal_interface_method_flags(file, flags));
}

bool check_method(ParseState *state, const Member *member, const MethodInfo *method)
{
    const ClassFile *file = state->file;
    if (!check_method_signature(state, member->name_index, member->descriptor_index))
        return false;
    if (method->name == SYMBOL("<clinit>")) {
        if (file->major_version >= CLASS_VERSION_JAVA_7 && !(member->access_flags & ACC_STATIC))
            return parse_fail(state, "Method <clinit> is not static");
    } else if (!are_legal_method_flags(file, method)) {
        return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT,
                             "Method %s in class %s has illegal modifiers: 0x%X", method->name->text,
                             state->class_name, method->access_flags);
    }
    if (method->name == SYMBOL("<init>") && (file->access_flags & ACC_INTERFACE))
        return parse_fail(state, "Interface cannot have a method named <init>");

    int argument_slots = descriptor_argument_slots(method->descriptor) + !(method->access_flags & ACC_STATIC);
    if (argument_slots > MAX_ARGUMENT_SLOTS)
        return parse_fail(state, "Too many arguments in method signature");
    if (method->access_flags & (ACC_NATIVE | ACC_ABSTRACT))
        return !method->code.bytes || parse_fail(state, "Code attribute in native or abstract methods");
    if (!method->code.bytes)
        return parse_fail(state, "Absent Code attribute in method that is not native or abstract");
    return argument_slots <= method->code.max_locals || parse_fail(state, "Arguments can't fit into locals");
}
