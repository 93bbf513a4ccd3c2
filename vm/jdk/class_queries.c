/* What java.lang.Class asks about a class as a whole. */
#include "classfile/attributes.h"
#include "runtime/heap.h"
#include "runtime/java_string.h"
#include "runtime/release.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"

static LibraryField class_name = LIBRARY_FIELD(JAVA_LANG("Class"), "name");

LEAF_NATIVE(is_instance)
{
    const Object *object = arguments[1].object;
    return int_value(object && class_is_subtype(object_class(object), CLASS_ARGUMENT(0)));
}

static bool is_assignable_from_leaf(Thread *thread, const Value *arguments, Value *result)
{
    (void)thread;
    if (!arguments[1].object)
        return false;
    Class *to = CLASS_ARGUMENT(0), *from = CLASS_ARGUMENT(1);
    bool has_primitive = to->kind == CLASS_PRIMITIVE || from->kind == CLASS_PRIMITIVE;
    *result = int_value(has_primitive ? from == to : class_is_subtype(from, to));
    return true;
}

NATIVE(is_assignable_from)
{
    Value result = NO_VALUE;
    if (!is_assignable_from_leaf(thread, arguments, &result))
        throw_null_pointer(thread);
    return result;
}

LEAF_NATIVE(is_interface)
{
    return int_value(class_is_interface(CLASS_ARGUMENT(0)));
}

LEAF_NATIVE(is_array)
{
    return int_value(class_is_array(CLASS_ARGUMENT(0)));
}

LEAF_NATIVE(is_primitive)
{
    return int_value(CLASS_ARGUMENT(0)->kind == CLASS_PRIMITIVE);
}

LEAF_NATIVE(is_hidden)
{
    return int_value(CLASS_ARGUMENT(0)->is_hidden);
}

LEAF_NATIVE(is_record)
{
    return int_value(reflection_is_record(CLASS_ARGUMENT(0)));
}

LEAF_NATIVE(get_superclass)
{
    const Class *class = CLASS_ARGUMENT(0);
    return object_value(class_is_interface(class) ? NULL : native_mirror_or_null(class->super));
}

LEAF_NATIVE(get_modifiers)
{
    return int_value(class_modifiers(CLASS_ARGUMENT(0)));
}

/* As the class file has them, whatever InnerClasses says. */
LEAF_NATIVE(get_access_flags)
{
    const Class *class = CLASS_ARGUMENT(0);
    return int_value(class->file ? class->file->access_flags : class_modifiers(class));
}

LEAF_NATIVE(get_class_file_version)
{
    const ClassFile *file = CLASS_ARGUMENT(0)->file;
    return int_value(file ? (int32_t)((uint32_t)file->minor_version << 16 | file->major_version)
                          : release.class_file_version);
}

NATIVE(init_class_name)
{
    Object *name = string_intern_symbol(thread, symbol_of(class_external_name(CLASS_ARGUMENT(0))));
    native_store(thread, ARGUMENT(0), &class_name, name);
    return object_value(name);
}

NATIVE(get_interfaces)
{
    const Class *class = CLASS_ARGUMENT(0);
    ClassList interfaces = {0};
    for (size_t i = 0; i < class->interface_count; i++)
        ARRAY_PUSH(&interfaces, class->interfaces[i]);
    return object_value(native_class_array(thread, &interfaces));
}

NATIVE(get_signers)
{
    Object *signers = mirror_signers(arguments[0].object);
    return object_value(signers ? heap_clone(thread, handle_new(thread, signers)) : NULL);
}

NATIVE(set_signers)
{
    if (CLASS_ARGUMENT(0)->file)
        mirror_set_signers(arguments[0].object, arguments[1].object);
    return NO_VALUE;
}

NATIVE(get_generic_signature)
{
    const ClassFile *file = CLASS_ARGUMENT(0)->file;
    return object_value(file ? native_symbol_string(thread, attribute_signature(file, file->attributes))
                             : NULL);
}

static Value attribute_bytes(Thread *thread, const Class *class, AttributeKind kind)
{
    return object_value(class->file ? reflection_attribute_bytes(thread, class, class->file->attributes, kind)
                                    : NULL);
}

NATIVE(get_annotations)
{
    return attribute_bytes(thread, CLASS_ARGUMENT(0), ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS);
}

NATIVE(get_type_annotations)
{
    return attribute_bytes(thread, CLASS_ARGUMENT(0), ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS);
}

static const Builtin class_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    LEAF_BUILTIN("isInstance", is_instance),
    LEAF_BUILTIN("isAssignableFrom", is_assignable_from),
    LEAF_BUILTIN("isInterface", is_interface),
    LEAF_BUILTIN("isArray", is_array),
    LEAF_BUILTIN("isPrimitive", is_primitive),
    LEAF_BUILTIN("isHidden", is_hidden),
    LEAF_BUILTIN("isRecord0", is_record),
    LEAF_BUILTIN("getSuperclass", get_superclass),
    LEAF_BUILTIN("getModifiers", get_modifiers),
    LEAF_BUILTIN("getClassAccessFlagsRaw0", get_access_flags),
    LEAF_BUILTIN("getClassFileVersion0", get_class_file_version),
    BUILTIN("initClassName", init_class_name),
    BUILTIN("getInterfaces0", get_interfaces),
    BUILTIN("getSigners", get_signers),
    BUILTIN("setSigners", set_signers),
    BUILTIN("getGenericSignature0", get_generic_signature),
    BUILTIN("getRawAnnotations", get_annotations),
    BUILTIN("getRawTypeAnnotations", get_type_annotations),
    BUILTINS_END,
};
static const Builtin reflection_builtins[] = {LEAF_BUILTIN("getClassAccessFlags", get_access_flags),
                                              BUILTINS_END};

void class_queries_register(void)
{
    builtins_register(JAVA_LANG("Class"), class_builtins);
    builtins_register("jdk/internal/reflect/Reflection", reflection_builtins);
}
