#include "classfile/descriptor.h"

#include <string.h>

DescriptorType descriptor_type_at(const char *text)
{
    const char *last = text;
    while (*last == '[')
        last++;
    if (*last == 'L')
        last = strchr(last, ';');
    return (DescriptorType){text, last + 1 - text, *text == '[' ? 'L' : *text};
}

bool descriptor_next_argument(const char **cursor, DescriptorType *type)
{
    if (**cursor == ')')
        return false;
    *type = descriptor_type_at(*cursor);
    *cursor += type->length;
    return true;
}

DescriptorType descriptor_return_type(const Symbol *descriptor)
{
    /* A class's name may contain a parenthesis, so there is no searching for it. */
    const char *cursor = descriptor->text + 1;
    while (*cursor != ')')
        cursor += descriptor_type_at(cursor).length;
    return descriptor_type_at(cursor + 1);
}

int descriptor_argument_count(const Symbol *descriptor)
{
    int count = 0;
    DescriptorType type;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);)
        count++;
    return count;
}

int descriptor_argument_slots(const Symbol *descriptor)
{
    int slots = 0;
    DescriptorType type;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);)
        slots += descriptor_kind_slots(type.kind);
    return slots;
}

const char *descriptor_primitive_name(char kind)
{
    switch (kind) {
    case 'B': return "byte";
    case 'C': return "char";
    case 'D': return "double";
    case 'F': return "float";
    case 'I': return "int";
    case 'J': return "long";
    case 'S': return "short";
    case 'V': return "void";
    case 'Z': return "boolean";
    default: return NULL;
    }
}

const Symbol *descriptor_class_name(DescriptorType type)
{
    return type.text[0] == '[' ? symbol_intern(type.text, type.length)
                               : symbol_intern(type.text + 1, type.length - 2);
}

static void print_dotted(Buffer *out, const char *name, size_t length)
{
    buffer_append(out, name, length);
    for (size_t i = out->length - length; i < out->length; i++)
        if (out->data[i] == '/')
            out->data[i] = '.';
}

void descriptor_print_class_name(Buffer *out, const Symbol *class_name)
{
    print_dotted(out, class_name->text, class_name->length);
}

void descriptor_print_type(Buffer *out, DescriptorType type)
{
    size_t dimensions = strspn(type.text, "[");
    const char *element = type.text + dimensions;
    if (*element == 'L')
        print_dotted(out, element + 1, type.length - dimensions - 2);
    else
        buffer_append_text(out, descriptor_primitive_name(*element));
    while (dimensions-- > 0)
        buffer_append_text(out, "[]");
}

void descriptor_print_arguments(Buffer *out, const Symbol *descriptor)
{
    DescriptorType type;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        descriptor_print_type(out, type);
        if (*cursor != ')')
            buffer_append_text(out, ", ");
    }
}

void descriptor_print_method(Buffer *out, const Symbol *class_name, const Symbol *name,
                             const Symbol *descriptor)
{
    descriptor_print_type(out, descriptor_return_type(descriptor));
    buffer_append_char(out, ' ');
    if (class_name) {
        descriptor_print_class_name(out, class_name);
        buffer_append_char(out, '.');
    }
    buffer_printf(out, "%s(", name->text);
    descriptor_print_arguments(out, descriptor);
    buffer_append_char(out, ')');
}
