#include "classfile/support/buffer.h"

#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"

#include <stdio.h>
#include <string.h>

enum { FIRST_CAPACITY = 128 };

/* Makes room for `extra` more bytes and the NUL. */
static void reserve(Buffer *buffer, size_t extra)
{
    if (buffer->data && extra < buffer->capacity - buffer->length)
        return;
    size_t needed = buffer->length + extra + 1;
    size_t doubled = buffer->capacity ? 2 * buffer->capacity : FIRST_CAPACITY;
    buffer->capacity = needed > doubled ? needed : doubled;
    buffer->data = checked_realloc(buffer->data, buffer->capacity);
}

void buffer_append(Buffer *buffer, const void *bytes, size_t length)
{
    reserve(buffer, length);
    if (length > 0)
        memcpy(buffer->data + buffer->length, bytes, length);
    buffer->length += length;
    buffer->data[buffer->length] = '\0';
}

void buffer_append_text(Buffer *buffer, const char *text)
{
    buffer_append(buffer, text, strlen(text));
}
void buffer_append_char(Buffer *buffer, char character)
{
    buffer_append(buffer, &character, 1);
}

void buffer_printf(Buffer *buffer, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(buffer, format, arguments);
    va_end(arguments);
}

void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    reserve(buffer, 0);
    size_t room = buffer->capacity - buffer->length;
    int length = vsnprintf(buffer->data + buffer->length, room, format, arguments);
    if (length < 0)
        fatal("cannot format \"%s\"", format);
    if ((size_t)length >= room) {
        reserve(buffer, length);
        vsnprintf(buffer->data + buffer->length, (size_t)length + 1, format, again);
    }
    va_end(again);
    buffer->length += length;
}

void buffer_append_u2(Buffer *buffer, uint16_t value)
{
    uint8_t bytes[] = {value >> 8, value & 0xff};
    buffer_append(buffer, bytes, sizeof bytes);
}

void buffer_append_u4(Buffer *buffer, uint32_t value)
{
    buffer_append_u2(buffer, value >> 16);
    buffer_append_u2(buffer, value & 0xffff);
}

const char *buffer_text(const Buffer *buffer)
{
    return buffer->data ? buffer->data : "";
}

void buffer_truncate(Buffer *buffer, size_t length)
{
    if (length < buffer->length) {
        buffer->length = length;
        buffer->data[length] = '\0';
    }
}

char *buffer_take(Buffer *buffer)
{
    char *data = buffer->data ? buffer->data : checked_strdup("");
    *buffer = (Buffer){0};
    return data;
}

void buffer_free(Buffer *buffer)
{
    free(buffer->data);
    *buffer = (Buffer){0};
}
