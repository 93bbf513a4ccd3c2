#include "runtime/method_lookup.h"

#include "runtime/class_vtable.h"

Method *method_lookup_in_classes(const Class *class, const Symbol *name, const Symbol *descriptor,
                                 uint16_t excluded_flags)
{
    for (; class; class = class->super) {
        Method *method = class_find_method(class, name, descriptor);
        if (method && !(method->flags & excluded_flags))
            return method;
    }
    return NULL;
}

static bool is_overridden(const Method *method, const MethodList *others)
{
    for (size_t i = 0; i < others->count; i++)
        if (class_is_subtype(others->items[i]->holder, method->holder))
            return true;
    return false;
}

InterfaceMethods method_lookup_in_interfaces(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    /* Backwards, an interface comes before all those that it extends. */
    MethodList specific = {0};
    for (uint32_t i = class->all_interface_count; i-- > 0;) {
        Method *method = class_find_method(class->all_interfaces[i], name, descriptor);
        if (method && method_is_virtual(name, method->flags) && !is_overridden(method, &specific))
            ARRAY_PUSH(&specific, method);
    }
    InterfaceMethods found = {0};
    for (size_t i = specific.count; i-- > 0;) {
        if (!(specific.items[i]->flags & ACC_ABSTRACT))
            ARRAY_PUSH(&found.defaults, specific.items[i]);
        else if (!found.any_abstract)
            found.any_abstract = specific.items[i];
    }
    ARRAY_FREE(&specific);
    return found;
}

Method *method_lookup_inherited(const Class *class, const Symbol *name, const Symbol *descriptor)
{
    InterfaceMethods found = method_lookup_in_interfaces(class, name, descriptor);
    Method *method = found.defaults.count > 0 ? found.defaults.items[0] : found.any_abstract;
    ARRAY_FREE(&found.defaults);
    return method;
}
