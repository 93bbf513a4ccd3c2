/* A bump allocator for things that die together. `Arena arena = {0};` is an empty one.
 * The caller does any locking. */
#pragma once

#include <stddef.h>

typedef struct Arena {
    struct ArenaChunk *chunks;
    char *next;
    size_t available;
    size_t total_bytes; /* taken from the C allocator so far */
} Arena;

/* Zeroed memory, aligned to 8 bytes. */
void *arena_allocate(Arena *arena, size_t size) __attribute__((returns_nonnull));
void *arena_copy(Arena *arena, const void *bytes, size_t size) __attribute__((returns_nonnull));
void arena_free(Arena *arena);
