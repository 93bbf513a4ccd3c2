#include "classfile/support/checked_memory.h"

#include "classfile/support/fatal.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void *require(void *memory, size_t size)
{
    if (!memory)
        fatal("out of native memory: cannot allocate %zu bytes", size);
    return memory;
}

/* Sizes are never 0 below, because C lets an empty allocation come back as NULL. */

void *checked_malloc(size_t size)
{
    return require(malloc(size ? size : 1), size);
}
void *checked_calloc(size_t count, size_t size)
{
    return require(calloc(count ? count : 1, size ? size : 1), count * size);
}
void *checked_realloc(void *memory, size_t size)
{
    return require(realloc(memory, size ? size : 1), size);
}
char *checked_strdup(const char *text)
{
    return checked_strndup(text, strlen(text));
}
char *checked_strndup(const char *text, size_t length)
{
    return require(strndup(text, length), length);
}

char *checked_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text;
    int length = vasprintf(&text, format, arguments);
    va_end(arguments);
    return require(length < 0 ? NULL : text, strlen(format));
}
