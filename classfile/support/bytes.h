/* Runs of bytes that somebody else owns, and the big-endian numbers in them, at any alignment. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct ByteSpan {
    const uint8_t *bytes; /* NULL for "there is none" */
    size_t length;
} ByteSpan;

static inline uint16_t read_u2(const uint8_t *bytes)
{
    return (uint16_t)(bytes[0] << 8 | bytes[1]);
}
static inline int16_t read_s2(const uint8_t *bytes)
{
    return (int16_t)read_u2(bytes);
}
static inline uint32_t read_u4(const uint8_t *bytes)
{
    return (uint32_t)read_u2(bytes) << 16 | read_u2(bytes + 2);
}
static inline int32_t read_s4(const uint8_t *bytes)
{
    return (int32_t)read_u4(bytes);
}
static inline uint64_t read_u8(const uint8_t *bytes)
{
    return (uint64_t)read_u4(bytes) << 32 | read_u4(bytes + 4);
}
