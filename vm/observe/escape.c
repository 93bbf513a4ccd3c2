#include "vm/observe/escape.h"

#include "classfile/support/array.h"

#include <stdbool.h>

enum { REPLACEMENT_CHARACTER = 0xFFFD };

typedef struct CodeRange {
    uint32_t first, last;
} CodeRange;

static bool is_in(uint32_t code, const CodeRange *ranges, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (code >= ranges[i].first && code <= ranges[i].last)
            return true;
    return false;
}

static bool is_control(uint32_t code)
{
    static const CodeRange controls[] = {{0, 0x1F}, {0x7F, 0x9F}, {0x2028, 0x202E}, {0x2066, 0x2069}};
    return is_in(code, controls, COUNT_OF(controls));
}

static uint32_t next_sequence(const char **cursor)
{
    const uint8_t *bytes = (const uint8_t *)(*cursor)++;
    if (bytes[0] < 0x80)
        return bytes[0];
    if (bytes[0] < 0xC0 || bytes[0] >= 0xF8)
        return REPLACEMENT_CHARACTER;
    int following = bytes[0] >= 0xF0 ? 3 : bytes[0] >= 0xE0 ? 2 : 1;
    uint32_t code = bytes[0] & (0x3F >> following);
    for (int i = 1; i <= following; i++) {
        if ((bytes[i] & 0xC0) != 0x80)
            return REPLACEMENT_CHARACTER;
        code = code << 6 | (bytes[i] & 0x3F);
    }
    *cursor += following;
    return code <= 0x10FFFF ? code : REPLACEMENT_CHARACTER;
}

/* Modified UTF-8 spells a supplementary character as two surrogates. */
static uint32_t next_character(const char **cursor)
{
    uint32_t high = next_sequence(cursor);
    if (high < 0xD800 || high > 0xDFFF)
        return high;
    const char *after = *cursor;
    uint32_t low = *after ? next_sequence(&after) : 0;
    if (high > 0xDBFF || low < 0xDC00 || low > 0xDFFF)
        return REPLACEMENT_CHARACTER;
    *cursor = after;
    return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

static void append_character(Buffer *out, uint32_t code)
{
    static const uint8_t lead[] = {0, 0xC0, 0xE0, 0xF0};
    int following = (code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    buffer_append_char(out, (char)(lead[following] | code >> 6 * following));
    while (following-- > 0)
        buffer_append_char(out, (char)(0x80 | (code >> 6 * following & 0x3F)));
}

/* Nearly all text is one run of plain ASCII. Returns what follows the run. */
static const char *append_plain_run(Buffer *out, const char *text)
{
    /* One bit for each printable ASCII character but the quote, the backslash and "<". */
    static const uint64_t plain[4] = {~(UINT64_C(0xFFFFFFFF) | UINT64_C(1) << '"' | UINT64_C(1) << '<'),
                                      ~(UINT64_C(1) << '\\' % 64 | UINT64_C(1) << 0x7F % 64)};
    const uint8_t *end = (const uint8_t *)text;
    while (plain[*end / 64] >> *end % 64 & 1)
        end++;
    append_piece(out, text, (const char *)end - text);
    return (const char *)end;
}

void escape_for_terminal(Buffer *out, const char *text)
{
    while (*(text = append_plain_run(out, text))) {
        uint32_t code = next_character(&text);
        if (code == '\n' || code == '\t')
            buffer_append_text(out, code == '\n' ? "\\n" : "\\t");
        else if (is_control(code))
            buffer_printf(out, code <= 0xFF ? "\\x%02x" : "\\u%04x", code);
        else
            append_character(out, code);
    }
}

void escape_in_quotes(Buffer *out, const char *text)
{
    APPEND_LITERAL(out, "\"");
    escape_for_terminal(out, text);
    APPEND_LITERAL(out, "\"");
}

/* wcwidth() would need a locale, and the process's locale is the program's to choose. */
size_t escaped_width(const char *text)
{
    static const CodeRange narrow[] = {{0x300, 0x36F}, {0x200B, 0x200F}, {0xFE00, 0xFE0F}};
    static const CodeRange wide[] = {{0x1100, 0x115F}, {0x2E80, 0xA4CF},   {0xAC00, 0xD7A3},
                                     {0xF900, 0xFAFF}, {0xFE30, 0xFE6F},   {0xFF00, 0xFF60},
                                     {0xFFE0, 0xFFE6}, {0x1F300, 0x1FAFF}, {0x20000, 0x3FFFD}};
    size_t width = 0;
    while (*text) {
        if ((uint8_t)*text < 0x80) {
            text++;
            width++;
        } else {
            uint32_t code = next_character(&text);
            width += 1 + is_in(code, wide, COUNT_OF(wide)) - is_in(code, narrow, COUNT_OF(narrow));
        }
    }
    return width;
}

static void append_json_character(Buffer *out, uint32_t code)
{
    if (code == '"' || code == '\\')
        buffer_printf(out, "\\%c", (char)code);
    else if (code == '\n')
        APPEND_LITERAL(out, "\\n");
    else if (code == '<' || is_control(code))
        buffer_printf(out, "\\u%04x", code);
    else
        append_character(out, code);
}

void json_string(Buffer *out, const char *text)
{
    APPEND_LITERAL(out, "\"");
    while (*(text = append_plain_run(out, text)))
        append_json_character(out, next_character(&text));
    APPEND_LITERAL(out, "\"");
}

void json_bytes(Buffer *out, const uint8_t *bytes, size_t length)
{
    APPEND_LITERAL(out, "\"");
    for (size_t i = 0; i < length; i++)
        append_json_character(out, bytes[i]);
    APPEND_LITERAL(out, "\"");
}

void json_number(Buffer *out, int64_t number)
{
    char digits[sizeof "-9223372036854775808"];
    char *end = digits + sizeof digits, *start = end;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do
        *--start = (char)('0' + rest % 10);
    while (rest /= 10);
    if (number < 0)
        *--start = '-';
    append_piece(out, start, end - start);
}

void json_word(Buffer *out, uint64_t word)
{
    char text[] = "\"0x0000000000000000\"";
    for (char *digit = text + sizeof text - 3; word; word >>= 4)
        *digit-- = "0123456789abcdef"[word & 15];
    append_piece(out, text, sizeof text - 1);
}

/* FNV-1a, 64 bits wide. */
const void *text_key(const char *text, size_t length)
{
    uint64_t hash = UINT64_C(0xcbf29ce484222325);
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ (uint8_t)text[i]) * UINT64_C(0x100000001b3);
    return (const void *)(uintptr_t)(hash ? hash : 1);
}
