/* A class's fields, methods, constructors and record components, in the order of the class file. */
#include "runtime/class_initializer.h"
#include "vm/jdk/constant_pool_access.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"

static LibraryClass field_class = LIBRARY_CLASS(REFLECT("Field"));
static LibraryClass method_class = LIBRARY_CLASS(REFLECT("Method"));
static LibraryClass constructor_class = LIBRARY_CLASS(REFLECT("Constructor"));
static LibraryClass component_class = LIBRARY_CLASS(REFLECT("RecordComponent"));
static LibraryClass parameter_class = LIBRARY_CLASS(REFLECT("Parameter"));
static LibraryMethod parameter_constructor =
    LIBRARY_METHOD(REFLECT("Parameter"), "<init>", "(Ljava/lang/String;ILjava/lang/reflect/Executable;I)V");

typedef ARRAY(void *) MemberList;

static Object *make_field(Thread *thread, size_t index, const void *members)
{
    return reflection_new_field(thread, ((const MemberList *)members)->items[index]);
}

static Object *make_executable(Thread *thread, size_t index, const void *members)
{
    return reflection_new_executable(thread, ((const MemberList *)members)->items[index]);
}

/* Frees the list. Reflecting on members links their class, so one that does not verify fails here. */
static Value reflect_members(Thread *thread, Class *class, MemberList *members, LibraryClass *kind,
                             ElementMaker make)
{
    Object *array = NULL;
    if (!class->file || class_link(thread, class))
        array = native_build_array(thread, library_class(thread, kind), members->count, make, members);
    ARRAY_FREE(members);
    return object_value(array);
}

static bool is_wanted(uint16_t flags, bool only_public)
{
    return !only_public || (flags & ACC_PUBLIC);
}

NATIVE(get_declared_fields)
{
    Class *class = CLASS_ARGUMENT(0);
    MemberList fields = {0};
    for (size_t i = 0; i < class->field_count; i++)
        if (class->fields[i].info && is_wanted(class->fields[i].flags, arguments[1].i))
            ARRAY_PUSH(&fields, &class->fields[i]);
    return reflect_members(thread, class, &fields, &field_class, make_field);
}

static Value declared_executables(Thread *thread, Class *class, bool only_public, LibraryClass *kind)
{
    MemberList methods = {0};
    for (size_t i = 0; i < class->method_count; i++) {
        Method *method = &class->methods[i];
        bool is_of_kind =
            kind == &constructor_class ? method->name == SYMBOL("<init>") : method->name->text[0] != '<';
        if (is_of_kind && method->info && is_wanted(method->flags, only_public))
            ARRAY_PUSH(&methods, method);
    }
    return reflect_members(thread, class, &methods, kind, make_executable);
}

NATIVE(get_declared_methods)
{
    return declared_executables(thread, CLASS_ARGUMENT(0), arguments[1].i, &method_class);
}

NATIVE(get_declared_constructors)
{
    return declared_executables(thread, CLASS_ARGUMENT(0), arguments[1].i, &constructor_class);
}

static Object *make_component(Thread *thread, size_t index, const void *context)
{
    Class *record = (Class *)context;
    return reflection_new_record_component(thread, record,
                                           class_file_record_component(record->file, (uint16_t)index));
}

NATIVE(get_record_components)
{
    const Class *class = CLASS_ARGUMENT(0);
    int count = class->file ? class_file_record_component_count(class->file) : -1;
    if (count < 0)
        return object_value(NULL);
    return object_value(native_build_array(thread, library_class(thread, &component_class), (size_t)count,
                                           make_component, class));
}

static Object *make_parameter(Thread *thread, size_t index, const void *context)
{
    Handle executable = (Handle)context;
    const Method *method = reflection_method_of(*executable);
    const ClassFile *file = method->holder->file;
    MethodParameter parameter = method_info_parameter(file, method->info, (uint8_t)index);
    Handle name = NULL;
    if (parameter.name_index && constant_pool_access_check(thread, file, parameter.name_index, CONSTANT_UTF8))
        name = handle_new(thread, native_symbol_string(thread, constant_utf8(file, parameter.name_index)));
    if (thread->exception)
        return NULL;
    return library_new(thread, &parameter_constructor, name, (int32_t)parameter.access_flags, executable,
                       (int32_t)index);
}

NATIVE(get_parameters)
{
    const Method *method = reflection_method_of(arguments[0].object);
    int count = method_info_parameter_count(method->holder->file, method->info);
    if (count < 0)
        return object_value(NULL);
    return object_value(native_build_array(thread, library_class(thread, &parameter_class), (size_t)count,
                                           make_parameter, (const void *)ARGUMENT(0)));
}

NATIVE(get_executable_type_annotations)
{
    const Method *method = reflection_method_of(arguments[0].object);
    return object_value(reflection_attribute_bytes(thread, method->holder, method->info->attributes,
                                                   ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS));
}

NATIVE(get_field_type_annotations)
{
    const Field *field = reflection_field_of(arguments[0].object);
    return object_value(reflection_attribute_bytes(thread, field->holder, field->info->attributes,
                                                   ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS));
}

static const Builtin class_builtins[] = {
    BUILTIN("getDeclaredFields0", get_declared_fields),
    BUILTIN("getDeclaredMethods0", get_declared_methods),
    BUILTIN("getDeclaredConstructors0", get_declared_constructors),
    BUILTIN("getRecordComponents0", get_record_components),
    BUILTINS_END,
};
static const Builtin executable_builtins[] = {
    BUILTIN("getParameters0", get_parameters),
    BUILTIN("getTypeAnnotationBytes0", get_executable_type_annotations),
    BUILTINS_END,
};
static const Builtin field_builtins[] = {BUILTIN("getTypeAnnotationBytes0", get_field_type_annotations),
                                         BUILTINS_END};

void class_members_register(void)
{
    builtins_register(JAVA_LANG("Class"), class_builtins);
    builtins_register(REFLECT("Executable"), executable_builtins);
    builtins_register(REFLECT("Field"), field_builtins);
}
