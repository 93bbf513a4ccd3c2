#include "classfile/verify/type.h"

#include <string.h>

Type type_object(void)
{
    return type_named(SYMBOL("java/lang/Object"));
}
Type type_throwable(void)
{
    return type_named(SYMBOL("java/lang/Throwable"));
}

Type type_of_kind(char kind)
{
    switch (kind) {
    case 'J': return TYPE_LONG;
    case 'F': return TYPE_FLOAT;
    case 'D': return TYPE_DOUBLE;
    case 'L': return type_object();
    default: return TYPE_INT;
    }
}

Type type_of_descriptor(DescriptorType descriptor)
{
    return descriptor.kind == 'L' ? type_named(descriptor_class_name(descriptor))
                                  : type_of_kind(descriptor.kind);
}

size_t type_dimensions(Type named)
{
    return strspn(type_name(named)->text, "[");
}

Type type_element(Type array, size_t dimensions)
{
    return dimensions ? type_of_descriptor(descriptor_type_at(type_name(array)->text + dimensions)) : array;
}

Type type_array_of(Type named, size_t dimensions)
{
    if (dimensions == 0)
        return named;
    Buffer name = {0};
    while (dimensions-- > 0)
        buffer_append_char(&name, '[');
    buffer_printf(&name, type_is_array(named) ? "%s" : "L%s;", type_name(named)->text);
    Type array = type_named(symbol_intern(name.data, name.length));
    buffer_free(&name);
    return array;
}

void type_print(Buffer *out, Type type)
{
    static const char *const names[] = {
        [TYPE_TOP] = "top",       [TYPE_INT] = "integer",
        [TYPE_FLOAT] = "float",   [TYPE_LONG] = "long",
        [TYPE_DOUBLE] = "double", [TYPE_SECOND_HALF] = "second half",
        [TYPE_NULL] = "null",     [TYPE_UNINITIALIZED_THIS] = "uninitializedThis",
    };
    if (type_is_named(type))
        buffer_printf(out, "'%s'", type_name(type)->text);
    else if (type_has_kind(type, TYPE_UNINITIALIZED))
        buffer_printf(out, "uninitialized %u", type_bci(type));
    else if (type_has_kind(type, TYPE_RETURN_ADDRESS))
        buffer_append_text(out, "return address");
    else
        buffer_append_text(out, names[type]);
}
