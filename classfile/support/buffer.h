/* A growable run of text or bytes. `Buffer buffer = {0};` is an empty one. */
#pragma once

#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

typedef struct Buffer {
    char *data; /* NULL until something is appended; from then on a NUL follows the contents */
    size_t length;
    size_t capacity;
} Buffer;

void buffer_append(Buffer *buffer, const void *bytes, size_t length);
void buffer_append_text(Buffer *buffer, const char *text);
void buffer_append_char(Buffer *buffer, char character);
void buffer_printf(Buffer *buffer, const char *format, ...) __attribute__((format(printf, 2, 3)));
void buffer_vprintf(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* Big-endian, as in class files. */
void buffer_append_u2(Buffer *buffer, uint16_t value);
void buffer_append_u4(Buffer *buffer, uint32_t value);

/* The contents as a string, "" if there are none. Valid until the buffer changes. */
const char *buffer_text(const Buffer *buffer);

/* Keeps the first `length` bytes, and the memory. */
void buffer_truncate(Buffer *buffer, size_t length);

/* Hands the contents (never NULL) to the caller, who frees them, and leaves the buffer empty. */
char *buffer_take(Buffer *buffer);
void buffer_free(Buffer *buffer);
