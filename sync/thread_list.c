#include "sync/thread_list.h"

#include <pthread.h>

/* Recursive, because a visitor may report an event whose consumer looks up an owner. */
static pthread_mutex_t list_lock = PTHREAD_RECURSIVE_MUTEX_INITIALIZER_NP;
static SyncThread *newest;

void thread_list_add(SyncThread *thread)
{
    pthread_mutex_lock(&list_lock);
    thread->previous = NULL;
    thread->next = newest;
    if (newest)
        newest->previous = thread;
    newest = thread;
    pthread_mutex_unlock(&list_lock);
}

void thread_list_remove(SyncThread *thread)
{
    pthread_mutex_lock(&list_lock);
    *(thread->previous ? &thread->previous->next : &newest) = thread->next;
    if (thread->next)
        thread->next->previous = thread->previous;
    pthread_mutex_unlock(&list_lock);
}

void thread_list_for_each(void (*visit)(SyncThread *thread, void *context), void *context)
{
    pthread_mutex_lock(&list_lock);
    for (SyncThread *thread = newest; thread; thread = thread->next)
        visit(thread, context);
    pthread_mutex_unlock(&list_lock);
}

static SyncThread *find(bool (*matches)(const SyncThread *thread, const void *key), const void *key)
{
    pthread_mutex_lock(&list_lock);
    SyncThread *thread = newest;
    while (thread && !matches(thread, key))
        thread = thread->next;
    pthread_mutex_unlock(&list_lock);
    return thread;
}

static bool has_address(const SyncThread *thread, const void *address)
{
    return thread == address;
}

static bool has_record(const SyncThread *thread, const void *record)
{
    return sync_thread_has_record(thread, (uintptr_t)record);
}

static bool has_on_lock_stack(const SyncThread *thread, const void *object)
{
    return lock_stack_count(&thread->lock_stack, object) > 0;
}

bool thread_list_contains(const SyncThread *thread)
{
    return find(has_address, thread) != NULL;
}

SyncThread *thread_list_find_by_record(const LockRecord *record)
{
    return find(has_record, record);
}

SyncThread *thread_list_find_by_lock_stack(const SyncObject *object)
{
    return find(has_on_lock_stack, object);
}
