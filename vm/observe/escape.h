/* The program's text (names, output, source) made harmless for wherever it is going, and quick numbers. */
#pragma once

#include "classfile/support/buffer.h"

#include <inttypes.h>
#include <string.h>

/* An address or a mark word, as HotSpot prints them. */
#define WORD_FORMAT "0x%016" PRIxPTR

/* `text` is UTF-8, standard or modified. What comes out is always standard UTF-8. */

/* Control characters, and those that reorder text, become \n, \x1b, \u202e and so on. */
void escape_for_terminal(Buffer *out, const char *text);
void escape_in_quotes(Buffer *out, const char *text);
/* The columns that escaped text takes on a terminal. */
size_t escaped_width(const char *text);

/* A JSON string with its quotes. It has no "<", so it can also stand inside a script element. */
void json_string(Buffer *out, const char *text);
/* A JSON string with one character for each byte, for text whose encoding the reader must work out. */
void json_bytes(Buffer *out, const uint8_t *bytes, size_t length);
void json_number(Buffer *out, int64_t number);
/* "0x" and 16 digits, as a string: JSON's numbers do not hold 64 bits. */
void json_word(Buffer *out, uint64_t word);

/* buffer_append(), inline, so that a piece of known length is a store or two. A step has some forty pieces.
 */
static inline void append_piece(Buffer *out, const char *bytes, size_t length)
{
    if (out->length + length >= out->capacity) {
        buffer_append(out, bytes, length);
        return;
    }
    char *end = out->data + out->length;
    out->length += length;
    memcpy(end, bytes, length);
    end[length] = '\0';
}

#define APPEND_LITERAL(out, literal) append_piece(out, "" literal, sizeof(literal) - 1)

/* A hash of text that is never NULL, so that it can be a PointerMap's key. */
const void *text_key(const char *text, size_t length);
