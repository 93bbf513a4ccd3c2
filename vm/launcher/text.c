#include "vm/launcher/text.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "classfile/support/arena.h"

static Arena arena;

void *launcher_allocate(size_t bytes)
{
    return arena_allocate(&arena, bytes);
}

void *launcher_grow(void *items, size_t count, size_t item_bytes)
{
    /* Capacities are powers of two, so an array is full just when its count is one. */
    if (count & (count - 1))
        return items;
    void *larger = launcher_allocate((count ? 2 * count : 1) * item_bytes);
    return count ? memcpy(larger, items, count * item_bytes) : larger;
}

void launcher_release_memory(void)
{
    arena_free(&arena);
}

char *text_copy(const char *text, size_t length)
{
    return memcpy(launcher_allocate(length + 1), text, length);
}

char *text_format_list(const char *format, va_list arguments)
{
    va_list again;
    va_copy(again, arguments);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    char *text = launcher_allocate(size);
    vsnprintf(text, size, format, again);
    va_end(again);
    return text;
}

char *text_format(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = text_format_list(format, arguments);
    va_end(arguments);
    return text;
}

const char *text_after(const char *text, const char *prefix)
{
    size_t length = strlen(prefix);
    return strncmp(text, prefix, length) == 0 ? text + length : NULL;
}

char *text_before(const char *text, const char *suffix)
{
    size_t length = strlen(text), suffix_length = strlen(suffix);
    if (length < suffix_length || strcmp(text + length - suffix_length, suffix) != 0)
        return NULL;
    return text_copy(text, length - suffix_length);
}

bool text_is_one_of(const char *word, const char *words)
{
    size_t length = strlen(word);
    for (;;) {
        const char *end = strchrnul(words, ' ');
        if ((size_t)(end - words) == length && memcmp(word, words, length) == 0)
            return true;
        if (!*end)
            return false;
        words = end + 1;
    }
}

bool text_is_ascii(const char *text, size_t length)
{
    for (size_t i = 0; i < length; i++)
        if (text[i] & 0x80)
            return false;
    return true;
}

char *text_replace(const char *text, char from, char to)
{
    char *copy = text_copy(text, strlen(text));
    for (char *at = copy; *at; at++)
        if (*at == from)
            *at = to;
    return copy;
}

const char *text_for_shell(const char *word)
{
    if (*word && !strpbrk(word, " \t\n'\"\\$`*?[]{}()<>|&;#~!"))
        return word;
    StringList pieces = list_split(word, '\'');
    for (size_t i = 0; i < pieces.count; i++)
        pieces.items[i] = text_format("'%s'%s", pieces.items[i], i + 1 < pieces.count ? "\\" : "");
    return list_join(pieces, '\'');
}

void list_add(StringList *list, const char *item)
{
    list->items = launcher_grow(list->items, list->count, sizeof *list->items);
    list->items[list->count++] = item;
}

StringList list_split(const char *text, char separator)
{
    StringList list = {0};
    for (;;) {
        const char *end = strchrnul(text, separator);
        list_add(&list, text_copy(text, (size_t)(end - text)));
        if (!*end)
            return list;
        text = end + 1;
    }
}

char *list_join(StringList list, char separator)
{
    size_t size = 1;
    for (size_t i = 0; i < list.count; i++)
        size += strlen(list.items[i]) + 1;
    char *joined = launcher_allocate(size), *end = joined;
    for (size_t i = 0; i < list.count; i++) {
        if (i > 0)
            *end++ = separator;
        end = stpcpy(end, list.items[i]);
    }
    return joined;
}

static char *read_all(int file, size_t limit_bytes, size_t *length)
{
    size_t capacity = 4096;
    char *bytes = launcher_allocate(capacity + 1);
    for (*length = 0; *length <= limit_bytes;) {
        if (*length == capacity) {
            capacity *= 2;
            bytes = memcpy(launcher_allocate(capacity + 1), bytes, *length);
        }
        ssize_t got = read(file, bytes + *length, capacity - *length);
        if (got <= 0)
            return got == 0 ? bytes : NULL;
        *length += (size_t)got;
    }
    errno = EFBIG;
    return NULL;
}

char *text_read_file(const char *path, size_t limit_bytes, size_t *length)
{
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return NULL;
    char *bytes = read_all(file, limit_bytes, length);
    int cause = errno;
    close(file);
    errno = cause;
    return bytes;
}
