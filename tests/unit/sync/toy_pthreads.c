#include "tests/unit/sync/toy_pthreads.h"

#include <pthread.h>
#include <stdlib.h>

typedef struct Runner {
    pthread_t pthread;
    ToyBody body;
    Handle handle;
} Runner;

static Runner runners[TOY_THREADS];

static pthread_mutex_t world_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t world_changed = PTHREAD_COND_INITIALIZER;
static int running_count = 1;
static _Atomic bool stopping;

static void become_safe(void)
{
    if (--running_count == 0)
        pthread_cond_broadcast(&world_changed);
}

static void wait_for_restart(void)
{
    while (stopping)
        pthread_cond_wait(&world_changed, &world_lock);
}

void toy_enter_safe_state(ToyThread *self)
{
    (void)self;
    pthread_mutex_lock(&world_lock);
    become_safe();
    pthread_mutex_unlock(&world_lock);
}

void toy_leave_safe_state(ToyThread *self)
{
    (void)self;
    pthread_mutex_lock(&world_lock);
    wait_for_restart();
    running_count++;
    pthread_mutex_unlock(&world_lock);
}

void toy_stop_the_world(ToyThread *self)
{
    (void)self;
    pthread_mutex_lock(&world_lock);
    become_safe();
    wait_for_restart();
    stopping = true;
    while (running_count > 0)
        pthread_cond_wait(&world_changed, &world_lock);
    pthread_mutex_unlock(&world_lock);
}

void toy_restart_the_world(void)
{
    pthread_mutex_lock(&world_lock);
    stopping = false;
    running_count++;
    pthread_cond_broadcast(&world_changed);
    pthread_mutex_unlock(&world_lock);
}

/* Relaxed, so that polling orders nothing and cannot hide a race from ThreadSanitizer. */
bool toy_world_is_stopping(void)
{
    return atomic_load_explicit(&stopping, memory_order_relaxed);
}

static void *run(void *context)
{
    ToyThread *self = context;
    const Runner *runner = &runners[self - toy_threads];
    toy_leave_safe_state(self);
    runner->body(self, runner->handle);
    toy_enter_safe_state(self);
    return NULL;
}

void toy_start(ToyThread *thread, ToyBody body, Handle handle)
{
    Runner *runner = &runners[thread - toy_threads];
    *runner = (Runner){.body = body, .handle = handle};
    if (pthread_create(&runner->pthread, NULL, run, thread) != 0)
        abort();
}

void toy_join(ToyThread *thread)
{
    toy_enter_safe_state(NULL);
    pthread_join(runners[thread - toy_threads].pthread, NULL);
    toy_leave_safe_state(NULL);
}

void toy_await(const ToyThread *thread, SyncStatus status)
{
    toy_enter_safe_state(NULL);
    /* Parked too (a negative state), so that it is not spinning when the test goes on. */
    while (thread->status != status || thread->sync.monitor_event.state >= 0)
        park(&(ParkEvent){0}, NANOS_PER_MILLI / 10);
    toy_leave_safe_state(NULL);
}
