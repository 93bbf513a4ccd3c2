#include "runtime/heap_pins.h"

#include "runtime/safepoint.h"

static _Thread_local unsigned own_pins;

/* Guards the three below. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static unsigned pinning_threads, collecting_threads;
static WaitQueue waiters;

static void count_down(unsigned *count)
{
    pthread_mutex_lock(&guard);
    if (--*count == 0)
        wait_queue_wake_all(&waiters);
    pthread_mutex_unlock(&guard);
}

void heap_pin(Thread *thread)
{
    if (own_pins++ > 0)
        return;
    pthread_mutex_lock(&guard);
    while (collecting_threads)
        wait_queue_wait(thread, &waiters, &guard);
    pinning_threads++;
    pthread_mutex_unlock(&guard);
}

void heap_unpin(void)
{
    if (own_pins > 0 && --own_pins == 0)
        count_down(&pinning_threads);
}

bool heap_is_pinned_by_caller(void)
{
    return own_pins > 0;
}

void heap_exclude_pins(Thread *thread)
{
    pthread_mutex_lock(&guard);
    collecting_threads++;
    while (pinning_threads)
        wait_queue_wait(thread, &waiters, &guard);
    pthread_mutex_unlock(&guard);
}

void heap_allow_pins(void)
{
    count_down(&collecting_threads);
}
