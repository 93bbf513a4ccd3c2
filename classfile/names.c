#include "classfile/names.h"

#include <string.h>

/* Each skip_ function returns the end of what it names, or NULL if that does not start at `text`. */

static const char *skip_unqualified_name(const char *text)
{
    size_t length = strcspn(text, ".;[/");
    return length > 0 ? text + length : NULL;
}

static const char *skip_binary_name(const char *text)
{
    while ((text = skip_unqualified_name(text)) && *text == '/')
        text++;
    return text;
}

static const char *skip_field_type(const char *text)
{
    size_t dimensions = strspn(text, "[");
    if (dimensions > MAX_ARRAY_DIMENSIONS)
        return NULL;
    text += dimensions;
    if (*text != 'L')
        return *text && strchr("BCDFIJSZ", *text) ? text + 1 : NULL;
    text = skip_binary_name(text + 1);
    return text && *text == ';' ? text + 1 : NULL;
}

static const char *end_of(const Symbol *symbol)
{
    return symbol->text + symbol->length;
}

bool name_is_class(const Symbol *name)
{
    return name->text[0] == '[' ? name_is_field_descriptor(name)
                                : skip_binary_name(name->text) == end_of(name);
}

bool name_is_field(const Symbol *name)
{
    return skip_unqualified_name(name->text) == end_of(name);
}

bool name_is_method(const Symbol *name)
{
    return name == SYMBOL("<init>") || name == SYMBOL("<clinit>") ||
           (name_is_field(name) && !strpbrk(name->text, "<>"));
}

bool name_is_field_descriptor(const Symbol *descriptor)
{
    return skip_field_type(descriptor->text) == end_of(descriptor);
}

bool name_is_method_descriptor(const Symbol *descriptor)
{
    if (descriptor->text[0] != '(')
        return false;
    const char *cursor = descriptor->text + 1;
    while (cursor && *cursor != ')')
        cursor = skip_field_type(cursor);
    return cursor && (cursor[1] == 'V' ? cursor + 2 : skip_field_type(cursor + 1)) == end_of(descriptor);
}
