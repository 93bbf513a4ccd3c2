/* A step: a lock event that the filter has chosen, with names, a time, a place and what it changed. */
#pragma once

#include "sync/inspect.h"
#include "sync/lock_event.h"
#include "vm/observe/filter.h"
#include "vm/observe/watched.h"

typedef ARRAY(WatchedThread *) ThreadQueue;

typedef struct MonitorView {
    WatchedThread *owner, *successor;
    int32_t recursions;
    ThreadQueue queues[MONITOR_WAIT_SET + 1]; /* by MonitorQueue, head first */
} MonitorView;

/* A stretch of time that a step has ended. */
typedef struct Stretch {
    int64_t duration_ns;
    const Site *site; /* where it began */
} Stretch;

typedef struct Step {
    const LockEvent *event;
    int64_t seq;     /* from 1 */
    int64_t time_ns; /* since the VM started */
    WatchedThread *thread, *other;
    WatchedObject *object;
    const Site *site; /* or NULL */
    LockState state_before, state_after;
    const char *reason;
    const MonitorView *monitor; /* NULL unless the lock is fat afterwards */

    bool took, released; /* The thread has become, or is no longer, the holder. */
    Stretch held;        /* if released */

    WatchedThread *changed; /* whose activity changed: the thread, one that it notified, or NULL */
    Activity activity_before;
    Stretch activity;

    /* A blocked thread that sleeps on a timer wakes, spins and parks again and again. */
    bool is_timer_round;
    int64_t timer_rounds; /* that came just before this step */
} Step;

/* The object's entry if the filter has chosen it, now or before; else NULL. */
WatchedObject *step_choose_object(const Filter *filter, const LockEvent *event);

/* Brings the object's and the threads' entries up to date. All but `seq` is filled in, and good until the
 * next call. */
void step_make(Step *step, const LockEvent *event, WatchedObject *object);

void monitor_view_read(MonitorView *view, const ObjectMonitor *monitor);
/* Appends "cxq=[C, B] WaitSet=[A]", escaped for a terminal, after `separator`. Empty queues are left out. */
void monitor_view_print_queues(Buffer *out, const MonitorView *view, const char *separator);

int64_t step_time_now_ns(void);
