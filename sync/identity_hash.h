/* The identity hash: made on first use, and kept in the header for the rest of the object's life.
 *
 * It competes with locking for the mark word. A bias leaves it no room at all, and a thin lock has moved the
 * header to a place where it may not be changed. */
#pragma once

#include "sync/mark_word.h"

/* The object is not biased. May inflate it, but never blocks. */
int32_t identity_hash_of(SyncThread *self, SyncObject *object);

/* Redraws the number that -XX:hashCode=1 mixes with addresses, which a collection is about to reuse. */
void identity_hash_at_safepoint(void);
