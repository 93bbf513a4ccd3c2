/* jdk.internal.reflect.ConstantPool, through which the library decodes annotations. Each of its natives takes
 * (this, the pool's class, an index). */
#include "vm/jdk/constant_pool_access.h"

#include "runtime/class_loader.h"
#include "runtime/resolve.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"

#define POOL "jdk/internal/reflect/ConstantPool"
#define TAG(name) (1u << CONSTANT_##name)

enum {
    METHOD_TAGS = TAG(METHODREF) | TAG(INTERFACE_METHODREF),
    MEMBER_TAGS = METHOD_TAGS | TAG(FIELDREF),
    ANY_TAG = (TAG(PACKAGE) << 1) - 1,
};

static LibraryClass pool_class = LIBRARY_CLASS(POOL);
static LibraryField pool_owner = LIBRARY_FIELD(POOL, "constantPoolOop");

static bool check(Thread *thread, const ClassFile *file, int32_t index, unsigned tags)
{
    if (index < 0 || index >= file->constant_count)
        native_illegal_argument(thread, "Constant pool index out of bounds");
    else if (!(tags >> constant_tag(file, (uint32_t)index) & 1))
        native_illegal_argument(thread, "Wrong type at constant pool index");
    return !thread->exception;
}

bool constant_pool_access_check(Thread *thread, const ClassFile *file, int32_t index, ConstantTag tag)
{
    return check(thread, file, index, 1u << tag);
}

/* Defines a native that checks its index against `tags`, and then runs the block that follows. */
#define ENTRY_NATIVE(name, tags)                                                                             \
    static Value name##_checked(Thread *thread, Class *class, uint16_t index);                               \
    NATIVE(name)                                                                                             \
    {                                                                                                        \
        Class *class = CLASS_ARGUMENT(1);                                                                    \
        if (!check(thread, class->file, arguments[2].i, tags))                                               \
            return NO_VALUE;                                                                                 \
        return name##_checked(thread, class, (uint16_t)arguments[2].i);                                      \
    }                                                                                                        \
    static Value name##_checked(__attribute__((unused)) Thread *thread, Class *class, uint16_t index)

NATIVE(get_constant_pool)
{
    Handle pool = CLASS_ARGUMENT(0)->file ? native_allocate(thread, &pool_class) : NULL;
    if (pool)
        library_set(*pool, &pool_owner, arguments[0].object);
    return object_value(handle_object(pool));
}

NATIVE(get_size)
{
    return int_value(CLASS_ARGUMENT(1)->file->constant_count);
}

ENTRY_NATIVE(get_tag, ANY_TAG)
{
    return int_value(constant_tag(class->file, index));
}

ENTRY_NATIVE(get_int, TAG(INTEGER))
{
    return int_value(constant_integer(class->file, index));
}

ENTRY_NATIVE(get_long, TAG(LONG))
{
    return long_value(constant_long(class->file, index));
}

ENTRY_NATIVE(get_float, TAG(FLOAT))
{
    return float_value(constant_float(class->file, index));
}

ENTRY_NATIVE(get_double, TAG(DOUBLE))
{
    return double_value(constant_double(class->file, index));
}

ENTRY_NATIVE(get_string, TAG(STRING))
{
    return object_value(native_symbol_string(thread, constant_string(class->file, index)));
}

ENTRY_NATIVE(get_utf8, TAG(UTF8))
{
    return object_value(native_symbol_string(thread, constant_utf8(class->file, index)));
}

ENTRY_NATIVE(get_class, TAG(CLASS))
{
    return object_value(native_mirror_or_null(resolve_class(thread, class, index)));
}

ENTRY_NATIVE(get_class_if_loaded, TAG(CLASS))
{
    return object_value(
        native_mirror_or_null(loader_find_loaded(class->loader, constant_class_name(class->file, index))));
}

ENTRY_NATIVE(get_class_index, MEMBER_TAGS)
{
    return int_value(constant_member(class->file, index).class_index);
}

ENTRY_NATIVE(get_name_and_type_index, MEMBER_TAGS | TAG(INVOKE_DYNAMIC))
{
    return int_value(read_u2(constant_body(class->file, index) + 2));
}

static Object *make_string(Thread *thread, size_t index, const void *symbols)
{
    return native_symbol_string(thread, ((const Symbol *const *)symbols)[index]);
}

ENTRY_NATIVE(get_member_names, MEMBER_TAGS)
{
    MemberReference member = constant_member(class->file, index);
    const Symbol *parts[] = {member.class_name, member.name, member.descriptor};
    return object_value(
        native_build_array(thread, core_classes.string, COUNT_OF(parts), make_string, (const void *)parts));
}

ENTRY_NATIVE(get_name_and_type, TAG(NAME_AND_TYPE))
{
    NameAndType pair = constant_name_and_type(class->file, index);
    const Symbol *parts[] = {pair.name, pair.descriptor};
    return object_value(
        native_build_array(thread, core_classes.string, COUNT_OF(parts), make_string, (const void *)parts));
}

/* Looks in the class and its supertypes, with none of resolution's checks. */
static Object *reflect_inherited(Thread *thread, const Class *owner, MemberReference member)
{
    Method *method = class_find_method(owner, member.name, member.descriptor);
    if (method)
        return reflection_new_executable(thread, method);
    Field *field = class_find_field(owner, member.name, member.descriptor);
    if (field && field->info)
        return reflection_new_field(thread, field);
    Object *found = owner->super ? reflect_inherited(thread, owner->super, member) : NULL;
    for (size_t i = 0; i < owner->interface_count && !found && !thread->exception; i++)
        found = reflect_inherited(thread, owner->interfaces[i], member);
    return found;
}

static Value reflect_member(Thread *thread, Class *class, uint16_t index, bool may_load)
{
    MemberReference member = constant_member(class->file, index);
    if (!may_load && !loader_find_loaded(class->loader, member.class_name))
        return object_value(NULL);
    Class *owner = resolve_class(thread, class, member.class_index);
    Object *reflected = owner ? reflect_inherited(thread, owner, member) : NULL;
    if (!reflected && !thread->exception)
        throw_new(thread, JAVA_LANG("RuntimeException"), "Unable to look up %s in target class",
                  member.descriptor->text[0] == '(' ? "method" : "field");
    return object_value(reflected);
}

ENTRY_NATIVE(get_method, METHOD_TAGS)
{
    return reflect_member(thread, class, index, true);
}

ENTRY_NATIVE(get_method_if_loaded, METHOD_TAGS)
{
    return reflect_member(thread, class, index, false);
}

ENTRY_NATIVE(get_field, TAG(FIELDREF))
{
    return reflect_member(thread, class, index, true);
}

ENTRY_NATIVE(get_field_if_loaded, TAG(FIELDREF))
{
    return reflect_member(thread, class, index, false);
}

static const Builtin pool_builtins[] = {
    BUILTIN("getSize0", get_size),
    BUILTIN("getTagAt0", get_tag),
    BUILTIN("getIntAt0", get_int),
    BUILTIN("getLongAt0", get_long),
    BUILTIN("getFloatAt0", get_float),
    BUILTIN("getDoubleAt0", get_double),
    BUILTIN("getStringAt0", get_string),
    BUILTIN("getUTF8At0", get_utf8),
    BUILTIN("getClassAt0", get_class),
    BUILTIN("getClassAtIfLoaded0", get_class_if_loaded),
    BUILTIN("getClassRefIndexAt0", get_class_index),
    BUILTIN("getNameAndTypeRefIndexAt0", get_name_and_type_index),
    BUILTIN("getMemberRefInfoAt0", get_member_names),
    BUILTIN("getNameAndTypeRefInfoAt0", get_name_and_type),
    BUILTIN("getMethodAt0", get_method),
    BUILTIN("getMethodAtIfLoaded0", get_method_if_loaded),
    BUILTIN("getFieldAt0", get_field),
    BUILTIN("getFieldAtIfLoaded0", get_field_if_loaded),
    BUILTINS_END,
};
static const Builtin class_builtins[] = {BUILTIN("getConstantPool", get_constant_pool), BUILTINS_END};

void constant_pool_access_register(void)
{
    builtins_register(POOL, pool_builtins);
    builtins_register(JAVA_LANG("Class"), class_builtins);
}
