#include "runtime/class_vtable.h"

#include "classfile/bytecode.h"
#include "classfile/descriptor.h"
#include "runtime/hooks.h"

void method_initialize(Method *method, Class *holder, const Symbol *name, const Symbol *descriptor,
                       uint16_t flags)
{
    atomic_init(&method->entry, runtime_hooks.untranslated_entry);
    method->holder = holder;
    method->name = name;
    method->descriptor = descriptor;
    method->vtable_index = DISPATCH_DIRECT;
    method->flags = flags;
    method->argument_slots = (uint16_t)(descriptor_argument_slots(descriptor) + !(flags & ACC_STATIC));
    method->return_type = descriptor_return_type(descriptor).text[0];
}

static bool can_be_overridden(const ClassFile *file, const MethodInfo *info)
{
    return method_is_virtual(info->name, info->access_flags) &&
           !((info->access_flags | file->access_flags) & ACC_FINAL);
}

uint32_t class_vtable_capacity(const ClassFile *file, const Class *super)
{
    if (file->access_flags & ACC_INTERFACE)
        return 0;
    uint32_t capacity = super ? super->vtable_length : 0;
    for (uint32_t i = 0; i < file->method_count; i++)
        capacity += can_be_overridden(file, &file->methods[i]);
    return capacity;
}

static bool is_package_private(const Method *method)
{
    return !(method->flags & (ACC_PUBLIC | ACC_PROTECTED | ACC_PRIVATE));
}

/* Overriding is transitive, so it is enough to be allowed to override any method that has had the slot. */
static bool may_take_slot(const Class *class, uint32_t slot)
{
    for (const Class *super = class->super; super && slot < super->vtable_length; super = super->super) {
        const Method *inherited = super->vtable[slot];
        if (!is_package_private(inherited) || class_same_package(inherited->holder, class))
            return true;
    }
    return false;
}

static void inherit_slots(Class *class)
{
    class->vtable_length = class->super->vtable_length;
    for (uint32_t slot = 0; slot < class->vtable_length; slot++) {
        Method *inherited = class->super->vtable[slot];
        Method *own = class_find_method(class, inherited->name, inherited->descriptor);
        bool overrides = own && method_is_virtual(own->name, own->flags) && may_take_slot(class, slot);
        class->vtable[slot] = overrides ? own : inherited;
        /* A package-private method cannot share the slot: others may take it that do not override this one.
         */
        if (overrides && !is_package_private(own) && can_be_overridden(class->file, own->info))
            own->vtable_index = (int32_t)slot;
    }
}

static void add_slots(Class *class)
{
    for (uint32_t i = 0; i < class->method_count; i++) {
        Method *method = &class->methods[i];
        if (method->vtable_index != DISPATCH_DIRECT || !can_be_overridden(class->file, method->info))
            continue;
        if (class_is_interface(class)) {
            method->vtable_index = DISPATCH_INTERFACE;
        } else {
            method->vtable_index = (int32_t) class->vtable_length;
            class->vtable[class->vtable_length++] = method;
        }
    }
}

static bool has_finalizer(const Class *class)
{
    const Method *finalize = class_find_method(class, SYMBOL("finalize"), SYMBOL("()V"));
    if (!finalize || (finalize->flags & ACC_STATIC))
        return class->super && class->super->has_finalizer;
    const Code *code = &finalize->info->code;
    return code->length != 1 || code->bytes[0] != BYTECODE_RETURN;
}

void class_vtable_build(Class *class)
{
    class->method_count = class->file->method_count;
    for (uint32_t i = 0; i < class->method_count; i++) {
        const MethodInfo *info = &class->file->methods[i];
        Method *method = &class->methods[i];
        method_initialize(method, class, info->name, info->descriptor, info->access_flags);
        method->info = info;
        method->is_hidden = class->is_hidden || (info->vm_annotations & VM_ANNOTATION_HIDDEN);
        if (class_is_interface(class) && !(method->flags & (ACC_STATIC | ACC_ABSTRACT)))
            class->declares_default_methods = true;
    }
    if (class->super && !class_is_interface(class))
        inherit_slots(class);
    add_slots(class);
    class->has_finalizer = has_finalizer(class);
}
