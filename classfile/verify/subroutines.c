#include "classfile/verify/subroutines.h"

#include <string.h>

Subroutines *subroutines_new(Verifier *verifier)
{
    return verifier_allocate(verifier, sizeof(Subroutines) / sizeof(uint32_t) + verifier->code->max_locals,
                             sizeof(uint32_t));
}

void subroutines_copy(Verifier *verifier, Subroutines *to, const Subroutines *from)
{
    memcpy(to, from, sizeof *from + verifier->code->max_locals * sizeof *from->written);
}

int subroutines_find(const Subroutines *running, uint32_t entry_bci)
{
    for (uint32_t i = 0; i < running->count; i++)
        if (running->entry_bcis[i] == entry_bci)
            return (int)i;
    return -1;
}

void subroutines_enter(Verifier *verifier, Subroutines *running, uint32_t entry_bci)
{
    if (running->count < VERIFIER_MAX_SUBROUTINE_DEPTH)
        running->entry_bcis[running->count++] = entry_bci;
    else
        verifier_reject(verifier, "Subroutines are nested beyond the limit of %d",
                        VERIFIER_MAX_SUBROUTINE_DEPTH);
}

bool subroutines_merge(Verifier *verifier, Subroutines *into, const Subroutines *from)
{
    struct {
        int in_into, in_from;
    } kept[VERIFIER_MAX_SUBROUTINE_DEPTH];
    uint32_t count = 0;
    for (uint32_t i = 0; i < into->count; i++) {
        kept[count].in_into = (int)i;
        kept[count].in_from = subroutines_find(from, into->entry_bcis[i]);
        if (kept[count].in_from >= 0)
            into->entry_bcis[count++] = into->entry_bcis[i];
    }
    bool changed = count != into->count;
    into->count = count;
    verifier_spend(verifier, count * (VERIFIER_MAX_SUBROUTINE_DEPTH + verifier->code->max_locals));
    for (uint32_t slot = 0; slot < verifier->code->max_locals; slot++) {
        uint32_t written = 0;
        for (uint32_t i = 0; i < count; i++)
            if (subroutines_wrote(into, kept[i].in_into, slot) ||
                subroutines_wrote(from, kept[i].in_from, slot))
                written |= 1U << i;
        changed |= written != into->written[slot];
        into->written[slot] = written;
    }
    return changed;
}
