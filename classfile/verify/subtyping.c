#include "classfile/verify/subtyping.h"

static VerifierClass load(Verifier *verifier, Type type)
{
    const VerifierHierarchy *hierarchy = verifier->hierarchy;
    if (verifier_failed(verifier))
        return NULL;
    if (type == verifier_current_type(verifier))
        return hierarchy->current;
    VerifierClass loaded = pointer_map_get(&verifier->loaded, type_name(type));
    if (!loaded) {
        loaded = hierarchy->load(hierarchy->context, type_name(type));
        if (loaded)
            pointer_map_put(&verifier->loaded, type_name(type), (void *)loaded);
        else
            verifier->result = VERIFY_LOAD_FAILED;
    }
    return loaded;
}

static const ClassFile *file_of(const Verifier *verifier, VerifierClass loaded)
{
    return verifier->hierarchy->class_file(verifier->hierarchy->context, loaded);
}

static VerifierClass superclass_of(Verifier *verifier, VerifierClass loaded)
{
    return verifier_spend(verifier, 1) ? verifier->hierarchy->superclass(verifier->hierarchy->context, loaded)
                                       : NULL;
}

static bool is_interface(const Verifier *verifier, VerifierClass loaded)
{
    return file_of(verifier, loaded)->access_flags & ACC_INTERFACE;
}

static bool is_subclass(Verifier *verifier, VerifierClass loaded, VerifierClass ancestor)
{
    while (loaded && loaded != ancestor)
        loaded = superclass_of(verifier, loaded);
    return loaded != NULL;
}

/* How many times a named type is an array of references: once for int[][], twice for String[][]. */
static size_t reference_dimensions(Type type)
{
    size_t dimensions = type_dimensions(type);
    return dimensions > 0 && type_name(type)->text[dimensions] != 'L' ? dimensions - 1 : dimensions;
}

/* Takes off both types the dimensions in which both are arrays of references, and returns their number. */
static size_t strip_common_dimensions(Verifier *verifier, Type *left, Type *right)
{
    size_t left_dimensions = reference_dimensions(*left);
    size_t right_dimensions = reference_dimensions(*right);
    size_t common = left_dimensions < right_dimensions ? left_dimensions : right_dimensions;
    if (common > 0)
        verifier_spend(verifier, type_name(*left)->length + type_name(*right)->length);
    *left = type_element(*left, common);
    *right = type_element(*right, common);
    return common;
}

bool subtyping_is_assignable(Verifier *verifier, Type from, Type to)
{
    if (from == to || to == TYPE_TOP)
        return true;
    if (!type_is_named(to) || !type_is_named(from))
        return type_is_named(to) && from == TYPE_NULL;
    strip_common_dimensions(verifier, &from, &to);
    if (to == type_object())
        return true;
    if (type_is_array(to))
        return false;
    if (type_is_array(from))
        return type_name(to) == SYMBOL("java/lang/Cloneable") ||
               type_name(to) == SYMBOL("java/io/Serializable");
    VerifierClass target = load(verifier, to);
    return target && (is_interface(verifier, target) || is_subclass(verifier, load(verifier, from), target));
}

static Type common_superclass(Verifier *verifier, Type left, Type right)
{
    if (left == type_object() || right == type_object() || type_is_array(left) || type_is_array(right))
        return type_object();
    VerifierClass ancestor = load(verifier, left);
    if (!ancestor || is_interface(verifier, ancestor))
        return type_object();
    VerifierClass other = load(verifier, right);
    while (ancestor && !is_subclass(verifier, other, ancestor))
        ancestor = superclass_of(verifier, ancestor);
    return ancestor ? type_named(file_of(verifier, ancestor)->name) : type_object();
}

Type subtyping_merge(Verifier *verifier, Type left, Type right)
{
    if (left == right || (type_is_named(left) && right == TYPE_NULL))
        return left;
    if (left == TYPE_NULL && type_is_named(right))
        return right;
    if (!type_is_named(left) || !type_is_named(right))
        return TYPE_TOP;
    size_t dimensions = strip_common_dimensions(verifier, &left, &right);
    return type_array_of(common_superclass(verifier, left, right), dimensions);
}

int subtyping_declared_flags(Verifier *verifier, const ClassFile *file, MemberReference member)
{
    bool is_method = member.descriptor->text[0] == '(';
    size_t count = is_method ? file->method_count : file->field_count;
    verifier_spend(verifier, count);
    for (size_t i = 0; i < count; i++) {
        if (is_method && file->methods[i].name == member.name &&
            file->methods[i].descriptor == member.descriptor)
            return file->methods[i].access_flags;
        if (!is_method && file->fields[i].name == member.name &&
            file->fields[i].descriptor == member.descriptor)
            return file->fields[i].access_flags;
    }
    return -1;
}

static bool is_protected_elsewhere(Verifier *verifier, MemberReference member)
{
    const VerifierHierarchy *hierarchy = verifier->hierarchy;
    VerifierClass owner = superclass_of(verifier, hierarchy->current);
    while (owner && file_of(verifier, owner)->name != member.class_name)
        owner = superclass_of(verifier, owner);
    for (; owner; owner = superclass_of(verifier, owner)) {
        int flags = subtyping_declared_flags(verifier, file_of(verifier, owner), member);
        if (flags >= 0)
            return (flags & ACC_PROTECTED) && !hierarchy->in_current_package(hierarchy->context, owner);
    }
    return false;
}

bool subtyping_allows_protected_access(Verifier *verifier, MemberReference member, Type receiver)
{
    Type current = verifier_current_type(verifier);
    if (receiver == current || !is_protected_elsewhere(verifier, member))
        return true;
    /* An array's clone is public, though compilers once named Object's. */
    if (type_is_array(receiver) && member.name == SYMBOL("clone"))
        return true;
    /* Object would pass for any interface, and open its protected methods to them all. */
    return receiver != type_object() && subtyping_is_assignable(verifier, receiver, current);
}
