#include "runtime/class_hierarchy.h"

#include "classfile/attributes.h"
#include "classfile/support/checked_memory.h"
#include "runtime/class_access.h"
#include "runtime/class_describe.h"
#include "runtime/class_vtable.h"
#include "runtime/exception.h"
#include "runtime/module.h"
#include "runtime/release.h"

#include <string.h>

#define INCOMPATIBLE JAVA_LANG("IncompatibleClassChangeError")

bool class_is_listed(const Class *class, const Class *lister, IndexList list)
{
    for (size_t i = 0; i < list.count; i++)
        if (constant_class_name(lister->file, index_list_at(list, i)) == class->name)
            return true;
    return false;
}

static void describe_module_of(Buffer *out, Class *class)
{
    const char *name = module_name(class->module);
    buffer_printf(out, "%s is in module '%s' with loader ", class_external_name(class),
                  name ? name : "unnamed module");
    class_describe_loader(out, class->loader);
}

static void describe_package_of(Buffer *out, Class *class)
{
    const Symbol *name = module_package_name(class->package);
    buffer_printf(out, "%s is in package '%s' with classloader ", class_external_name(class),
                  name->length ? name->text : "unnamed");
    class_describe_loader(out, class->loader);
}

static bool may_be_permitted(const Class *class, const Class *sealed)
{
    return class->flags & ACC_PUBLIC ? class->module == sealed->module : class_same_package(class, sealed);
}

static void explain_sealed_refusal(Buffer *out, Class *class, Class *sealed)
{
    if (may_be_permitted(class, sealed)) {
        buffer_printf(out,
                      "Failed listed permitted subclass check: class %s is not a permitted subclass of %s",
                      class_external_name(class), class_external_name(sealed));
        return;
    }
    bool same_module = class->module == sealed->module;
    void (*describe)(Buffer *, Class *) = same_module ? describe_package_of : describe_module_of;
    buffer_printf(out, "Failed same %s subclass ",
                  same_module ? "package check: non-public" : "module check:");
    describe(out, class);
    buffer_append_text(out, ", and sealed class ");
    describe(out, sealed);
}

static bool check_permitted(Thread *thread, Class *class, Class *super)
{
    IndexList permitted = class_file_permitted_subclasses(super->file);
    if (!permitted.bytes || (may_be_permitted(class, super) && class_is_listed(class, super, permitted)))
        return true;
    Buffer message = {0};
    if (release.explains_sealed_refusal)
        explain_sealed_refusal(&message, class, super);
    else if (class_is_interface(super))
        buffer_printf(&message, "class %s cannot %s sealed interface %s", class_external_name(class),
                      class_is_interface(class) ? "extend" : "implement", class_external_name(super));
    else
        buffer_printf(&message, "class %s cannot inherit from sealed class %s", class_external_name(class),
                      class_external_name(super));
    throw_described(thread, INCOMPATIBLE, &message);
    return false;
}

static bool check_accessible(Thread *thread, Class *class, Class *super)
{
    ClassAccess access = class_access(class, super);
    if (access == ACCESS_GRANTED)
        return true;
    bool is_interface = class_is_interface(super);
    Buffer message = {0};
    if (access == ACCESS_NOT_PUBLIC) {
        const char *superclass = super->flags & ACC_ABSTRACT ? "abstract superclass" : "superclass";
        buffer_printf(&message, "class %s cannot access its %s %s (", class_external_name(class),
                      is_interface ? "superinterface" : superclass, class_external_name(super));
        class_describe_places(&message, class, super);
        buffer_append_char(&message, ')');
    } else {
        buffer_printf(&message, "%s check failed: ", is_interface ? "superinterface" : "superclass access");
        class_access_explain(thread, &message, class, super, access);
    }
    throw_described(thread, JAVA_LANG("IllegalAccessError"), &message);
    return false;
}

static bool check_superclass(Thread *thread, Class *class, Class *super)
{
    if (class_is_interface(super)) {
        throw_new(thread, INCOMPATIBLE, "class %s has interface %s as super class",
                  class_external_name(class), class_external_name(super));
        return false;
    }
    if (super->flags & ACC_FINAL) {
        throw_new(thread, INCOMPATIBLE, "class %s cannot inherit from final class %s",
                  class_external_name(class), class_external_name(super));
        return false;
    }
    return check_permitted(thread, class, super) && check_accessible(thread, class, super);
}

static bool check_superinterface(Thread *thread, Class *class, Class *interface)
{
    if (class_is_interface(interface))
        return check_permitted(thread, class, interface) && check_accessible(thread, class, interface);
    Buffer message = {0};
    buffer_printf(&message, "class %s can not implement %s, because it is not an interface (",
                  class_external_name(class), class_external_name(interface));
    class_describe_place(&message, interface);
    buffer_append_char(&message, ')');
    throw_described(thread, INCOMPATIBLE, &message);
    return false;
}

static bool check_overrides_no_final(Thread *thread, Class *class, const MethodInfo *info)
{
    for (Class *super = class->super; super; super = super->super) {
        const Method *method = class_find_method(super, info->name, info->descriptor);
        if (!method || !(method->flags & ACC_FINAL) || !method_is_virtual(method->name, method->flags))
            continue;
        if ((method->flags & (ACC_PUBLIC | ACC_PROTECTED)) || class_same_package(class, super)) {
            throw_new(thread, INCOMPATIBLE, "class %s overrides final method %s.%s%s",
                      class_external_name(class), class_external_name(super), info->name->text,
                      info->descriptor->text);
            return false;
        }
    }
    return true;
}

bool class_hierarchy_check(Thread *thread, Class *class)
{
    if (class->depth > CLASS_MAX_DEPTH) {
        throw_new(thread, JAVA_LANG("LinkageError"), "class %s has a chain of more than %d supertypes",
                  class_external_name(class), CLASS_MAX_DEPTH);
        return false;
    }
    if (class->super && !check_superclass(thread, class, class->super))
        return false;
    for (uint32_t i = 0; i < class->interface_count; i++)
        if (!check_superinterface(thread, class, class->interfaces[i]))
            return false;
    for (uint32_t i = 0; i < class->file->method_count; i++) {
        const MethodInfo *info = &class->file->methods[i];
        if (method_is_virtual(info->name, info->access_flags) &&
            !check_overrides_no_final(thread, class, info))
            return false;
    }
    return true;
}

/* Guards last_implementor, with which duplicates are dropped in linear time. */
static pthread_mutex_t listing_guard = PTHREAD_MUTEX_INITIALIZER;

static void add_interfaces(Class *class, Class *const *interfaces, uint32_t count)
{
    for (uint32_t i = 0; i < count; i++) {
        if (interfaces[i]->last_implementor != class)
            class->all_interfaces[class->all_interface_count++] = interfaces[i];
        interfaces[i]->last_implementor = class;
    }
}

static void list_interfaces(Class *class)
{
    const Class *super = class->super;
    if (class->interface_count == 0) {
        class->all_interfaces = super->all_interfaces;
        class->all_interface_count = super->all_interface_count;
        return;
    }
    size_t capacity = super->all_interface_count;
    for (uint32_t i = 0; i < class->interface_count; i++)
        capacity += class->interfaces[i]->all_interface_count + 1;
    class->all_interfaces = checked_malloc(capacity * sizeof(Class *));
    pthread_mutex_lock(&listing_guard);
    add_interfaces(class, super->all_interfaces, super->all_interface_count);
    for (uint32_t i = 0; i < class->interface_count; i++) {
        add_interfaces(class, class->interfaces[i]->all_interfaces,
                       class->interfaces[i]->all_interface_count);
        add_interfaces(class, &class->interfaces[i], 1);
    }
    pthread_mutex_unlock(&listing_guard);
    class->all_interfaces =
        checked_realloc(class->all_interfaces, class->all_interface_count * sizeof(Class *));
}

void class_hierarchy_build(Class *class)
{
    const Class *super = class->super;
    if (super) {
        list_interfaces(class);
        memcpy(class->display, super->display, sizeof class->display);
        bool has_place = !class_is_interface(class) && super->display_index < CLASS_DISPLAY_SIZE;
        class->display_index = has_place ? super->display_index + 1 : CLASS_DISPLAY_SIZE;
    }
    if (class->display_index < CLASS_DISPLAY_SIZE)
        class->display[class->display_index] = class;
}
