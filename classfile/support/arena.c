#include "classfile/support/arena.h"

#include "classfile/support/checked_memory.h"

#include <string.h>

/* Chunks grow with the arena: a small one wastes little, and a large one seldom calls malloc. */
enum { SMALLEST_CHUNK_BYTES = 1024, LARGEST_CHUNK_BYTES = 64 * 1024, ALIGNMENT = 8 };

typedef struct ArenaChunk {
    struct ArenaChunk *next;
    _Alignas(ALIGNMENT) char bytes[];
} ArenaChunk;

static char *add_chunk(Arena *arena, size_t size)
{
    ArenaChunk *chunk = checked_malloc(sizeof *chunk + size);
    chunk->next = arena->chunks;
    arena->chunks = chunk;
    arena->total_bytes += size;
    return chunk->bytes;
}

static void *take(Arena *arena, size_t size)
{
    size = (size + ALIGNMENT - 1) & ~(size_t)(ALIGNMENT - 1);
    if (!arena->next || size > arena->available) {
        size_t chunk_bytes = arena->total_bytes + SMALLEST_CHUNK_BYTES;
        if (chunk_bytes > LARGEST_CHUNK_BYTES)
            chunk_bytes = LARGEST_CHUNK_BYTES;
        if (size > chunk_bytes / 4)
            return add_chunk(arena, size); /* of its own, so that the current one stays in use */
        arena->next = add_chunk(arena, chunk_bytes);
        arena->available = chunk_bytes;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->available -= size;
    return memory;
}

void *arena_allocate(Arena *arena, size_t size)
{
    return memset(take(arena, size), 0, size);
}

void *arena_copy(Arena *arena, const void *bytes, size_t size)
{
    void *memory = take(arena, size);
    return size ? memcpy(memory, bytes, size) : memory;
}

void arena_free(Arena *arena)
{
    while (arena->chunks) {
        ArenaChunk *chunk = arena->chunks;
        arena->chunks = chunk->next;
        free(chunk);
    }
    *arena = (Arena){0};
}
