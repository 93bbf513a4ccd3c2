/* Which subroutines are running at an instruction, and which locals have been written since each was entered.
 *
 * A subroutine (an old compiler's `finally`) has several callers, whose locals are merged on the way in. So
 * that each gets its own types back, a `ret` passes on only the locals that the subroutine wrote
 * (JVMS 4.10.2.5). */
#pragma once

#include "classfile/verify/state.h"

typedef struct Subroutines {
    uint32_t count;
    uint16_t entry_bcis[VERIFIER_MAX_SUBROUTINE_DEPTH];
    uint32_t written[]; /* for each local; bit i stands for entry_bcis[i] */
} Subroutines;

/* With none running. */
Subroutines *subroutines_new(Verifier *verifier);
void subroutines_copy(Verifier *verifier, Subroutines *to, const Subroutines *from);

/* The position in entry_bcis, or -1 if that subroutine is not running. */
int subroutines_find(const Subroutines *running, uint32_t entry_bci);

void subroutines_enter(Verifier *verifier, Subroutines *running, uint32_t entry_bci);

static inline void subroutines_note_write(Subroutines *running, uint32_t slot)
{
    running->written[slot] = (UINT64_C(1) << running->count) - 1;
}

static inline bool subroutines_wrote(const Subroutines *running, int position, uint32_t slot)
{
    return running->written[slot] >> position & 1;
}

/* Where paths meet, a subroutine is running if it is on both, and has written what it wrote on either.
 * True if `into` changed. */
bool subroutines_merge(Verifier *verifier, Subroutines *into, const Subroutines *from);
