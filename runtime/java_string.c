#include "runtime/java_string.h"

#include "classfile/modified_utf8.h"
#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"
#include "runtime/class_loader.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/library.h"

#include <string.h>

enum {
    REPLACEMENT_CHARACTER = 0xFFFD,
    HIGH_SURROGATE = 0xD800,
    LOW_SURROGATE = 0xDC00,
    SURROGATE_MASK = 0xFC00
};

LibraryField string_value = LIBRARY_FIELD("java/lang/String", "value");
LibraryField string_coder = LIBRARY_FIELD("java/lang/String", "coder");

/* The caller fills in the characters. */
static Object *allocate(Thread *thread, size_t length, bool is_latin1)
{
    size_t size = length << !is_latin1;
    Handle bytes = handle_new(thread, heap_new_array(thread, class_primitive_array('B'),
                                                     size > INT32_MAX ? INT32_MAX : (int32_t)size));
    Object *string = *bytes ? heap_new_object(thread, core_classes.string) : NULL;
    if (string) {
        library_set(string, &string_value, *bytes);
        LIBRARY_VALUE(int8_t, string, &string_coder) = is_latin1 ? STRING_LATIN1 : STRING_UTF16;
    }
    handles_release(thread, bytes);
    return string;
}

Object *string_from_utf16(Thread *thread, const uint16_t *units, size_t length)
{
    bool is_latin1 = true;
    for (size_t i = 0; i < length; i++)
        is_latin1 &= units[i] <= UINT8_MAX;
    Object *string = allocate(thread, length, is_latin1);
    if (!string)
        return NULL;
    uint8_t *bytes = (uint8_t *)string_view(string).data;
    if (!is_latin1)
        memcpy(bytes, units, length * sizeof *units);
    for (size_t i = 0; is_latin1 && i < length; i++)
        bytes[i] = (uint8_t)units[i];
    return string;
}

/* Takes the forms of both encodings: a surrogate on its own, a zero in two bytes, a character in four. */
static uint32_t decode(const uint8_t **cursor, const uint8_t *end)
{
    uint32_t code = *(*cursor)++;
    if (code < 0x80)
        return code;
    int following = code >= 0xF8 ? 0 : code >= 0xF0 ? 3 : code >= 0xE0 ? 2 : code >= 0xC0;
    if (following == 0 || end - *cursor < following)
        return REPLACEMENT_CHARACTER;
    code &= 0x3F >> following;
    for (int i = 0; i < following; i++) {
        if (((*cursor)[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        code = code << 6 | ((*cursor)[i] & 0x3F);
    }
    *cursor += following;
    return code > 0x10FFFF ? REPLACEMENT_CHARACTER : code;
}

static bool is_ascii(const char *text, size_t length)
{
    uint8_t all = 0;
    for (size_t i = 0; i < length; i++)
        all |= (uint8_t)text[i];
    return all < 0x80;
}

Object *string_from_utf8(Thread *thread, const char *text, size_t length)
{
    if (is_ascii(text, length)) {
        Object *string = allocate(thread, length, true);
        if (string && length > 0)
            memcpy((void *)string_view(string).data, text, length);
        return string;
    }
    uint16_t *units = checked_malloc(length * sizeof *units);
    size_t count = 0;
    for (const uint8_t *cursor = (const uint8_t *)text, *end = cursor + length; cursor < end;) {
        uint32_t code = decode(&cursor, end);
        if (code > UINT16_MAX) {
            units[count++] = HIGH_SURROGATE | (code - 0x10000) >> 10;
            code = LOW_SURROGATE | (code & 0x3FF);
        }
        units[count++] = code;
    }
    Object *string = string_from_utf16(thread, units, count);
    free(units);
    return string;
}

Object *string_new(Thread *thread, const char *text)
{
    return string_from_utf8(thread, text, strlen(text));
}

char *string_to_modified_utf8(const Object *string)
{
    StringView view = string_view(string);
    char *text = checked_malloc(view.length * (view.is_latin1 ? 2 : 3) + 1);
    text[view.is_latin1 ? modified_utf8_from_latin1(view.data, view.length, text)
                        : modified_utf8_from_utf16(view.data, view.length, text)] = '\0';
    return text;
}

static void append_utf8(Buffer *out, uint32_t code)
{
    int following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    static const uint8_t leads[] = {0x00, 0xC0, 0xE0, 0xF0};
    buffer_append_char(out, (char)(leads[following] | code >> 6 * following));
    while (following-- > 0)
        buffer_append_char(out, (char)(0x80 | (code >> 6 * following & 0x3F)));
}

/* A zero or half a surrogate pair has no place in a C string of UTF-8. */
char *string_to_utf8(const Object *string)
{
    StringView view = string_view(string);
    Buffer out = {0};
    for (size_t i = 0; i < view.length; i++) {
        uint32_t code = string_view_at(view, i);
        uint32_t next = i + 1 < view.length ? string_view_at(view, i + 1) : 0;
        if ((code & SURROGATE_MASK) == HIGH_SURROGATE && (next & SURROGATE_MASK) == LOW_SURROGATE) {
            code = 0x10000 + ((code - HIGH_SURROGATE) << 10) + (next - LOW_SURROGATE);
            i++;
        } else if (code == 0 || (code & SURROGATE_MASK) == HIGH_SURROGATE ||
                   (code & SURROGATE_MASK) == LOW_SURROGATE) {
            code = REPLACEMENT_CHARACTER;
        }
        append_utf8(&out, code);
    }
    return buffer_take(&out);
}

static const Symbol *to_symbol(const Object *string, char dot)
{
    char *text = string_to_modified_utf8(string);
    for (char *at = text; (at = strchr(at, '.')); at++)
        *at = dot;
    const Symbol *symbol = symbol_of(text);
    free(text);
    return symbol;
}

const Symbol *string_to_symbol(const Object *string)
{
    return to_symbol(string, '.');
}

const Symbol *string_to_class_name(const Object *string)
{
    return to_symbol(string, '/');
}
