/* Searching, comparing and converting strings. Most work on Latin-1 text and leave UTF-16 to the library. */
#include "interp/intrinsics.h"

#include "runtime/java_string.h"

#include <string.h>

#define BYTES(slot) ARRAY_ELEMENTS(uint8_t, arguments[slot].object)
#define CHARS(slot) ARRAY_ELEMENTS(uint16_t, arguments[slot].object)
#define HAS_RANGE(array, start, count)                                                                       \
    array_has_range(arguments[array].object, arguments[start].i, arguments[count].i)

static LibraryField hash_field = LIBRARY_FIELD("java/lang/String", "hash");

PURE_LEAF(length, int_value((int32_t)string_view(arguments[0].object).length))

LEAF(char_at)
{
    StringView view = string_view(arguments[0].object);
    if ((uint32_t)arguments[1].i >= view.length)
        return false;
    *result = int_value(string_view_at(view, arguments[1].i));
    return true;
}

LEAF(equals)
{
    const Object *other = arguments[1].object;
    *result = int_value(other == arguments[0].object ||
                        (other && object_class(other) == object_class(arguments[0].object) &&
                         string_views_equal(string_view(arguments[0].object), string_view(other))));
    return true;
}

/* The library has a flag of its own for a hash that is really zero. */
LEAF(hash_code)
{
    uint32_t *cached = &LIBRARY_VALUE(uint32_t, arguments[0].object, &hash_field);
    uint32_t hash = *cached;
    if (hash == 0) {
        StringView view = string_view(arguments[0].object);
        for (size_t i = 0; i < view.length; i++)
            hash = 31 * hash + string_view_at(view, i);
        if (hash == 0)
            return false;
        *cached = hash;
    }
    *result = int_value((int32_t)hash);
    return true;
}

LEAF(compare_to)
{
    if (!arguments[1].object)
        return false;
    StringView left = string_view(arguments[0].object), right = string_view(arguments[1].object);
    size_t common = left.length < right.length ? left.length : right.length, i = 0;
    while (i < common && string_view_at(left, i) == string_view_at(right, i))
        i++;
    *result = int_value(i < common ? string_view_at(left, i) - string_view_at(right, i)
                                   : (int32_t)left.length - (int32_t)right.length);
    return true;
}

static bool index_of_character(const Object *string, int32_t character, int32_t from, Value *result)
{
    StringView view = string_view(string);
    if (!view.is_latin1 || (uint32_t)character > UINT8_MAX || (uint32_t)from > view.length)
        return false;
    const char *found = memchr((const char *)view.data + from, character, view.length - from);
    *result = int_value(found ? (int32_t)(found - (const char *)view.data) : -1);
    return true;
}

LEAF(index_of)
{
    return index_of_character(arguments[0].object, arguments[1].i, 0, result);
}

LEAF(index_of_from)
{
    return index_of_character(arguments[0].object, arguments[1].i, arguments[2].i, result);
}

/* (text, its length, pattern, its length, from) */
LEAF(index_of_text)
{
    int32_t length = arguments[1].i, from = arguments[4].i;
    if (length < from || !array_has_range(arguments[0].object, from, length - from) ||
        !array_has_range(arguments[2].object, 0, arguments[3].i))
        return false;
    const uint8_t *found = memmem(BYTES(0) + from, length - from, BYTES(2), arguments[3].i);
    *result = int_value(found ? (int32_t)(found - BYTES(0)) : -1);
    return true;
}

LEAF(last_index_of)
{
    StringView view = string_view(arguments[0].object);
    if (!view.is_latin1 || (uint32_t)arguments[1].i > UINT8_MAX)
        return false;
    const char *found = memrchr(view.data, arguments[1].i, view.length);
    *result = int_value(found ? (int32_t)(found - (const char *)view.data) : -1);
    return true;
}

LEAF(starts_with)
{
    if (!arguments[1].object)
        return false;
    StringView view = string_view(arguments[0].object), prefix = string_view(arguments[1].object);
    if (!view.is_latin1 || !prefix.is_latin1)
        return false;
    size_t offset = (uint32_t)arguments[2].i;
    *result = int_value(offset + prefix.length <= view.length &&
                        memcmp((const char *)view.data + offset, prefix.data, prefix.length) == 0);
    return true;
}

static int32_t leading_ascii(const uint8_t *bytes, int32_t count)
{
    int32_t i = 0;
    while (i < count && bytes[i] < 0x80)
        i++;
    return i;
}

/* These two take (bytes, start, count). */
LEAF(count_positives)
{
    if (!HAS_RANGE(0, 1, 2))
        return false;
    *result = int_value(leading_ascii(BYTES(0) + arguments[1].i, arguments[2].i));
    return true;
}

LEAF(has_negatives)
{
    if (!HAS_RANGE(0, 1, 2))
        return false;
    *result = int_value(leading_ascii(BYTES(0) + arguments[1].i, arguments[2].i) < arguments[2].i);
    return true;
}

/* The rest take (from, start, to, start, count). */
LEAF(inflate_chars)
{
    (void)result;
    if (!HAS_RANGE(0, 1, 4) || !HAS_RANGE(2, 3, 4))
        return false;
    const uint8_t *from = BYTES(0) + arguments[1].i;
    uint16_t *to = CHARS(2) + arguments[3].i;
    for (int32_t i = 0, count = arguments[4].i; i < count; i++)
        to[i] = from[i];
    return true;
}

/* Releases report a character that does not fit in different ways, so then the library's own code runs. */
static bool narrow_chars(const Value *arguments, uint16_t largest, Value *result)
{
    if (!HAS_RANGE(0, 1, 4) || !HAS_RANGE(2, 3, 4))
        return false;
    const uint16_t *from = CHARS(0) + arguments[1].i;
    uint8_t *to = BYTES(2) + arguments[3].i;
    int32_t count = arguments[4].i;
    for (int32_t i = 0; i < count; i++)
        if (from[i] > largest)
            return false;
    for (int32_t i = 0; i < count; i++)
        to[i] = (uint8_t)from[i];
    *result = int_value(count);
    return true;
}

LEAF(compress_chars)
{
    return narrow_chars(arguments, UINT8_MAX, result);
}

LEAF(encode_ascii)
{
    return narrow_chars(arguments, INT8_MAX, result);
}

static const Builtin string[] = {
    {"length", NULL, NULL, length},
    {"charAt", NULL, NULL, char_at},
    {"equals", NULL, NULL, equals},
    {"hashCode", "()I", NULL, hash_code},
    {"compareTo", "(Ljava/lang/String;)I", NULL, compare_to},
    {"indexOf", "(I)I", NULL, index_of},
    {"indexOf", "(II)I", NULL, index_of_from},
    {"lastIndexOf", "(I)I", NULL, last_index_of},
    {"startsWith", "(Ljava/lang/String;I)Z", NULL, starts_with},
    {0},
};

static const Builtin latin1[] = {
    {"indexOf", "([BI[BII)I", NULL, index_of_text},
    {"inflate", "([BI[CII)V", NULL, inflate_chars},
    {0},
};

static const Builtin utf16[] = {{"compress", "([CI[BII)I", NULL, compress_chars}, {0}};

static const Builtin coding[] = {
    {"countPositives", "([BII)I", NULL, count_positives},
    {"hasNegatives", "([BII)Z", NULL, has_negatives},
    {"implEncodeAsciiArray", "([CI[BII)I", NULL, encode_ascii},
    {0},
};

void intrinsics_register_strings(void)
{
    builtins_register("java/lang/String", string);
    builtins_register("java/lang/StringLatin1", latin1);
    builtins_register("java/lang/StringUTF16", utf16);
    builtins_register("java/lang/StringCoding", coding);
}
