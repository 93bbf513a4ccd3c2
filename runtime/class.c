#include "runtime/class.h"

#include "classfile/support/checked_memory.h"

#include <string.h>

static Class *_Atomic newest_class;

static bool implements(const Class *class, const Class *interface)
{
    for (uint32_t i = 0; i < class->all_interface_count; i++)
        if (class->all_interfaces[i] == interface)
            return true;
    return false;
}

static bool search_supertypes(Class *class, Class *super)
{
    if (class == super)
        return true;
    if (class_is_interface(super))
        return implements(class, super);
    if (class_is_array(super))
        return class->kind == CLASS_OBJECT_ARRAY && class_is_subtype(class->component, super->component);
    while (class && class->depth > super->depth)
        class = class->super;
    return class == super;
}

bool class_has_secondary_super(Class *class, Class *super)
{
    if (!search_supertypes(class, super))
        return false;
    /* Relaxed: see class_is_subtype(). */
    atomic_store_explicit(&class->last_secondary_super, super, memory_order_relaxed);
    return true;
}

const char *class_external_name(Class *class)
{
    const char *known = class->external_name;
    if (known)
        return known;
    char *name = checked_strdup(class->name->text);
    for (char *slash = name; (slash = strchr(slash, '/'));)
        *slash = '.';
    char *address = class_element(class)->is_hidden ? strrchr(name, '+') : NULL;
    if (address)
        *address = '/';
    if (atomic_compare_exchange_strong(&class->external_name, &known, name))
        return name;
    free(name);
    return known;
}

void class_register(Class *class)
{
    bias_class_init(&class->bias, class_is_array(class));
    class->next_loaded = newest_class;
    while (!atomic_compare_exchange_weak(&newest_class, &class->next_loaded, class))
        continue;
}

void class_for_each(void (*visit)(Class *class, void *context), void *context)
{
    for (Class *class = newest_class; class; class = class->next_loaded)
        visit(class, context);
}
