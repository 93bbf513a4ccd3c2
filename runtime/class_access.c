#include "runtime/class_access.h"

#include "classfile/descriptor.h"
#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/locking.h"
#include "runtime/module.h"
#include "runtime/resolve.h"

ClassAccess class_access(const Class *from, const Class *class)
{
    class = class_element(class);
    if (from->may_access_anything || class_same_package(from, class))
        return ACCESS_GRANTED;
    if (!(class->flags & ACC_PUBLIC))
        return ACCESS_NOT_PUBLIC;
    if (from->module == class->module || class->kind == CLASS_PRIMITIVE)
        return ACCESS_GRANTED;
    if (!module_can_read(from->module, class->module))
        return ACCESS_NOT_READ;
    return module_exports(class->package, from->module) ? ACCESS_GRANTED : ACCESS_NOT_EXPORTED;
}

static void describe_module(Thread *thread, Buffer *out, const Module *module)
{
    if (module_name(module))
        buffer_printf(out, "module %s", module_name(module));
    else
        buffer_printf(out, "unnamed module @0x%x",
                      (unsigned)locking_identity_hash(thread, module_object(module)));
}

void class_access_explain(Thread *thread, Buffer *out, Class *from, Class *class, ClassAccess refusal)
{
    Buffer user = {0};
    Buffer owner = {0};
    describe_module(thread, &user, from->module);
    describe_module(thread, &owner, class->module);
    buffer_printf(out, "class %s (in %s) cannot access class %s (in %s) because ", class_external_name(from),
                  user.data, class_external_name(class), owner.data);
    if (refusal == ACCESS_NOT_READ) {
        buffer_printf(out, "%s does not read %s", user.data, owner.data);
    } else {
        buffer_printf(out, "%s does not export ", owner.data);
        descriptor_print_class_name(out, module_package_name(class->package));
        buffer_printf(out, " to %s", user.data);
    }
    buffer_free(&user);
    buffer_free(&owner);
}

static void append_places(Buffer *message, Class *first, Class *second)
{
    buffer_append_text(message, " (");
    class_describe_places(message, first, second);
    buffer_append_char(message, ')');
}

bool class_access_check(Thread *thread, Class *from, Class *class)
{
    ClassAccess access = class_access(from, class);
    if (access == ACCESS_GRANTED)
        return true;
    class = class_element(class);
    Buffer message = {0};
    if (access == ACCESS_NOT_PUBLIC) {
        buffer_printf(&message, "failed to access class %s from class %s", class_external_name(class),
                      class_external_name(from));
        append_places(&message, class, from);
    } else {
        class_access_explain(thread, &message, from, class, access);
    }
    throw_described(thread, JAVA_LANG("IllegalAccessError"), &message);
    return false;
}

/* False with an exception pending if a nest host could not even be looked for. */
static bool may_use_member(Thread *thread, Class *from, Class *named, Class *holder, uint16_t flags)
{
    if ((flags & ACC_PUBLIC) || from == holder || from->may_access_anything)
        return true;
    if (flags & ACC_PRIVATE) {
        Class *host = class_nest_host(thread, from);
        return host && host == class_nest_host(thread, holder);
    }
    if (class_same_package(from, holder))
        return true;
    if (!(flags & ACC_PROTECTED) || !class_is_subtype(from, holder))
        return false;
    return (flags & ACC_STATIC) || class_is_subtype(from, named) || class_is_subtype(named, from);
}

static void begin_refusal(Buffer *message, Class *from, uint16_t flags)
{
    buffer_printf(message, "class %s tried to access %s%s%s", class_external_name(from),
                  flags & ACC_ABSTRACT ? "abstract " : "", flags & ACC_PROTECTED ? "protected " : "",
                  flags & ACC_PRIVATE ? "private " : "");
}

static void throw_refusal(Thread *thread, Buffer *message, Class *from, Class *holder, uint16_t flags)
{
    append_places(message, from, holder);
    const char *first = from->nest_host_problem;
    const char *second = holder->nest_host_problem;
    if ((flags & ACC_PRIVATE) && (first || second))
        buffer_printf(message, ", (%s%s%s)", first ? first : "", first && second ? ", " : "",
                      second ? second : "");
    throw_described(thread, JAVA_LANG("IllegalAccessError"), message);
}

bool class_access_check_field(Thread *thread, Class *from, Class *named, const Field *field)
{
    if (may_use_member(thread, from, named, field->holder, field->flags))
        return true;
    if (thread->exception)
        return false;
    Buffer message = {0};
    begin_refusal(&message, from, field->flags);
    buffer_printf(&message, "field %s.%s", class_external_name(field->holder), field->name->text);
    throw_refusal(thread, &message, from, field->holder, field->flags);
    return false;
}

bool class_access_check_method(Thread *thread, Class *from, Class *named, const Method *method)
{
    /* Object.clone is protected, but an array's is public (JLS 10.7). */
    if (class_is_array(named) && method->name == SYMBOL("clone"))
        return true;
    if (may_use_member(thread, from, named, method->holder, method->flags))
        return true;
    if (thread->exception)
        return false;
    Buffer message = {0};
    begin_refusal(&message, from, method->flags);
    buffer_append_text(&message, "method ");
    class_describe_method(&message, method->holder, method->name, method->descriptor);
    throw_refusal(thread, &message, from, method->holder, method->flags);
    return false;
}
