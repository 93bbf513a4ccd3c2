#include "runtime/heap_spaces.h"

#include "classfile/support/array.h"

#include <string.h>
#include <sys/mman.h>

#define LOWEST_ADDRESS (256 * MEGABYTE)
#define CLASS_SPACE_LIMIT (4 * GIGABYTE)
#define COMPRESSED_LIMIT ((size_t)1 << (32 + OBJECT_ALIGNMENT_SHIFT))

#define HUGE_PAGE_BYTES (2 * MEGABYTE)
/* Huge pages save most page faults, but a short program should not pay for one in each space. */
#define SMALL_PAGES_BYTES (8 * MEGABYTE)

/* As a mark it is not a forwarding pointer; as a class or a reference it points at nothing. */
#define POISON 0xD9
/* In stress mode eden creeps through this much, so that new objects do not cover the poison at once. */
#define EDEN_CREEP_BYTES MEGABYTE

typedef struct Reservation {
    void *start;
    size_t size;
} Reservation;

Spaces spaces;
pthread_mutex_t heap_guard = PTHREAD_MUTEX_INITIALIZER;

static ARRAY(Reservation) reservations;

static void *remember(void *start, size_t size)
{
    if (start)
        ARRAY_PUSH(&reservations, (Reservation){start, size});
    return start;
}

static char *reserve_heap(size_t size, bool compressed_references)
{
    if (!compressed_references)
        return memory_reserve(size);
    /* Leave the lowest addresses to classes if we can. AddressSanitizer takes all but the first 2 GB. */
    char *start = memory_reserve_between(size, CLASS_SPACE_LIMIT, COMPRESSED_LIMIT);
    return start ? start : memory_reserve_between(size, LOWEST_ADDRESS, COMPRESSED_LIMIT);
}

static char *place(Space *space, char *start, size_t size)
{
    *space = (Space){start, start, start, start, start + size, start};
    if (size > SMALL_PAGES_BYTES)
        madvise(start + SMALL_PAGES_BYTES, size - SMALL_PAGES_BYTES, MADV_HUGEPAGE);
    return start + size;
}

bool spaces_reserve(size_t old_bytes, size_t eden_bytes, size_t survivor_bytes, bool compressed_references)
{
    old_bytes = size_align_up(old_bytes, HUGE_PAGE_BYTES);
    eden_bytes = size_align_up(eden_bytes + EDEN_CREEP_BYTES, HUGE_PAGE_BYTES);
    survivor_bytes = size_align_up(survivor_bytes, HUGE_PAGE_BYTES);
    size_t size = old_bytes + eden_bytes + 2 * survivor_bytes;
    spaces.start = remember(reserve_heap(size, compressed_references), size);
    if (!spaces.start)
        return false;
    spaces.young_start = place(&spaces.old, spaces.start, old_bytes);
    spaces.old.end = spaces.old.reserved_end;
    char *next = place(&spaces.survivor, spaces.young_start, survivor_bytes);
    next = place(&spaces.eden, next, eden_bytes);
    spaces.end = place(&spaces.spare, next, survivor_bytes);
    return true;
}

void *spaces_reserve_table(size_t entry_size)
{
    size_t size = ((size_t)(spaces.end - spaces.start) >> CARD_SHIFT) * entry_size;
    void *table = remember(memory_reserve(size), size);
    return table ? (void *)((uintptr_t)table - ((uintptr_t)spaces.start >> CARD_SHIFT) * entry_size) : NULL;
}

void spaces_unreserve(void)
{
    while (reservations.count) {
        Reservation reservation = ARRAY_POP(&reservations);
        munmap(reservation.start, reservation.size);
    }
}

void space_truncate(Space *space, char *top)
{
    if (space->top > space->fresh)
        space->fresh = space->top;
    if (spaces.poisons && top < space->top)
        memset(top, POISON, (size_t)(space->top - top));
    space->top = top;
}

void spaces_empty_young(void)
{
    Space *eden = &spaces.eden;
    bool creeps = spaces.poisons && (size_t)(eden->top - eden->reserved_start) < EDEN_CREEP_BYTES;
    char *start = creeps ? eden->top : eden->reserved_start;
    space_truncate(eden, eden->start);
    eden->start = eden->top = eden->end = start;
    space_truncate(&spaces.survivor, spaces.survivor.start);
}

void space_release_beyond(Space *space, size_t bytes)
{
    size_t kept = size_align_up((size_t)(space->start - space->reserved_start) + bytes, HUGE_PAGE_BYTES);
    size_t touched = (size_t)(space->fresh - space->reserved_start);
    if (touched <= kept)
        return;
    space->fresh = space->reserved_start + kept;
    memory_release(space->fresh, size_align_up(touched, HUGE_PAGE_BYTES) - kept);
}
