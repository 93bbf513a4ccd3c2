/* Method resolution (JVMS 5.4.3.3 and 5.4.3.4), and what the four invoke instructions ask of a method. */
#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"
#include "runtime/class_access.h"
#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/hooks.h"
#include "runtime/loader.h"
#include "runtime/method_lookup.h"
#include "runtime/resolve.h"
#include "runtime/resolve_cache.h"

#define INCOMPATIBLE JAVA_LANG("IncompatibleClassChangeError")

/* A method as it was asked for. */
typedef struct Wanted {
    Class *from; /* or NULL */
    Class *class;
    const Symbol *name, *descriptor;
} Wanted;

static Method *refuse(Thread *thread, const char *error, const char *before, const Wanted *wanted,
                      const char *after)
{
    Buffer message = {0};
    buffer_append_text(&message, before);
    class_describe_method(&message, wanted->class, wanted->name, wanted->descriptor);
    buffer_append_text(&message, after);
    throw_described(thread, error, &message);
    return NULL;
}

static bool check_class_kind(Thread *thread, Class *class, uint8_t bytecode)
{
    bool is_interface = class_is_interface(class);
    if (bytecode != (is_interface ? BYTECODE_INVOKEVIRTUAL : BYTECODE_INVOKEINTERFACE))
        return true;
    throw_new(thread, INCOMPATIBLE,
              is_interface ? "Found interface %s, but class was expected"
                           : "Found class %s, but interface was expected",
              class_external_name(class));
    return false;
}

static Method *look_up(const Wanted *wanted)
{
    const Class *class = wanted->class;
    Method *method = method_lookup_in_classes(class, wanted->name, wanted->descriptor, 0);
    /* An interface inherits only the public instance methods of Object. */
    if (method && class_is_interface(class) && method->holder != class &&
        (method->flags & (ACC_PUBLIC | ACC_STATIC)) != ACC_PUBLIC)
        method = NULL;
    if (method)
        return method;
    for (const Class *holder = class; holder; holder = holder->super) {
        method = class_has_polymorphic_methods(holder) ? class_find_method(holder, wanted->name, NULL) : NULL;
        if (method && method_is_signature_polymorphic(method))
            return method;
    }
    return method_lookup_inherited(class, wanted->name, wanted->descriptor);
}

static bool constrain_loaders(Thread *thread, const Wanted *wanted, Class *holder)
{
    Class *from = wanted->from;
    const Symbol *type = loader_constrain(from->loader, holder->loader, wanted->descriptor);
    if (!type)
        return true;
    Buffer message = {0};
    buffer_printf(&message, "loader constraint violation: when resolving %s ",
                  class_is_interface(wanted->class) ? "interface method" : "method");
    class_describe_method(&message, wanted->class, wanted->name, wanted->descriptor);
    buffer_append_text(&message, " the class loader ");
    class_describe_loader(&message, from->loader);
    buffer_printf(&message, " of the current class, %s, and the class loader ", from->name->text);
    class_describe_loader(&message, holder->loader);
    buffer_printf(
        &message,
        " for the method's defining class, %s, have different Class objects for the type %s used in the "
        "signature",
        holder->name->text, type->text);
    throw_loader_disagreement(thread, &message, from, holder);
    return false;
}

static Method *find_usable(Thread *thread, const Wanted *wanted)
{
    Method *method = look_up(wanted);
    if (!method)
        return refuse(thread, JAVA_LANG("NoSuchMethodError"), "", wanted, "");
    if (wanted->from && !class_access_check_method(thread, wanted->from, wanted->class, method))
        return NULL;
    if (method_is_signature_polymorphic(method))
        return resolve_polymorphic_method(thread, method, wanted->descriptor);
    return !wanted->from || constrain_loaders(thread, wanted, method->holder) ? method : NULL;
}

static bool may_call_default_of(const Class *from, const Class *interface)
{
    for (uint32_t i = 0; i < from->interface_count; i++)
        if (from->interfaces[i] == interface)
            return true;
    return from == interface || from->may_access_anything;
}

static Method *select_special(Thread *thread, const Wanted *wanted, Method *method)
{
    Class *from = wanted->from;
    Class *class = wanted->class;
    if (method->name == SYMBOL("<init>")) {
        if (method->holder == class)
            return method;
        Buffer message = {0};
        buffer_printf(&message, "%s: method ", class_external_name(class));
        class_describe_method(&message, NULL, method->name, method->descriptor);
        buffer_append_text(&message, " not found");
        throw_described(thread, JAVA_LANG("NoSuchMethodError"), &message);
        return NULL;
    }
    if (from && class_is_interface(class) && !may_call_default_of(from, class)) {
        Buffer message = {0};
        buffer_append_text(&message, "Interface method reference: ");
        class_describe_method(&message, class, method->name, method->descriptor);
        buffer_printf(&message, ", is in an indirect superinterface of %s", class_external_name(from));
        throw_described(thread, INCOMPATIBLE, &message);
        return NULL;
    }
    /* super.m() runs the nearest m above the caller, even one that was added after the caller was compiled.
     */
    if (from && from != class && !class_is_interface(class) && class_is_subtype(from, class))
        class = from->super;
    else if (method->vtable_index == DISPATCH_DIRECT)
        return method;
    return class_select_special(thread, class, method);
}

static Method *check_use(Thread *thread, Wanted wanted, Method *method, uint8_t bytecode)
{
    wanted.name = method->name;
    wanted.descriptor = method->descriptor;
    bool is_static = method->flags & ACC_STATIC;
    if (bytecode == BYTECODE_INVOKESTATIC) {
        wanted.class = method->holder;
        return is_static ? method : refuse(thread, INCOMPATIBLE, "Expected static method ", &wanted, "");
    }
    if (is_static)
        return refuse(thread, INCOMPATIBLE,
                      bytecode == BYTECODE_INVOKEVIRTUAL ? "Expecting non-static method "
                                                         : "Expected instance not static method ",
                      &wanted, "");
    return bytecode == BYTECODE_INVOKESPECIAL ? select_special(thread, &wanted, method) : method;
}

Method *resolve_method_named(Thread *thread, Class *from, Class *class, const Symbol *name,
                             const Symbol *descriptor, uint8_t bytecode)
{
    Wanted wanted = {from, class, name, descriptor};
    Method *method = check_class_kind(thread, class, bytecode) ? find_usable(thread, &wanted) : NULL;
    return method ? check_use(thread, wanted, method, bytecode) : NULL;
}

static Method *resolve_reference(Thread *thread, Wanted wanted, uint16_t index)
{
    MemberReference member = constant_member(wanted.from->file, index);
    wanted.name = member.name;
    wanted.descriptor = member.descriptor;
    if (member.is_interface != class_is_interface(wanted.class))
        return refuse(thread, INCOMPATIBLE, "Method ", &wanted,
                      member.is_interface ? " must be Methodref constant"
                                          : " must be InterfaceMethodref constant");
    Method *method = find_usable(thread, &wanted);
    return method ? resolve_cache_put(wanted.from, index, method) : NULL;
}

Method *resolve_method(Thread *thread, Method *user, uint16_t index, uint8_t bytecode)
{
    Class *from = user->holder;
    Wanted wanted = {.from = from,
                     .class = resolve_class(thread, from, read_u2(constant_body(from->file, index)))};
    if (!wanted.class || !check_class_kind(thread, wanted.class, bytecode))
        return NULL;
    Method *method = resolve_cache_get(from, index);
    if (!method)
        method = resolve_reference(thread, wanted, index);
    return method ? check_use(thread, wanted, method, bytecode) : NULL;
}

Method *resolve_method_as_called(Thread *thread, const Frame *frame)
{
    const Frame *caller = frame->caller;
    int bci = caller && caller->method ? frame_bci(caller) : -1;
    const uint8_t *call = bci < 0 ? NULL : caller->method->info->code.bytes + bci;
    if (!call || *call != BYTECODE_INVOKEVIRTUAL)
        return frame->method;
    Method *declared = resolve_method(thread, caller->method, read_u2(call + 1), *call);
    return declared && declared->name == frame->method->name ? declared : frame->method;
}
