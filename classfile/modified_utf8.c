#include "classfile/modified_utf8.h"

static size_t encoded_length(uint16_t unit)
{
    return unit == 0 ? 2 : unit < 0x80 ? 1 : unit < 0x800 ? 2 : 3;
}
static bool is_continuation(uint8_t byte)
{
    return (byte & 0xc0) == 0x80;
}

static inline uint16_t decode(const char **cursor, const char *end)
{
    const uint8_t *bytes = (const uint8_t *)*cursor;
    ptrdiff_t available = end - *cursor;
    if ((bytes[0] & 0xe0) == 0xc0 && available >= 2 && is_continuation(bytes[1])) {
        *cursor += 2;
        return (bytes[0] & 0x1f) << 6 | (bytes[1] & 0x3f);
    }
    if ((bytes[0] & 0xf0) == 0xe0 && available >= 3 && is_continuation(bytes[1]) &&
        is_continuation(bytes[2])) {
        *cursor += 3;
        return (bytes[0] & 0x0f) << 12 | (bytes[1] & 0x3f) << 6 | (bytes[2] & 0x3f);
    }
    *cursor += 1;
    return bytes[0];
}

uint16_t modified_utf8_next(const char **cursor, const char *end)
{
    return decode(cursor, end);
}

bool modified_utf8_is_valid(const char *text, size_t length, bool allow_overlong)
{
    for (const char *cursor = text, *end = text + length; cursor < end;) {
        const char *start = cursor;
        uint16_t unit = decode(&cursor, end);
        size_t used = cursor - start;
        if (used != encoded_length(unit) && (used == 1 || !allow_overlong))
            return false;
    }
    return true;
}

size_t modified_utf8_count_units(const char *text, size_t length, bool *is_latin1)
{
    size_t count = 0;
    uint16_t all_bits = 0;
    for (const char *end = text + length; text < end; count++)
        all_bits |= decode(&text, end);
    if (is_latin1)
        *is_latin1 = all_bits <= 0xff;
    return count;
}

void modified_utf8_to_utf16(const char *text, size_t length, uint16_t *units)
{
    for (const char *end = text + length; text < end;)
        *units++ = decode(&text, end);
}

void modified_utf8_to_latin1(const char *text, size_t length, uint8_t *units)
{
    for (const char *end = text + length; text < end;)
        *units++ = (uint8_t)decode(&text, end);
}

/* Writes the unit at `position` if there is a text, and returns the position after it. */
static size_t encode(uint16_t unit, char *text, size_t position)
{
    static const uint8_t lead_bits[] = {[1] = 0x00, [2] = 0xc0, [3] = 0xe0};
    size_t length = encoded_length(unit);
    if (text) {
        for (size_t i = length - 1; i > 0; i--, unit >>= 6)
            text[position + i] = (char)(0x80 | (unit & 0x3f));
        text[position] = (char)(lead_bits[length] | unit);
    }
    return position + length;
}

size_t modified_utf8_from_utf16(const uint16_t *units, size_t count, char *text)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length = encode(units[i], text, length);
    return length;
}

size_t modified_utf8_from_latin1(const uint8_t *units, size_t count, char *text)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++)
        length = encode(units[i], text, length);
    return length;
}
