/* Linking (JVMS 5.4): verification, and the loader constraints of overriding. It takes no lock: threads that
 * race to link a class each check it and come to the same answer. A class that fails stays unlinked, and so
 * fails again on each use. */
#include "classfile/descriptor.h"
#include "classfile/verifier.h"
#include "runtime/class_describe.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/locking.h"
#include "runtime/method_lookup.h"
#include "sync/era.h"

typedef struct Verification {
    Thread *thread;
    Class *class;
} Verification;

static VerifierClass load_for_verifier(void *context, const Symbol *name)
{
    const Verification *verification = context;
    Class *class = verification->class;
    return name == class->file->name ? class : loader_load(verification->thread, class->loader, name);
}

static VerifierClass superclass_for_verifier(void *context, VerifierClass loaded)
{
    (void)context;
    return ((const Class *)loaded)->super;
}

static const ClassFile *file_for_verifier(void *context, VerifierClass loaded)
{
    (void)context;
    return ((const Class *)loaded)->file;
}

static bool in_package_for_verifier(void *context, VerifierClass loaded)
{
    return class_same_package(((const Verification *)context)->class, loaded);
}

static bool verify(Thread *thread, Class *class)
{
    Verification verification = {thread, class};
    VerifierHierarchy hierarchy = {.context = &verification,
                                   .current = class,
                                   .load = load_for_verifier,
                                   .superclass = superclass_for_verifier,
                                   .class_file = file_for_verifier,
                                   .in_current_package = in_package_for_verifier};
    char *message = NULL;
    VerifyResult result = verify_class(class->file, &hierarchy, &message);
    if (result == VERIFY_REJECTED || result == VERIFY_MALFORMED)
        throw_new(thread,
                  result == VERIFY_REJECTED ? JAVA_LANG("VerifyError") : JAVA_LANG("ClassFormatError"), "%s",
                  message);
    free(message);
    return result == VERIFY_OK;
}

/* Ends a message about two classes whose loaders disagree on `type`, and throws it. */
static void throw_disagreement(Thread *thread, Buffer *message, const Symbol *type, Class *first,
                               Class *second)
{
    buffer_append_text(message, " have different Class objects for the type ");
    descriptor_print_class_name(message, type);
    buffer_append_text(message, " used in the signature");
    throw_loader_disagreement(thread, message, first, second);
}

static bool constrain_override(Thread *thread, Class *class, const Method *method, const Method *overridden)
{
    Class *super = overridden->holder;
    const Symbol *type = loader_constrain(class->loader, super->loader, method->descriptor);
    if (!type)
        return true;
    Buffer message = {0};
    buffer_printf(&message, "loader constraint violation for class %s: when selecting overriding method ",
                  class_external_name(class));
    class_describe_method(&message, class, method->name, method->descriptor);
    buffer_append_text(&message, " the class loader ");
    class_describe_loader(&message, class->loader);
    buffer_printf(&message, " of the selected method's type %s, and the class loader ",
                  class_external_name(class));
    class_describe_loader(&message, super->loader);
    buffer_printf(&message, " for its super type %s", class_external_name(super));
    throw_disagreement(thread, &message, type, class, super);
    return false;
}

static bool constrain_implementation(Thread *thread, Class *class, const Method *declared)
{
    const Method *selected =
        method_lookup_in_classes(class, declared->name, declared->descriptor, ACC_STATIC | ACC_PRIVATE);
    if (!selected)
        selected = method_lookup_inherited(class, declared->name, declared->descriptor);
    Class *interface = declared->holder;
    Class *holder = selected->holder;
    const Symbol *type = loader_constrain(holder->loader, interface->loader, declared->descriptor);
    if (!type)
        return true;
    Buffer message = {0};
    buffer_printf(
        &message,
        "loader constraint violation in interface itable initialization for class %s: when selecting method ",
        class_external_name(class));
    class_describe_method(&message, interface, declared->name, declared->descriptor);
    buffer_append_text(&message, " the class loader ");
    class_describe_loader(&message, interface->loader);
    buffer_printf(&message, " for super interface %s, and the class loader ", class_external_name(interface));
    class_describe_loader(&message, holder->loader);
    buffer_printf(&message, " of the selected method's %s, %s", class_describe_kind(holder),
                  class_external_name(holder));
    throw_disagreement(thread, &message, type, interface, holder);
    return false;
}

static bool constrain_methods(Thread *thread, Class *class)
{
    if (class_is_interface(class) || !class->super)
        return true;
    for (uint32_t slot = 0; slot < class->super->vtable_length; slot++) {
        const Method *method = class->vtable[slot];
        if (method->holder == class && !constrain_override(thread, class, method, class->super->vtable[slot]))
            return false;
    }
    for (uint32_t i = 0; i < class->all_interface_count; i++) {
        const Class *interface = class->all_interfaces[i];
        for (uint32_t j = 0; j < interface->method_count; j++) {
            const Method *declared = &interface->methods[j];
            if (declared->vtable_index == DISPATCH_INTERFACE &&
                !constrain_implementation(thread, class, declared))
                return false;
        }
    }
    return true;
}

/* Its supertypes are linked. */
static bool link_one(Thread *thread, Class *class)
{
    if (class->state != CLASS_LOADED)
        return true;
    if (class->needs_verification && !verify(thread, class))
        return false;
    if (!class->file->is_trusted && !constrain_methods(thread, class))
        return false;
    if (sync_era.hashes_class_objects)
        locking_identity_hash(thread, class->mirror);
    uint8_t loaded = CLASS_LOADED;
    atomic_compare_exchange_strong(&class->state, &loaded, CLASS_LINKED);
    return true;
}

static bool link_with_interfaces(Thread *thread, Class *class)
{
    for (uint32_t i = 0; i < class->all_interface_count; i++)
        if (!link_one(thread, class->all_interfaces[i]))
            return false;
    return link_one(thread, class);
}

/* From the top down, without recursion: the chain may be thousands of classes long. */
bool class_link(Thread *thread, Class *class)
{
    while (class->state == CLASS_LOADED) {
        Class *highest = class;
        while (highest->super && highest->super->state == CLASS_LOADED)
            highest = highest->super;
        if (!link_with_interfaces(thread, highest))
            return false;
    }
    return true;
}
