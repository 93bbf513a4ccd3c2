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

bool park(ParkEvent *event, int64_t timeout_ns)
{
    if (park_scheduler)
        return park_scheduler->park(event, timeout_ns);

    if (timeout_ns > 0) {
        if (atomic_fetch_sub(&event->state, 1) == PERMIT)
            return true;
        int64_t deadline_ns = deadline_after(timeout_ns);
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
    cpu_set_t processors;
    /* The call fails only on a machine with more processors than the set can hold. */
    return sched_getaffinity(0, sizeof processors, &processors) != 0 || CPU_COUNT(&processors) > 1;
}

int64_t park_timeout_from_millis(int64_t millis)
{
    if (millis <= 0)
        return 0;
    return millis > PARK_FOREVER / NANOS_PER_MILLI ? PARK_FOREVER : millis * NANOS_PER_MILLI;
}
