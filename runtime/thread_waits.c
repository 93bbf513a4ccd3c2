/* How threads wait outside monitors, and how others wake, stop and suspend them. */
#include "runtime/java_thread.h"

#include "runtime/exception.h"
#include "runtime/locking.h"
#include "runtime/safepoint.h"
#include "runtime/watch.h"
#include "sync/synchronizer.h"

static pthread_mutex_t suspension_lock = PTHREAD_MUTEX_INITIALIZER;
static WaitQueue suspended;

static void block_on(Thread *thread, ParkEvent *event, int64_t timeout_ns)
{
    safe_region_enter(thread, REGION_BLOCKED);
    park(event, timeout_ns);
    safe_region_leave(thread);
}

static bool must_stop_waiting(Thread *thread)
{
    return thread_is_interrupted(thread, false) || (thread->poll & POLL_STOP);
}

void thread_sleep(Thread *thread, int64_t duration_ns)
{
    watch(thread, WATCH_SLEEP, &thread->object, duration_ns);
    if (!must_stop_waiting(thread)) {
        thread_set_status(thread, THREAD_SLEEPING);
        if (duration_ns == 0)
            thread_yield(thread);
        int64_t start_ns = clock_monotonic_ns();
        for (int64_t left_ns = duration_ns; left_ns > 0 && !must_stop_waiting(thread);
             left_ns = duration_ns - (clock_monotonic_ns() - start_ns))
            block_on(thread, &thread->sleep_event, left_ns);
        thread_set_status(thread, THREAD_RUNNABLE);
    }
    /* Programs sleep for exactly the delay, and then expect biasable objects. */
    locking_check_bias_delay(thread);
    thread_poll(thread);
    if (!thread->exception && thread_is_interrupted(thread, true)) {
        watch(thread, WATCH_INTERRUPTED, &thread->object, 0);
        throw_new(thread, JAVA_LANG("InterruptedException"), "sleep interrupted");
    }
}

void thread_park(Thread *thread, int64_t duration_ns)
{
    watch(thread, WATCH_PARK, &thread->object, duration_ns);
    if (!park(&thread->park_event, 0) && duration_ns != 0 && !must_stop_waiting(thread)) {
        thread_set_status(thread, duration_ns < 0 ? THREAD_PARKED : THREAD_TIMED_PARKED);
        block_on(thread, &thread->park_event, duration_ns < 0 ? PARK_FOREVER : duration_ns);
        thread_set_status(thread, THREAD_RUNNABLE);
    }
    thread_poll(thread);
}

void thread_yield(Thread *thread)
{
    watch(thread, WATCH_YIELD, &thread->object, 0);
    /* Like native code, a yielding thread still counts as running. */
    safe_region_enter(thread, REGION_NATIVE);
    park_yield();
    safe_region_leave(thread);
}

/* No lock: a Thread is never freed, and at worst its successor sees a spurious wake-up. */
void thread_unpark(Thread *thread, Handle thread_object)
{
    if (handle_object(thread_object))
        watch(thread, WATCH_UNPARK, thread_object, 0);
    Thread *target = thread_of_object(handle_object(thread_object));
    if (target)
        unpark(&target->park_event);
}

static void end_every_wait(Thread *target)
{
    unpark(&target->sleep_event);
    unpark(&target->park_event);
    sync_interrupt(&target->sync);
}

void thread_interrupt(Thread *thread, Handle thread_object)
{
    watch(thread, WATCH_INTERRUPT, thread_object, 0);
    threads_lock();
    Thread *target = thread_of_object(*thread_object);
    if (target)
        end_every_wait(target);
    threads_unlock();
}

void thread_stop(Thread *thread, Handle thread_object, Handle exception)
{
    threads_lock();
    Thread *target = thread_of_object(*thread_object);
    if (target == thread) {
        thread->exception = *exception;
    } else if (target) {
        target->stop_exception = *exception;
        target->poll |= POLL_STOP;
        end_every_wait(target);
    }
    threads_unlock();
}

static void set_suspended(Handle thread_object, bool is_suspended)
{
    threads_lock();
    Thread *target = thread_of_object(*thread_object);
    if (target && is_suspended)
        target->poll |= POLL_SUSPEND;
    else if (target)
        target->poll &= ~(uint32_t)POLL_SUSPEND;
    threads_unlock();
}

static void do_nothing(Thread *thread, void *context)
{
    (void)thread, (void)context;
}

void thread_suspend(Thread *thread, Handle thread_object)
{
    set_suspended(thread_object, true);
    /* By the end of a safepoint the target has polled, so it is still when suspend() returns. */
    safepoint_inspect(thread, do_nothing, NULL);
}

void thread_resume(Thread *thread, Handle thread_object)
{
    (void)thread;
    set_suspended(thread_object, false);
    pthread_mutex_lock(&suspension_lock);
    wait_queue_wake_all(&suspended);
    pthread_mutex_unlock(&suspension_lock);
}

void thread_poll(Thread *thread)
{
    if (thread->poll & POLL_SAFEPOINT) {
        safe_region_enter(thread, REGION_BLOCKED);
        safe_region_leave(thread);
    }
    if (thread->poll & POLL_WATCH)
        watch(thread, WATCH_POLL, NULL, 0);
    if (thread->poll & POLL_SUSPEND) {
        pthread_mutex_lock(&suspension_lock);
        while (thread->poll & POLL_SUSPEND)
            wait_queue_wait(thread, &suspended, &suspension_lock);
        pthread_mutex_unlock(&suspension_lock);
    }
    if (thread->poll & POLL_STOP) {
        threads_lock();
        thread->poll &= ~(uint32_t)POLL_STOP;
        thread->exception = thread->stop_exception;
        thread->stop_exception = NULL;
        threads_unlock();
    }
}
