/* The heap's four spaces, side by side in one reservation:
 *
 *     | old ->                                  | survivor -> | eden ->          | survivor -> |
 *
 * Each fills from its start. Eden lies between the survivor spaces so that what a young collection empties,
 * eden and one of them, is one range. The old space alone has addresses for the whole of -Xmx, and all the
 * objects together never exceed that (heap_sizing.h), so a collection cannot run out of room half-way. */
#pragma once

#include "runtime/heap.h"
#include "runtime/heap_memory.h"

typedef struct Space {
    char *start, *top;
    char *end; /* as far as it may fill for now */
    char *reserved_start, *reserved_end;
    char *fresh; /* memory past both this and `top` is still zero */
} Space;

/* Written at safepoints. Between them the tops of eden and the old space rise, under heap_guard. */
typedef struct Spaces {
    Space old, eden;
    Space survivor, spare; /* `spare` is empty; a young collection fills it, and the two change names */
    char *start, *young_start, *end;
    bool poisons; /* stress mode: emptied memory is overwritten, so that a stale pointer fails at once */
} Spaces;

extern Spaces spaces;
extern pthread_mutex_t heap_guard;

/* False, with nothing reserved, if there is no such room where references can point. */
bool spaces_reserve(size_t old_bytes, size_t eden_bytes, size_t survivor_bytes, bool compressed_references);
void spaces_unreserve(void);

/* Forgets the objects from `top` on. */
void space_truncate(Space *space, char *top);
void spaces_empty_young(void);
/* Gives the system the pages beyond the space's first `bytes`, which hold no object. */
void space_release_beyond(Space *space, size_t bytes);

static inline size_t space_used(const Space *space)
{
    return (size_t)(space->top - space->start);
}

static inline size_t space_capacity(const Space *space)
{
    return (size_t)(space->end - space->start);
}

/* NULL if it does not fit. The memory is not zeroed. */
static inline char *space_take(Space *space, size_t size)
{
    char *start = space->top;
    if (size > (size_t)(space->end - start))
        return NULL;
    space->top = start + size;
    return start;
}

/* A slot of a frame may also hold a jsr's return address, a small number. */
static inline bool spaces_contain(const void *address)
{
    return (uintptr_t)address - (uintptr_t)spaces.start < (uintptr_t)(spaces.end - spaces.start);
}

/* Of an object, or NULL. */
static inline bool spaces_is_young(const void *address)
{
    return (uintptr_t)address >= (uintptr_t)spaces.young_start;
}

/* The bytes that outlived the last collection, or were too large for eden. */
static inline size_t spaces_occupied(void)
{
    return space_used(&spaces.old) + space_used(&spaces.survivor);
}

/* A table with `entry_size` bytes for each card of the heap, offset so that address >> CARD_SHIFT indexes it.
 * NULL if there is no room. */
void *spaces_reserve_table(size_t entry_size);
