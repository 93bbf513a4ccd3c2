#include "tests/unit/sync/toy_vm.h"

#include <assert.h>
#include <stdlib.h>

ToyThread toy_threads[TOY_THREADS];
BiasClass toy_class, toy_array_class;
int toy_safepoint_count;

static int attached_count;
static int object_count;
static ToyObject *heap[TOY_OBJECTS];
static SyncObject *roots[TOY_OBJECTS];

/* ---- The host ---- */

static BiasClass *class_of(const SyncObject *object)
{
    return ((const ToyObject *)object)->klass;
}

static void for_each_class(void (*visit)(BiasClass *klass))
{
    visit(&toy_class);
    visit(&toy_array_class);
}

static void for_each_lock_record(SyncThread *thread, void (*visit)(LockRecord *, void *), void *context)
{
    ToyThread *toy = (ToyThread *)thread;
    for (int i = 0; i < toy->record_count; i++) {
        if (toy->records[i].object)
            visit(&toy->records[i], context);
    }
}

static void run_at_safepoint(SyncThread *self, void (*operation)(void *context), void *context)
{
    toy_stop_the_world((ToyThread *)self);
    toy_safepoint_count++;
    sync_safepoint_begin(self);
    if (operation)
        operation(context);
    toy_restart_the_world();
}

static bool safepoint_pending(SyncThread *self)
{
    (void)self;
    return toy_world_is_stopping();
}

static void begin_blocking(SyncThread *self)
{
    ((ToyThread *)self)->blocked = true;
    toy_enter_safe_state((ToyThread *)self);
}

static void end_blocking(SyncThread *self)
{
    toy_leave_safe_state((ToyThread *)self);
    ((ToyThread *)self)->blocked = false;
}

static bool is_running(const SyncThread *thread)
{
    return !((const ToyThread *)thread)->blocked;
}

static void set_status(SyncThread *thread, SyncStatus status)
{
    SyncStatus before = atomic_exchange(&((ToyThread *)thread)->status, status);
    assert(before != status);
}

static bool is_interrupted(SyncThread *self, bool clear)
{
    ToyThread *toy = (ToyThread *)self;
    return toy->interrupted && (!clear || atomic_exchange(&toy->interrupted, false));
}

void toy_boot(int thread_count)
{
    sync_initialize(&(SyncHost){class_of, for_each_class, for_each_lock_record, run_at_safepoint,
                                safepoint_pending, begin_blocking, end_blocking, is_running, set_status,
                                is_interrupted});
    bias_class_init(&toy_class, false);
    bias_class_init(&toy_array_class, true);
    for (attached_count = 0; attached_count < thread_count; attached_count++) {
        ToyThread *thread = &toy_threads[attached_count];
        *thread = (ToyThread){0};
        sync_thread_attach(&thread->sync, thread->records, sizeof thread->records);
    }
}

void toy_shut_down(void)
{
    while (object_count > 0)
        free(heap[--object_count]);
    while (attached_count > 0)
        sync_thread_detach(&toy_threads[--attached_count].sync);
}

/* ---- The interpreter ---- */

Handle toy_new(BiasClass *klass)
{
    int number = object_count++;
    ToyObject *object = heap[number] = malloc(sizeof *object);
    assert(number < TOY_OBJECTS && object);
    *object = (ToyObject){.header = {bias_class_prototype(klass)}, .klass = klass, .number = number};
    roots[number] = &object->header;
    return &roots[number];
}

static void free_record(ToyThread *self, LockRecord *record)
{
    record->object = NULL;
    while (self->record_count > 0 && !self->records[self->record_count - 1].object)
        self->record_count--;
}

SyncResult toy_enter(ToyThread *self, Handle handle)
{
    assert(self->record_count < TOY_RECORDS);
    LockRecord *record = &self->records[self->record_count++];
    record->object = *handle;
    if (sync_try_enter(&self->sync, record, class_of(*handle)))
        return SYNC_OK;
    SyncResult result = sync_enter(&self->sync, record);
    if (result != SYNC_OK)
        free_record(self, record);
    return result;
}

SyncResult toy_exit(ToyThread *self, Handle handle)
{
    for (int i = self->record_count - 1; i >= 0; i--) {
        LockRecord *record = &self->records[i];
        if (record->object == *handle) {
            SyncResult result = sync_try_exit(&self->sync, record) ? SYNC_OK : sync_exit(&self->sync, record);
            free_record(self, record);
            return result;
        }
    }
    return SYNC_NOT_OWNER;
}

void toy_interrupt(ToyThread *thread)
{
    thread->interrupted = true;
    sync_interrupt(&thread->sync);
}

/* ---- The collector ---- */

typedef struct Collection {
    SyncThread *self;
    bool full;
} Collection;

static void evacuate(SyncObject **slot, void *context)
{
    const Collection *collection = context;
    ToyObject *old = (ToyObject *)*slot;
    if (!old)
        return;
    if (!old->moved_to) {
        MarkWord mark = mark_load(*slot);
        mark = collection->full ? sync_mark_after_full_collection(collection->self, *slot, mark, old->klass)
                                : sync_grow_older(mark);
        old->moved_to = malloc(sizeof *old);
        assert(old->moved_to);
        *old->moved_to = (ToyObject){{mark}, old->klass, NULL, old->number, old->field};
    }
    *slot = &old->moved_to->header;
}

static void follow_or_clear(SyncObject **slot, void *context)
{
    (void)context;
    *slot = (SyncObject *)((ToyObject *)*slot)->moved_to;
}

static void collect(void *context)
{
    if (((Collection *)context)->full)
        sync_full_collection_begin();
    for (int i = 0; i < object_count; i++)
        evacuate(&roots[i], context);
    for (int i = 0; i < attached_count; i++) {
        for (int j = 0; j < toy_threads[i].record_count; j++)
            evacuate(&toy_threads[i].records[j].object, context);
    }
    sync_visit_roots(evacuate, context);
    sync_visit_weak_roots(follow_or_clear, NULL);

    /* Freeing the old copies lets a sanitizer catch whoever kept an address across the safepoint. */
    for (int i = 0; i < object_count; i++) {
        ToyObject *old = heap[i];
        heap[i] = old ? old->moved_to : NULL;
        free(old);
    }
}

void toy_safepoint(ToyThread *self)
{
    run_at_safepoint(&self->sync, NULL, NULL);
}

void toy_young_collection(ToyThread *self)
{
    run_at_safepoint(&self->sync, collect, &(Collection){&self->sync, false});
}

void toy_full_collection(ToyThread *self)
{
    run_at_safepoint(&self->sync, collect, &(Collection){&self->sync, true});
}
