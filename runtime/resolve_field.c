/* Field resolution (JVMS 5.4.3.2), and what the four field instructions ask of a field. */
#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"
#include "runtime/class_access.h"
#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/loader.h"
#include "runtime/release.h"
#include "runtime/resolve.h"
#include "runtime/resolve_cache.h"

static bool interface_has_field(const Class *interface, const Symbol *name, const Symbol *descriptor)
{
    for (uint32_t i = 0; i < interface->all_interface_count; i++)
        if (class_find_field(interface->all_interfaces[i], name, descriptor))
            return true;
    return class_find_field(interface, name, descriptor) != NULL;
}

/* The first direct superinterface that declares or inherits the field, else the superclass. */
static Class *where_to_look_next(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    for (uint32_t i = 0; i < class->interface_count; i++)
        if (interface_has_field(class->interfaces[i], name, descriptor))
            return class->interfaces[i];
    return class->super;
}

static Field *look_up(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    for (; class; class = where_to_look_next(class, name, descriptor)) {
        Field *field = class_find_field(class, name, descriptor);
        if (field)
            return field;
    }
    return NULL;
}

static bool constrain_loaders(Thread *thread, Class *from, const Field *field)
{
    Class *holder = field->holder;
    const Symbol *type = loader_constrain(from->loader, holder->loader, field->descriptor);
    if (!type)
        return true;
    Buffer message = {0};
    buffer_printf(&message, "loader constraint violation: when resolving field \"%s\" of type ",
                  field->name->text);
    descriptor_print_class_name(&message, type);
    buffer_append_text(&message, ", the class loader ");
    class_describe_loader(&message, from->loader);
    buffer_printf(&message, " of the current class, %s, and the class loader ", class_external_name(from));
    class_describe_loader(&message, holder->loader);
    buffer_printf(&message, " for the field's defining %s, %s, have different Class objects for type ",
                  class_describe_kind(holder), class_external_name(holder));
    descriptor_print_class_name(&message, type);
    throw_loader_disagreement(thread, &message, from, holder);
    return false;
}

static void throw_missing(Thread *thread, Class *class, const Symbol *name, const Symbol *descriptor)
{
    Buffer message = {0};
    if (release.explains_missing_field) {
        buffer_printf(&message, "Class %s does not have member field '", class_external_name(class));
        descriptor_print_type(&message, descriptor_type_at(descriptor->text));
        buffer_printf(&message, " %s'", name->text);
    } else {
        buffer_append_text(&message, name->text);
    }
    throw_described(thread, JAVA_LANG("NoSuchFieldError"), &message);
}

static Field *find_usable(Thread *thread, Class *from, Class *class, const Symbol *name,
                          const Symbol *descriptor)
{
    Field *field = look_up(class, name, descriptor);
    if (!field) {
        throw_missing(thread, class, name, descriptor);
        return NULL;
    }
    bool usable = !from || (class_access_check_field(thread, from, class, field) &&
                            constrain_loaders(thread, from, field));
    return usable ? field : NULL;
}

static const char *staticness(bool is_static)
{
    return is_static ? "static" : "non-static";
}

/* `user` is NULL where no instruction is asking. */
static bool check_final_update(Thread *thread, Class *from, const Method *user, Class *class,
                               const Field *field)
{
    bool is_static = field->flags & ACC_STATIC;
    if (from != field->holder) {
        throw_new(thread, JAVA_LANG("IllegalAccessError"),
                  "Update to %s final field %s.%s attempted from a different class (%s) than the field's "
                  "declaring class",
                  staticness(is_static), class_external_name(class), field->name->text,
                  class_external_name(from));
        return false;
    }
    const Symbol *initializer = is_static ? SYMBOL("<clinit>") : SYMBOL("<init>");
    if (!user || user->name == initializer || from->file->major_version < CLASS_VERSION_JAVA_9)
        return true;
    throw_new(thread, JAVA_LANG("IllegalAccessError"),
              "Update to %s final field %s.%s attempted from a different method (%s) than the initializer "
              "method %s ",
              staticness(is_static), class_external_name(class), field->name->text, user->name->text,
              initializer->text);
    return false;
}

static bool check_use(Thread *thread, Class *from, const Method *user, Class *class, const Field *field,
                      uint8_t bytecode)
{
    bool wants_static = bytecode == BYTECODE_GETSTATIC || bytecode == BYTECODE_PUTSTATIC;
    if (wants_static != ((field->flags & ACC_STATIC) != 0)) {
        throw_new(thread, JAVA_LANG("IncompatibleClassChangeError"), "Expected %s field %s.%s",
                  staticness(wants_static), class_external_name(class), field->name->text);
        return false;
    }
    bool writes = bytecode == BYTECODE_PUTSTATIC || bytecode == BYTECODE_PUTFIELD;
    return !from || !writes || !(field->flags & ACC_FINAL) ||
           check_final_update(thread, from, user, class, field);
}

Field *resolve_field_named(Thread *thread, Class *from, Class *class, const Symbol *name,
                           const Symbol *descriptor, uint8_t bytecode)
{
    Field *field = find_usable(thread, from, class, name, descriptor);
    return field && (bytecode == BYTECODE_NOP || check_use(thread, from, NULL, class, field, bytecode))
               ? field
               : NULL;
}

Field *resolve_field(Thread *thread, Method *user, uint16_t index, uint8_t bytecode)
{
    Class *from = user->holder;
    Class *class = resolve_class(thread, from, read_u2(constant_body(from->file, index)));
    if (!class)
        return NULL;
    Field *field = resolve_cache_get(from, index);
    if (!field) {
        MemberReference member = constant_member(from->file, index);
        field = find_usable(thread, from, class, member.name, member.descriptor);
        if (!field)
            return NULL;
        resolve_cache_put(from, index, field);
    }
    return check_use(thread, from, user, class, field, bytecode) ? field : NULL;
}
