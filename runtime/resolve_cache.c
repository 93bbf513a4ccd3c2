/* A run resolves few of a class's constants, and those of one method lie together. So the outcomes are kept
 * in small pages, each made when its first one arrives. */
#include "runtime/resolve_cache.h"

#include "classfile/support/checked_memory.h"

enum { PAGE_ENTRIES = 16 };

typedef void *_Atomic Slot;

/* The array of slots that `place` points to, which is made if there is none. */
static Slot *ensure_slots(Slot *place, size_t count)
{
    void *slots = *place;
    if (slots)
        return slots;
    void *fresh = checked_calloc(count, sizeof(Slot));
    if (atomic_compare_exchange_strong(place, &slots, fresh))
        return fresh;
    free(fresh);
    return slots;
}

void *resolve_cache_get(const Class *class, uint16_t index)
{
    Slot *pages = class->resolved_constants;
    Slot *page = pages ? pages[index / PAGE_ENTRIES] : NULL;
    return page ? page[index % PAGE_ENTRIES] : NULL;
}

void *resolve_cache_put(Class *class, uint16_t index, void *outcome)
{
    Slot *pages = ensure_slots(&class->resolved_constants, class->file->constant_count / PAGE_ENTRIES + 1U);
    Slot *page = ensure_slots(&pages[index / PAGE_ENTRIES], PAGE_ENTRIES);
    void *earlier = NULL;
    return atomic_compare_exchange_strong(&page[index % PAGE_ENTRIES], &earlier, outcome) ? outcome : earlier;
}
