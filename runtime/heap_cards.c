#include "runtime/heap_cards.h"

#include <string.h>

/* For each card, how many words before its first byte the covering object starts. */
static uint32_t *words_back;

static uintptr_t card_of(const char *address)
{
    return (uintptr_t)address >> CARD_SHIFT;
}

static uintptr_t card_after(const char *end)
{
    return card_of(end - 1) + 1;
}

static char *card_start(uintptr_t card)
{
    return (char *)(card << CARD_SHIFT);
}

static uint8_t *card_byte(uintptr_t card)
{
    return (uint8_t *)&object_layout.cards[card];
}

bool cards_reserve(void)
{
    object_layout.cards = spaces_reserve_table(sizeof *object_layout.cards);
    words_back = spaces_reserve_table(sizeof *words_back);
    return object_layout.cards && words_back;
}

void cards_note_covering(const char *object, size_t size)
{
    for (uintptr_t card = card_after(object); card < card_after(object + size); card++)
        words_back[card] = (uint32_t)((size_t)(card_start(card) - object) / OBJECT_ALIGNMENT);
}

void cards_dirty_range(const char *start, size_t size)
{
    if (spaces_is_young(start))
        return;
    for (uintptr_t card = card_of(start); card < card_after(start + size); card++)
        card_dirty(card_start(card));
}

void cards_scan_dirty(char *limit, void (*scan)(Object *first, char *start, char *end))
{
    uintptr_t card = card_of(spaces.old.start), last = card_after(limit);
    for (uint8_t *dirty; card < last && (dirty = memchr(card_byte(card), CARD_DIRTY, last - card));) {
        card += (size_t)(dirty - card_byte(card));
        char *start = card_start(card);
        Object *first = (Object *)(start - (size_t)words_back[card] * OBJECT_ALIGNMENT);
        for (; card < last && *card_byte(card) == CARD_DIRTY; card++)
            *card_byte(card) = 0;
        scan(first, start, card < last ? card_start(card) : limit);
    }
}

void cards_clean(void)
{
    uintptr_t first = card_of(spaces.old.start);
    memset(card_byte(first), 0, card_after(spaces.old.top) - first);
}
