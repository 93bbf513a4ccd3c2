#include "sync/park.h"

#include <errno.h>
#include <linux/futex.h>
#include <sched.h>
#include <sys/syscall.h>
#include <time.h>
#include <unistd.h>

/* ParkEvent.state. Parking subtracts one, so a single atomic step takes the permit or announces the sleep. */
enum { PARKED = -1, NO_PERMIT = 0, PERMIT = 1 };

const Scheduler *park_scheduler;

static int64_t read_clock_ns(clockid_t clock)
{
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * NANOS_PER_SECOND + now.tv_nsec;
}

int64_t clock_monotonic_ns(void)
{
    return park_scheduler ? park_scheduler->monotonic_ns() : read_clock_ns(CLOCK_MONOTONIC);
}

int64_t clock_wall_ns(void)
{
    return park_scheduler ? park_scheduler->wall_ns() : read_clock_ns(CLOCK_REALTIME);
}

/* Sleeps if the event is still PARKED, which the kernel tests atomically. False once the deadline is past. */
static bool futex_sleep(ParkEvent *event, int64_t deadline_ns)
{
    struct timespec deadline = {deadline_ns / NANOS_PER_SECOND, deadline_ns % NANOS_PER_SECOND};
    long result = syscall(SYS_futex, &event->state, FUTEX_WAIT_BITSET_PRIVATE, PARKED,
                          deadline_ns == PARK_FOREVER ? NULL : &deadline, NULL, FUTEX_BITSET_MATCH_ANY);
    return result == 0 || errno != ETIMEDOUT;
}

static int64_t deadline_after(int64_t timeout_ns)
{
    int64_t deadline_ns;
    if (timeout_ns == PARK_FOREVER || __builtin_add_overflow(clock_monotonic_ns(), timeout_ns, &deadline_ns))
        return PARK_FOREVER;
    return deadline_ns;
}

/* Waking from a futex takes tens of microseconds on a virtual machine, so a thread that is usually unparked
 * within that time watches for its permit first. One that is not tries again only now and then. To everything
 * above this file, it is parked either way. */
enum { LINGER_NS = 50000, LINGER_ATTEMPTS = 2, LINGER_RETRY_PERIOD = 64 };

static void linger(ParkEvent *event)
{
    if (event->long_sleeps++ % LINGER_RETRY_PERIOD >= LINGER_ATTEMPTS || !park_is_multiprocessor())
        return;
    int64_t deadline_ns = clock_monotonic_ns() + LINGER_NS;
    while (atomic_load(&event->state) != PERMIT && clock_monotonic_ns() < deadline_ns)
        continue;
    if (atomic_load(&event->state) == PERMIT)
        event->long_sleeps = 0;
}

bool park(ParkEvent *event, int64_t timeout_ns)
{
    if (park_scheduler)
        return park_scheduler->park(event, timeout_ns);

    if (timeout_ns > 0) {
        int64_t deadline_ns = deadline_after(timeout_ns);
        if (timeout_ns > LINGER_NS)
            linger(event);
        if (atomic_fetch_sub(&event->state, 1) == PERMIT)
            return true;
        while (futex_sleep(event, deadline_ns) && atomic_load(&event->state) == PARKED) {
            /* A signal woke us, or a wake-up meant for an earlier sleep. */
        }
    }
    return atomic_exchange(&event->state, NO_PERMIT) == PERMIT;
}

void unpark(ParkEvent *event)
{
    if (park_scheduler)
        park_scheduler->unpark(event);
    else if (atomic_exchange(&event->state, PERMIT) == PARKED)
        syscall(SYS_futex, &event->state, FUTEX_WAKE_PRIVATE, 1, NULL, NULL, 0);
}

void park_event_clear(ParkEvent *event)
{
    if (park_scheduler)
        park_scheduler->clear(event);
    else
        atomic_store(&event->state, NO_PERMIT);
}

void park_yield(void)
{
    if (park_scheduler)
        park_scheduler->yield();
    else
        sched_yield();
}

bool park_is_multiprocessor(void)
{
    static _Atomic int processors;
    cpu_set_t allowed;
    if (processors == 0)
        processors = sched_getaffinity(0, sizeof allowed, &allowed) == 0 ? CPU_COUNT(&allowed) : 2;
    return processors > 1;
}

int64_t park_timeout_from_millis(int64_t millis)
{
    if (millis <= 0)
        return 0;
    return millis > PARK_FOREVER / NANOS_PER_MILLI ? PARK_FOREVER : millis * NANOS_PER_MILLI;
}
