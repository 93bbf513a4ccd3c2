/* Strings and lists for the launcher. Nothing is freed singly: what the command line says is needed until the
 * process ends. */
#pragma once

#include <stdarg.h>

#include "vm/launch.h"

/* Zeroed memory. */
void *launcher_allocate(size_t bytes);

/* An array with room for one more item after the `count` that `items` holds; it may have moved. */
void *launcher_grow(void *items, size_t count, size_t item_bytes);

/* Frees all that the functions here have returned, so that one process can parse many command lines. */
void launcher_release_memory(void);

char *text_copy(const char *text, size_t length);
char *text_format(const char *format, ...) __attribute__((format(printf, 1, 2)));
char *text_format_list(const char *format, va_list arguments) __attribute__((format(printf, 1, 0)));

/* What follows `prefix` in `text`, or NULL if it does not start so. */
const char *text_after(const char *text, const char *prefix);

/* What precedes `suffix` in `text`, or NULL if it does not end so. */
char *text_before(const char *text, const char *suffix);

/* Whether `word` is one of `words`, which single spaces separate. */
bool text_is_one_of(const char *word, const char *words);

bool text_is_ascii(const char *text, size_t length);

/* Changes every `from` to `to`, in a copy. */
char *text_replace(const char *text, char from, char to);

/* `word` as it must be typed to a shell. */
const char *text_for_shell(const char *word);

void list_add(StringList *list, const char *item);
StringList list_split(const char *text, char separator);
char *list_join(StringList list, char separator);

/* A whole file, with a NUL after it; pipes too. NULL with errno set on failure: EFBIG past the limit. */
char *text_read_file(const char *path, size_t limit_bytes, size_t *length);
