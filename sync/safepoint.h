/* What safepoints and the collector owe the synchronizer. All of this runs with the world stopped, on the
 * thread `self` that stopped it. */
#pragma once

#include "sync/bias_class.h"

/* The first act of every safepoint: deflates idle monitors, at a cost that goes with the monitors in use. */
void sync_safepoint_begin(SyncThread *self);

typedef void (*SyncRootVisitor)(SyncObject **slot, void *context);

/* The objects of busy monitors and of lock stacks. Lock records are roots too, but the frames' to visit. */
void sync_visit_roots(SyncRootVisitor visit, void *context);
/* The objects of idle monitors, which outlast a safepoint in eras 17 and 25. Call it once the survivors are
 * known: `visit` updates the slot, or stores NULL if the object is dead. */
void sync_visit_weak_roots(SyncRootVisitor visit, void *context);

/* These two take the mark rather than the object, whose first word may be a forwarding pointer by now. */
unsigned sync_age(MarkWord mark);
/* Adds one to the age, up to MARK_AGE_MAX, wherever the header lies. Returns the survivor's mark. */
MarkWord sync_grow_older(MarkWord mark);

/* A full collection calls the first before it touches any mark, and the second exactly once for each live
 * object, at its old address and with the mark it had. The result is the object's mark from now on: a bias
 * that nobody holds is reset. It need only be preserved if it differs from the class's prototype. */
void sync_full_collection_begin(void);
MarkWord sync_mark_after_full_collection(SyncThread *self, SyncObject *object, MarkWord mark,
                                         const BiasClass *klass);
