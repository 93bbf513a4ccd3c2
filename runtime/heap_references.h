/* java.lang.ref, for both collectors. A collector does not follow a Reference's referent: it has the
 * Reference set aside here. Once all that is strongly reachable has been found, each is settled, the stronger
 * kinds first, and those whose referent is gone join the pending list for the library's Reference Handler. */
#pragma once

#include "runtime/heap_walk.h"

/* What settling needs of a collector. */
typedef struct Tracer {
    Object *(*survivor)(Object *object); /* where it is now, or NULL if nothing has reached it */
    SlotVisitor keep;                    /* follows one slot as a strong reference */
    void (*drain)(void);                 /* follows everything that the kept objects lead to */
    bool clears_soft_references;
} Tracer;

void *references_referent_slot(Object *reference);

void references_discover(const Tracer *tracer, Object *reference);
void references_settle(const Tracer *tracer);

/* How often collections have met an object that is kept only until its finalizer has run. At a safepoint. */
uint64_t references_finalizable_count(void);

/* The head of the pending list: a root, which settling changes. */
Handle references_pending_root(void);

/* After a collection, outside its safepoint: wakes whoever handles the pending list. May collect. */
void references_announce(void);
