/* The handshake is Dekker's. A thread writes its region and then reads its poll flag; the stopper writes the
 * flag and then reads the region. All four are sequentially consistent, so one of the two sees the other. */
#include "runtime/safepoint.h"

#include "sync/safepoint.h"

/* Held from the request for a safepoint to its end. Only taken in a safe region. */
static pthread_mutex_t safepoint_lock = PTHREAD_MUTEX_INITIALIZER;
static Thread *_Atomic stopper;
static _Atomic uint64_t completed;

/* These waits do not park: a scheduler runs one thread at a time, so under it they never happen. */
static pthread_mutex_t signal_lock = PTHREAD_MUTEX_INITIALIZER;
static pthread_cond_t thread_stopped = PTHREAD_COND_INITIALIZER;
static pthread_cond_t world_resumed = PTHREAD_COND_INITIALIZER;

static void tell_stopper(void)
{
    pthread_mutex_lock(&signal_lock);
    pthread_cond_signal(&thread_stopped);
    pthread_mutex_unlock(&signal_lock);
}

void safe_region_enter(Thread *thread, ThreadRegion region)
{
    thread->region = region;
    if (unlikely(thread->poll & POLL_SAFEPOINT))
        tell_stopper();
}

void safe_region_leave(Thread *thread)
{
    ThreadRegion region;
    while (region = atomic_exchange(&thread->region, REGION_VM), unlikely(thread->poll & POLL_SAFEPOINT)) {
        safe_region_enter(thread, region);
        pthread_mutex_lock(&signal_lock);
        while (thread->poll & POLL_SAFEPOINT)
            pthread_cond_wait(&world_resumed, &signal_lock);
        pthread_mutex_unlock(&signal_lock);
    }
}

static bool others_are_safe(const Thread *thread)
{
    threads_lock();
    const Thread *each = threads_first();
    while (each && (each == thread || each->region != REGION_VM))
        each = each->next;
    threads_unlock();
    return !each;
}

static void stop_world(Thread *thread)
{
    safe_region_enter(thread, REGION_BLOCKED);
    pthread_mutex_lock(&safepoint_lock);
    safe_region_leave(thread);
    stopper = thread;
    threads_request_stop(thread, true);
    pthread_mutex_lock(&signal_lock);
    while (!others_are_safe(thread))
        pthread_cond_wait(&thread_stopped, &signal_lock);
    pthread_mutex_unlock(&signal_lock);
}

static void resume_world(Thread *thread)
{
    completed++;
    stopper = NULL;
    threads_request_stop(thread, false);
    pthread_mutex_lock(&signal_lock);
    pthread_cond_broadcast(&world_resumed);
    pthread_mutex_unlock(&signal_lock);
    pthread_mutex_unlock(&safepoint_lock);
}

static void run_stopped(Thread *thread, bool deflates, SafepointOperation operation, void *context)
{
    if (stopper == thread) {
        operation(thread, context);
        return;
    }
    stop_world(thread);
    if (deflates)
        sync_safepoint_begin(&thread->sync);
    operation(thread, context);
    resume_world(thread);
}

void safepoint_run(Thread *thread, SafepointOperation operation, void *context)
{
    run_stopped(thread, true, operation, context);
}

void safepoint_inspect(Thread *thread, SafepointOperation operation, void *context)
{
    run_stopped(thread, false, operation, context);
}

void safepoint_stop_forever(Thread *thread)
{
    if (stopper != thread)
        stop_world(thread);
}

uint64_t safepoint_count(void)
{
    return completed;
}

void safepoint_add_thread(Thread *thread)
{
    pthread_mutex_lock(&safepoint_lock);
    threads_add(thread);
    pthread_mutex_unlock(&safepoint_lock);
}

void safepoint_remove_thread(Thread *thread)
{
    threads_remove(thread);
    tell_stopper();
}

typedef struct Waiter {
    struct Waiter *next;
    ParkEvent *event;
} Waiter;

void wait_queue_wait(Thread *thread, WaitQueue *queue, pthread_mutex_t *guard)
{
    Waiter waiter = {queue->first, &thread->sleep_event};
    queue->first = &waiter;
    pthread_mutex_unlock(guard);
    safe_region_enter(thread, REGION_BLOCKED);
    park(waiter.event, PARK_FOREVER);
    safe_region_leave(thread);
    pthread_mutex_lock(guard);
    Waiter **link = &queue->first;
    while (*link && *link != &waiter)
        link = &(*link)->next;
    if (*link)
        *link = waiter.next;
}

void wait_queue_wake_all(WaitQueue *queue)
{
    for (Waiter *waiter = queue->first; waiter; waiter = waiter->next)
        unpark(waiter->event);
    queue->first = NULL;
}
