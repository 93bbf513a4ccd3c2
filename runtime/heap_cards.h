/* The card table, from the collector's side (runtime/object.h has the store that dirties a card).
 *
 * Between collections, every slot of the old space that points at a young object lies on a dirty card. To
 * read a card one must know where its objects start, so a second table notes the object that covers each
 * card's first byte. */
#pragma once

#include "runtime/heap_spaces.h"

enum { CARD_BYTES = 1 << CARD_SHIFT };

bool cards_reserve(void);

void cards_note_covering(const char *object, size_t size);

/* For each object that is placed in the old space. */
static inline void cards_note_object(const char *object, size_t size)
{
    if (((uintptr_t)object - 1) >> CARD_SHIFT != ((uintptr_t)object + size - 1) >> CARD_SHIFT)
        cards_note_covering(object, size);
}

void cards_dirty_range(const char *start, size_t size);

/* Cleans each run of dirty cards below `limit`, and has `scan` look at it. `first` covers the run's start. */
void cards_scan_dirty(char *limit, void (*scan)(Object *first, char *start, char *end));

/* Cleans the cards of the whole old space. */
void cards_clean(void);
