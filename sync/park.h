/* Parking and time: the one way a thread of this VM goes to sleep, and the one clock it reads.
 *
 * A ParkEvent holds at most one permit. unpark() gives the permit; park() takes it, sleeping until there is
 * one. So a wake-up that comes early is not lost, but one left from an earlier sleep ends the next: callers
 * test their own condition in a loop. Any thread may unpark an event; only one at a time parks on it.
 *
 * Parking knows nothing of safepoints. Whoever parks tells the VM first. */
#pragma once

#include "sync/mark_word.h"

/* All zero is an event without a permit. */
typedef struct ParkEvent {
    _Atomic int32_t state;
    uint32_t long_sleeps; /* How many parks in a row were not over at once. Belongs to the one who parks. */
} ParkEvent;

#define PARK_FOREVER INT64_MAX
#define NANOS_PER_MILLI INT64_C(1000000)
#define NANOS_PER_SECOND INT64_C(1000000000)

/* True with the permit taken, false if the time ran out. A timeout of 0 or less only looks. */
bool park(ParkEvent *event, int64_t timeout_ns);
void unpark(ParkEvent *event);
/* Drops the permit, if there is one. */
void park_event_clear(ParkEvent *event);
/* Lets another thread run. */
void park_yield(void);
/* Has this process more than one processor to run on? If not, spinning cannot help. */
bool park_is_multiprocessor(void);
/* A timeout for park(); one too long to count in nanoseconds is PARK_FOREVER. */
int64_t park_timeout_from_millis(int64_t millis);

int64_t clock_monotonic_ns(void);
/* Since 1970. */
int64_t clock_wall_ns(void);

typedef enum SchedulerChoice {
    SCHEDULER_CHOOSE_SUCCESSOR, /* Which queued thread does this exit wake? */
    SCHEDULER_CHOOSE_NOTIFYEE,  /* Which waiter does this notify take? */
} SchedulerChoice;

/* A controlled scheduler runs one thread at a time, on a clock of its own. It stands in for everything
 * above (ParkEvent.state is then its to use) and makes the choices that Java leaves open. Under it nothing
 * spins, no thread parks on a timer to guard against a missed wake-up, and the fast paths always decline.
 * It may switch threads in park and yield, and nowhere else in this table. */
typedef struct Scheduler {
    bool (*park)(ParkEvent *event, int64_t timeout_ns);
    void (*unpark)(ParkEvent *event);
    void (*clear)(ParkEvent *event);
    void (*yield)(void);
    int64_t (*monotonic_ns)(void);
    int64_t (*wall_ns)(void);
    /* Starts a thread's sequence of identity hashes, when the thread first needs one. */
    uint32_t (*random_seed)(void);
    /* Returns an index into `candidates`, of which there are at least two. */
    size_t (*choose)(SchedulerChoice choice, SyncThread *const *candidates, size_t count);
} Scheduler;

/* NULL in an ordinary run. Set through sync_set_scheduler(). */
extern const Scheduler *park_scheduler;
