#include "vm/jdk/reflection_objects.h"

#include "classfile/support/checked_memory.h"
#include "runtime/class_loader.h"
#include "runtime/resolve.h"
#include "vm/jdk/native.h"

enum {
    COMMON_MODIFIERS = ACC_PUBLIC | ACC_PRIVATE | ACC_PROTECTED | ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC,
    FIELD_MODIFIERS = COMMON_MODIFIERS | ACC_VOLATILE | ACC_TRANSIENT | ACC_ENUM,
    METHOD_MODIFIERS = COMMON_MODIFIERS | ACC_SYNCHRONIZED | ACC_BRIDGE | ACC_VARARGS | ACC_NATIVE |
                       ACC_ABSTRACT | ACC_STRICT,
};

/* These classes share no superclass with fields, but they give their fields the same names. Each has only
 * some of them, and a field is looked up when it is first used. */
typedef struct MemberLayout {
    LibraryClass class;
    LibraryField holder, slot, modifiers, name, type, signature, annotations, type_annotations;
    LibraryField parameter_types, exception_types, parameter_annotations;
} MemberLayout;

// clang-format off
#define MEMBER_LAYOUT(class_name, type_field) { \
    .class = LIBRARY_CLASS(class_name), \
    .holder = LIBRARY_FIELD(class_name, "clazz"), \
    .slot = LIBRARY_FIELD(class_name, "slot"), \
    .modifiers = LIBRARY_FIELD(class_name, "modifiers"), \
    .name = LIBRARY_FIELD(class_name, "name"), \
    .type = LIBRARY_FIELD(class_name, type_field), \
    .signature = LIBRARY_FIELD(class_name, "signature"), \
    .annotations = LIBRARY_FIELD(class_name, "annotations"), \
    .type_annotations = LIBRARY_FIELD(class_name, "typeAnnotations"), \
    .parameter_types = LIBRARY_FIELD(class_name, "parameterTypes"), \
    .exception_types = LIBRARY_FIELD(class_name, "exceptionTypes"), \
    .parameter_annotations = LIBRARY_FIELD(class_name, "parameterAnnotations"), \
}
// clang-format on

static MemberLayout field_layout = MEMBER_LAYOUT(REFLECT("Field"), "type");
static MemberLayout method_layout = MEMBER_LAYOUT(REFLECT("Method"), "returnType");
static MemberLayout constructor_layout = MEMBER_LAYOUT(REFLECT("Constructor"), NULL);
static MemberLayout component_layout = MEMBER_LAYOUT(REFLECT("RecordComponent"), "type");

static LibraryField field_trusted_final = LIBRARY_FIELD(REFLECT("Field"), "trustedFinal");
static LibraryField method_annotation_default = LIBRARY_FIELD(REFLECT("Method"), "annotationDefault");
static LibraryField component_accessor = LIBRARY_FIELD(REFLECT("RecordComponent"), "accessor");

Object *reflection_attribute_bytes(Thread *thread, const Class *class, AttributeList list, AttributeKind kind)
{
    return native_byte_array(thread, attribute_find(class->file, list, kind));
}

static Handle new_member(Thread *thread, MemberLayout *layout, Class *holder, AttributeList attributes)
{
    Handle member = native_allocate(thread, &layout->class);
    bool is_made =
        member && native_store(thread, member, &layout->holder, class_mirror(holder)) &&
        native_store(thread, member, &layout->signature,
                     native_symbol_string(thread, attribute_signature(holder->file, attributes))) &&
        native_store(
            thread, member, &layout->annotations,
            reflection_attribute_bytes(thread, holder, attributes, ATTRIBUTE_RUNTIME_VISIBLE_ANNOTATIONS));
    return is_made ? member : NULL;
}

static bool store_name_and_type(Thread *thread, Handle member, MemberLayout *layout, const Class *holder,
                                const Symbol *name, const char *type)
{
    return native_store(thread, member, &layout->name, native_symbol_string(thread, name)) &&
           native_store(thread, member, &layout->type,
                        native_mirror_or_null(loader_load_descriptor(thread, holder->loader, &type)));
}

static void store_slot_and_modifiers(Object *member, MemberLayout *layout, ptrdiff_t slot, int modifiers)
{
    LIBRARY_VALUE(int32_t, member, &layout->slot) = (int32_t)slot;
    LIBRARY_VALUE(int32_t, member, &layout->modifiers) = modifiers;
}

/* Leaves the cursor at the closing parenthesis. */
static Object *load_parameter_types(Thread *thread, const Method *method, const char **cursor)
{
    ClassList types = {0};
    while (!thread->exception && **cursor != ')')
        ARRAY_PUSH(&types, loader_load_descriptor(thread, method->holder->loader, cursor));
    return native_class_array(thread, &types);
}

static Object *load_exception_types(Thread *thread, const Method *method)
{
    IndexList indexes = method_info_exceptions(method->holder->file, method->info);
    ClassList types = {0};
    for (size_t i = 0; i < indexes.count && !thread->exception; i++)
        ARRAY_PUSH(&types, resolve_class(thread, method->holder, index_list_at(indexes, i)));
    return native_class_array(thread, &types);
}

Object *reflection_new_executable(Thread *thread, Method *method)
{
    MemberLayout *layout = method->name == SYMBOL("<init>") ? &constructor_layout : &method_layout;
    Class *holder = method->holder;
    AttributeList attributes = method->info->attributes;
    const char *cursor = method->descriptor->text + 1;

    Handle member = new_member(thread, layout, holder, attributes);
    bool is_made =
        member &&
        native_store(thread, member, &layout->parameter_types,
                     load_parameter_types(thread, method, &cursor)) &&
        native_store(thread, member, &layout->exception_types, load_exception_types(thread, method)) &&
        native_store(thread, member, &layout->parameter_annotations,
                     reflection_attribute_bytes(thread, holder, attributes,
                                                ATTRIBUTE_RUNTIME_VISIBLE_PARAMETER_ANNOTATIONS));
    if (is_made && layout == &method_layout)
        is_made = store_name_and_type(thread, member, layout, holder, method->name, cursor + 1) &&
                  native_store(
                      thread, member, &method_annotation_default,
                      reflection_attribute_bytes(thread, holder, attributes, ATTRIBUTE_ANNOTATION_DEFAULT));
    if (!is_made)
        return NULL;
    store_slot_and_modifiers(*member, layout, method - holder->methods,
                             method->info->access_flags & METHOD_MODIFIERS);
    return *member;
}

Object *reflection_new_field(Thread *thread, Field *field)
{
    Class *holder = field->holder;
    Handle member = new_member(thread, &field_layout, holder, field->info->attributes);
    if (!member ||
        !store_name_and_type(thread, member, &field_layout, holder, field->name, field->descriptor->text))
        return NULL;
    store_slot_and_modifiers(*member, &field_layout, field - holder->fields, field->flags & FIELD_MODIFIERS);
    LIBRARY_VALUE(uint8_t, *member, &field_trusted_final) = reflection_is_trusted_final(field);
    return *member;
}

static Object *new_accessor(Thread *thread, const Class *record, RecordComponent component)
{
    char *descriptor = checked_format("()%s", component.descriptor->text);
    Method *accessor = class_find_method(record, component.name, symbol_of(descriptor));
    free(descriptor);
    return accessor ? reflection_new_executable(thread, accessor) : NULL;
}

Object *reflection_new_record_component(Thread *thread, Class *record, RecordComponent component)
{
    MemberLayout *layout = &component_layout;
    Handle member = new_member(thread, layout, record, component.attributes);
    bool is_made =
        member &&
        store_name_and_type(thread, member, layout, record, component.name, component.descriptor->text) &&
        native_store(thread, member, &component_accessor, new_accessor(thread, record, component)) &&
        native_store(thread, member, &layout->type_annotations,
                     reflection_attribute_bytes(thread, record, component.attributes,
                                                ATTRIBUTE_RUNTIME_VISIBLE_TYPE_ANNOTATIONS));
    return is_made ? *member : NULL;
}

static MemberLayout *executable_layout(const Object *executable)
{
    return object_class(executable)->name == SYMBOL(REFLECT("Method")) ? &method_layout : &constructor_layout;
}

Method *reflection_method_of(const Object *executable)
{
    MemberLayout *layout = executable_layout(executable);
    Class *holder = mirror_class(library_get(executable, &layout->holder));
    return &holder->methods[LIBRARY_VALUE(int32_t, executable, &layout->slot)];
}

Field *reflection_field_of(const Object *field)
{
    Class *holder = mirror_class(library_get(field, &field_layout.holder));
    return &holder->fields[LIBRARY_VALUE(int32_t, field, &field_layout.slot)];
}

Object *reflection_parameter_types(const Object *executable)
{
    return library_get(executable, &executable_layout(executable)->parameter_types);
}

bool reflection_is_record(const Class *class)
{
    return (class->flags & ACC_FINAL) && class->super && class->super->name == SYMBOL(JAVA_LANG("Record")) &&
           class_file_record_component_count(class->file) >= 0;
}

bool reflection_is_trusted_final(const Field *field)
{
    return (field->flags & ACC_FINAL) &&
           ((field->flags & ACC_STATIC) || field->holder->is_hidden || reflection_is_record(field->holder));
}
