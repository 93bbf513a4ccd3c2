#include "runtime/heap_references.h"

#include "classfile/support/array.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/safepoint.h"

typedef ARRAY(Object *) References;

static LibraryField referent_field = LIBRARY_FIELD("java/lang/ref/Reference", "referent");
static LibraryField next_field = LIBRARY_FIELD("java/lang/ref/Reference", "next");
static LibraryField discovered_field = LIBRARY_FIELD("java/lang/ref/Reference", "discovered");

/* Set aside in the collection that is running. Soft references count as weak when they are being cleared. */
static References weak_references, final_references, phantom_references;
static uint64_t finalizable_count;

static pthread_mutex_t pending_guard = PTHREAD_MUTEX_INITIALIZER;
static WaitQueue pending_waiters;
static Object *pending; /* under pending_guard, or at a safepoint */

void *references_referent_slot(Object *reference)
{
    return (char *)reference + library_offset(&referent_field);
}

/* A FinalReference keeps its referent for the finalizer, so it is a set `next` that marks it as spent. */
static bool is_spent(const Object *final_reference)
{
    return library_get(final_reference, &next_field) != NULL;
}

/* NULL if this reference holds its referent as strongly as any field. */
static References *list_for(const Tracer *tracer, const Object *reference)
{
    switch (object_class(reference)->kind) {
    case CLASS_SOFT_REFERENCE: return tracer->clears_soft_references ? &weak_references : NULL;
    case CLASS_WEAK_REFERENCE: return &weak_references;
    case CLASS_FINAL_REFERENCE: return is_spent(reference) ? NULL : &final_references;
    default: return &phantom_references;
    }
}

static bool referent_is_lost(const Tracer *tracer, const Object *reference)
{
    Object *referent = library_get(reference, &referent_field);
    return referent && !tracer->survivor(referent);
}

void references_discover(const Tracer *tracer, Object *reference)
{
    References *list = referent_is_lost(tracer, reference) ? list_for(tracer, reference) : NULL;
    if (list) {
        ARRAY_PUSH(list, reference);
        return;
    }
    finalizable_count += object_class(reference)->kind == CLASS_FINAL_REFERENCE && is_spent(reference);
    tracer->keep(references_referent_slot(reference));
}

static void make_pending(Object *reference)
{
    library_set(reference, &discovered_field, pending);
    pending = reference;
}

static void clear_lost(const Tracer *tracer, References *list)
{
    while (list->count) {
        Object *reference = ARRAY_POP(list);
        if (referent_is_lost(tracer, reference)) {
            library_set(reference, &referent_field, NULL);
            make_pending(reference);
        } else {
            tracer->keep(references_referent_slot(reference));
        }
    }
}

/* All are judged before any is revived: an object that only another's finalizer can reach is finalized too.
 */
static void revive_for_finalizers(const Tracer *tracer)
{
    for (size_t i = 0; i < final_references.count; i++) {
        Object *reference = final_references.items[i];
        if (!is_spent(reference) && referent_is_lost(tracer, reference)) {
            library_set(reference, &next_field, reference);
            finalizable_count++;
            make_pending(reference);
        }
    }
    while (final_references.count)
        tracer->keep(references_referent_slot(ARRAY_POP(&final_references)));
    tracer->drain();
}

void references_settle(const Tracer *tracer)
{
    /* What is revived may lead to more references. */
    while (weak_references.count || final_references.count) {
        clear_lost(tracer, &weak_references);
        revive_for_finalizers(tracer);
    }
    clear_lost(tracer, &phantom_references);
}

uint64_t references_finalizable_count(void)
{
    return finalizable_count;
}

Handle references_pending_root(void)
{
    return &pending;
}

void references_announce(void)
{
    pthread_mutex_lock(&pending_guard);
    bool has_work = pending != NULL;
    if (has_work)
        wait_queue_wake_all(&pending_waiters);
    pthread_mutex_unlock(&pending_guard);
    if (has_work)
        threads_wake_dormant();
}

bool heap_has_pending_references(void)
{
    pthread_mutex_lock(&pending_guard);
    bool has_any = pending != NULL;
    pthread_mutex_unlock(&pending_guard);
    return has_any;
}

Object *heap_take_pending_references(void)
{
    pthread_mutex_lock(&pending_guard);
    Object *first = pending;
    pending = NULL;
    pthread_mutex_unlock(&pending_guard);
    return first;
}

void heap_await_pending_references(Thread *thread)
{
    pthread_mutex_lock(&pending_guard);
    while (!pending)
        wait_queue_wait(thread, &pending_waiters, &pending_guard);
    pthread_mutex_unlock(&pending_guard);
}
