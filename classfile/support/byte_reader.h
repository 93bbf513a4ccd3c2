/* Reads big-endian numbers from bytes that may end too soon. Past the end every read gives 0 and sets
 * `overrun`, so a caller can read a whole record and check once. */
#pragma once

#include "classfile/support/bytes.h"

#include <stdbool.h>

typedef struct ByteReader {
    const uint8_t *next;
    size_t remaining;
    bool overrun;
} ByteReader;

static inline ByteReader reader_of(ByteSpan span)
{
    return (ByteReader){span.bytes, span.length, false};
}

/* Steps over `length` bytes. False if they are not all there. */
static inline bool reader_skip(ByteReader *reader, size_t length)
{
    if (length > reader->remaining) {
        reader->remaining = 0;
        reader->overrun = true;
        return false;
    }
    reader->next += length;
    reader->remaining -= length;
    return true;
}

static inline uint8_t reader_u1(ByteReader *reader)
{
    return reader_skip(reader, 1) ? reader->next[-1] : 0;
}
static inline uint16_t reader_u2(ByteReader *reader)
{
    return reader_skip(reader, 2) ? read_u2(reader->next - 2) : 0;
}
static inline uint32_t reader_u4(ByteReader *reader)
{
    return reader_skip(reader, 4) ? read_u4(reader->next - 4) : 0;
}

/* Whether the reads so far have used the bytes exactly. */
static inline bool reader_is_finished(const ByteReader *reader)
{
    return reader->remaining == 0 && !reader->overrun;
}
