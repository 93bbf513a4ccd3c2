/* The C allocator, for callers that cannot go on without the memory: failure is fatal, never NULL. */
#pragma once

#include <stddef.h>
#include <stdlib.h>

void *checked_malloc(size_t size) __attribute__((returns_nonnull));
void *checked_calloc(size_t count, size_t size) __attribute__((returns_nonnull));
void *checked_realloc(void *memory, size_t size) __attribute__((returns_nonnull));
char *checked_strdup(const char *text) __attribute__((returns_nonnull));
char *checked_strndup(const char *text, size_t length) __attribute__((returns_nonnull));

/* A newly allocated string, formatted as by printf. */
char *checked_format(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));
