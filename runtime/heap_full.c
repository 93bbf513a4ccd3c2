#include "runtime/heap_full.h"

#include "classfile/support/array.h"
#include "runtime/heap_cards.h"
#include "runtime/heap_references.h"
#include "runtime/heap_roots.h"
#include "sync/safepoint.h"

#include <string.h>

enum { WORD_BYTES = OBJECT_ALIGNMENT, WORDS_PER_BLOCK = 64 };
_Static_assert(WORDS_PER_BLOCK *WORD_BYTES == CARD_BYTES, "there is one block for each card");

typedef struct Block {
    uint64_t live_words;
    char *destination; /* of its first live word */
} Block;

/* Remembered while marking, so that stacks are walked once. */
typedef struct FoundRoot {
    Object **root;
    Object *object;
} FoundRoot;

static Space *const occupied_spaces[] = {&spaces.old, &spaces.survivor, &spaces.eden};

static Block *blocks; /* all zero between collections */
static ARRAY(Object *) unscanned;
static ARRAY(FoundRoot) found_roots;
static char *first_gap; /* nothing below this moves */
static Thread *collecting_thread;
static Tracer tracer;

WALK_INLINE Block *block_of(const void *address)
{
    return &blocks[(uintptr_t)address >> CARD_SHIFT];
}

WALK_INLINE unsigned word_in_block(const void *address)
{
    return (uintptr_t)address / WORD_BYTES % WORDS_PER_BLOCK;
}

WALK_INLINE bool is_marked(const Object *object)
{
    return block_of(object)->live_words >> word_in_block(object) & 1;
}

/* The builtin is a library call unless the whole program is built for a newer processor. */
WALK_INLINE size_t count_bits(uint64_t bits)
{
    bits -= bits >> 1 & 0x5555555555555555;
    bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F0F0F0F0F) * 0x0101010101010101 >> 56;
}

/* Marking. */

WALK_INLINE void mark_first_word(Object *object)
{
    if (!object || is_marked(object))
        return;
    block_of(object)->live_words |= UINT64_C(1) << word_in_block(object);
    __builtin_prefetch(object);
    ARRAY_PUSH(&unscanned, object);
}

WALK_INLINE void mark_all_words(const Object *object, size_t size)
{
    const char *last_word = (const char *)object + size - WORD_BYTES;
    uint64_t bits = UINT64_MAX << word_in_block(object);
    Block *block = block_of(object);
    for (; block < block_of(last_word); block++, bits = UINT64_MAX)
        block->live_words |= bits;
    block->live_words |= bits & UINT64_MAX >> (WORDS_PER_BLOCK - 1 - word_in_block(last_word));
}

WALK_INLINE void mark_slot(void *slot)
{
    mark_first_word(reference_load(slot));
}

static void mark_root(Object **root, void *context)
{
    (void)context;
    if (!spaces_contain(*root))
        return;
    ARRAY_PUSH(&found_roots, (FoundRoot){root, *root});
    mark_first_word(*root);
}

static void discover(Object *reference)
{
    references_discover(&tracer, reference);
}

static void drain(void)
{
    while (unscanned.count) {
        Object *object = ARRAY_POP(&unscanned);
        mark_all_words(object, walk_size(object));
        MarkWord mark = mark_load(&object->header);
        MarkWord kept = sync_mark_after_full_collection(&collecting_thread->sync, &object->header, mark,
                                                        &object_class(object)->bias);
        if (kept != mark)
            mark_store(&object->header, kept);
        walk_slots(object, mark_slot, discover);
    }
}

static Object *survivor(Object *object)
{
    return is_marked(object) ? object : NULL;
}

static void mark_live_objects(bool clear_soft_references)
{
    tracer = (Tracer){survivor, mark_slot, drain, clear_soft_references};
    roots_visit_strong(mark_root, false);
    drain();
    references_settle(&tracer);
    mark_root(references_pending_root(), NULL);
    ARRAY_FREE(&unscanned);
}

/* Planning. */

static Block *blocks_end(const Space *space)
{
    return block_of(space->top + CARD_BYTES - 1);
}

/* Returns where the last object will end. */
static char *plan_destinations(void)
{
    char *next = spaces.old.start;
    for (size_t i = 0; i < COUNT_OF(occupied_spaces); i++) {
        const Space *space = occupied_spaces[i];
        for (Block *block = block_of(space->start); block < blocks_end(space); block++) {
            block->destination = next;
            next += count_bits(block->live_words) * WORD_BYTES;
        }
    }
    first_gap = spaces.old.start;
    while (first_gap < spaces.old.top && block_of(first_gap)->live_words == UINT64_MAX)
        first_gap += CARD_BYTES;
    return next;
}

/* Of a live object, or NULL. */
WALK_INLINE Object *destination_of(Object *object)
{
    if ((uintptr_t)object < (uintptr_t)first_gap)
        return object;
    const Block *block = block_of(object);
    uint64_t live_before = block->live_words & ((UINT64_C(1) << word_in_block(object)) - 1);
    return (Object *)(block->destination + count_bits(live_before) * WORD_BYTES);
}

/* Moving. */

static void follow_weak_root(Object **root, void *context)
{
    (void)context;
    if (spaces_contain(*root))
        *root = destination_of(survivor(*root));
}

static void update_roots(void)
{
    for (size_t i = 0; i < found_roots.count; i++)
        *found_roots.items[i].root = destination_of(found_roots.items[i].object);
    ARRAY_FREE(&found_roots);
    roots_visit_weak(follow_weak_root);
}

WALK_INLINE void update_slot(void *slot)
{
    walk_store(slot, destination_of(reference_load(slot)));
}

static void update_referent(Object *reference)
{
    update_slot(references_referent_slot(reference));
}

/* Moves the live objects that lie side by side from `start` on, and returns where they ended. */
static char *slide_run(char *start, const char *limit)
{
    char *destination = (char *)destination_of((Object *)start), *next = start;
    do {
        size_t size = walk_size((Object *)next);
        walk_slots((Object *)next, update_slot, update_referent);
        cards_note_object(destination + (next - start), size);
        next += size;
    } while (next < limit && is_marked((Object *)next));
    if (destination != start)
        memmove(destination, start, (size_t)(next - start));
    return next;
}

static void slide_space(const Space *space)
{
    for (char *next = space->start; next < space->top;) {
        uint64_t live_ahead = block_of(next)->live_words >> word_in_block(next);
        if (live_ahead)
            next = slide_run(next + __builtin_ctzll(live_ahead) * WORD_BYTES, space->top);
        else
            next += (WORDS_PER_BLOCK - word_in_block(next)) * WORD_BYTES;
    }
}

static void clear_blocks(const Space *space)
{
    Block *first = block_of(space->start);
    size_t size = (size_t)(blocks_end(space) - first) * sizeof *first;
    /* The other spaces' tables are small, and need not start at a page. */
    if (space == &spaces.old && size > MEGABYTE)
        memory_release(first, size);
    else
        memset(first, 0, size);
}

bool full_reserve(void)
{
    blocks = spaces_reserve_table(sizeof *blocks);
    return blocks != NULL;
}

void full_collect(Thread *thread, bool clear_soft_references)
{
    collecting_thread = thread;
    sync_full_collection_begin();
    mark_live_objects(clear_soft_references);
    char *new_top = plan_destinations();
    update_roots();
    for (size_t i = 0; i < COUNT_OF(occupied_spaces); i++)
        slide_space(occupied_spaces[i]);

    for (size_t i = 0; i < COUNT_OF(occupied_spaces); i++)
        clear_blocks(occupied_spaces[i]);
    cards_clean();
    space_truncate(&spaces.old, new_top);
    spaces_empty_young();
}
