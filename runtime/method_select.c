#include "runtime/method_select.h"

#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/method_lookup.h"

/* 'abstract void Shape.draw()' */
static void describe_with_modifiers(Buffer *out, Class *class, const Method *method)
{
    Buffer plain = {0};
    class_describe_method(&plain, class, method->name, method->descriptor);
    buffer_printf(out, "'%s%s", method->flags & ACC_ABSTRACT ? "abstract " : "", plain.data + 1);
    buffer_free(&plain);
}

void throw_abstract_method(Thread *thread, Class *receiver, Method *declared, Method *selected)
{
    Buffer message = {0};
    buffer_printf(&message,
                  "Receiver class %s does not define or inherit an implementation of the resolved method ",
                  class_external_name(receiver));
    describe_with_modifiers(&message, NULL, declared);
    buffer_printf(&message, " of %s %s.", class_describe_kind(declared->holder),
                  class_external_name(declared->holder));
    if (selected && selected != declared) {
        buffer_append_text(&message, " Selected method is ");
        describe_with_modifiers(&message, selected->holder, selected);
        buffer_append_char(&message, '.');
    }
    throw_described(thread, JAVA_LANG("AbstractMethodError"), &message);
}

static void throw_naming_method(Thread *thread, const char *error, Class *class, const Method *method)
{
    Buffer message = {0};
    class_describe_method(&message, class, method->name, method->descriptor);
    throw_described(thread, error, &message);
}

/* NULL with no exception if the class inherits no default method for `declared`. */
static Method *select_default(Thread *thread, const Class *class, const Method *declared)
{
    MethodList defaults = method_lookup_in_interfaces(class, declared->name, declared->descriptor).defaults;
    Method *selected = defaults.count == 1 ? defaults.items[0] : NULL;
    if (defaults.count > 1) {
        Buffer message = {0};
        buffer_append_text(&message, "Conflicting default methods:");
        for (size_t i = 0; i < defaults.count; i++)
            buffer_printf(&message, " %s.%s", defaults.items[i]->holder->name->text, declared->name->text);
        throw_described(thread, JAVA_LANG("IncompatibleClassChangeError"), &message);
    }
    ARRAY_FREE(&defaults);
    return selected;
}

static Method *select_for_interface(Thread *thread, Class *receiver, const Method *declared)
{
    if (!class_is_subtype(receiver, declared->holder)) {
        throw_new(thread, JAVA_LANG("IncompatibleClassChangeError"),
                  "Class %s does not implement the requested interface %s", class_external_name(receiver),
                  class_external_name(declared->holder));
        return NULL;
    }
    Method *method =
        method_lookup_in_classes(receiver, declared->name, declared->descriptor, ACC_STATIC | ACC_PRIVATE);
    if (!method)
        return select_default(thread, receiver, declared);
    if (method->flags & ACC_PUBLIC)
        return method;
    throw_naming_method(thread, JAVA_LANG("IllegalAccessError"), receiver, method);
    return NULL;
}

Method *class_select_method(Thread *thread, Class *receiver, Method *declared)
{
    if (declared->vtable_index == DISPATCH_DIRECT)
        return declared;
    Method *selected = declared->vtable_index == DISPATCH_INTERFACE
                           ? select_for_interface(thread, receiver, declared)
                           : receiver->vtable[declared->vtable_index];
    if (selected && !(selected->flags & ACC_ABSTRACT))
        return selected;
    if (selected || !thread->exception)
        throw_abstract_method(thread, receiver, declared, selected);
    return NULL;
}

Method *class_select_special(Thread *thread, Class *class, Method *declared)
{
    Method *selected = method_lookup_in_classes(class, declared->name, declared->descriptor, ACC_STATIC);
    /* An interface inherits only the public methods of Object. */
    if (!selected ||
        (class_is_interface(class) && selected->holder != class && !(selected->flags & ACC_PUBLIC)))
        selected = select_default(thread, class, declared);
    if (selected && !(selected->flags & ACC_ABSTRACT))
        return selected;
    if (selected || !thread->exception)
        throw_naming_method(thread, JAVA_LANG("AbstractMethodError"), class, declared);
    return NULL;
}
