/* Stopping the world. The thread that needs a safepoint raises every thread's poll flag, waits until each has
 * reached a safe region, does the work itself, and lets them go. The interpreter polls on calls and loops.
 *
 * A C mutex that is held across a collection or a block would stall this for ever: take one only for a few
 * plain statements, and wait on a WaitQueue instead. */
#pragma once

#include "runtime/thread.h"

typedef void (*SafepointOperation)(Thread *thread, void *context);

/* Begins by deflating idle monitors, as each of HotSpot's does. Another thread's safepoint may come first, so
 * this may collect. Inside an operation, it just runs the inner one. */
void safepoint_run(Thread *thread, SafepointOperation operation, void *context);

/* The same for those who only look: nothing is deflated. */
void safepoint_inspect(Thread *thread, SafepointOperation operation, void *context);

/* Stops the world for good, as the VM exits: the caller alone runs on, and may still call Java. */
void safepoint_stop_forever(Thread *thread);

uint64_t safepoint_count(void);

/* A thread that is not in the list yet cannot be stopped, so it joins while no safepoint can begin. */
void safepoint_add_thread(Thread *thread);
/* The calling thread leaves the list, and no safepoint waits for it any more. */
void safepoint_remove_thread(Thread *thread);

/* Objects may move from here until safe_region_leave() returns. */
void safe_region_enter(Thread *thread, ThreadRegion region);
void safe_region_leave(Thread *thread);

/* Threads waiting for something in the VM to change. They park as every other wait does. */
typedef struct WaitQueue {
    struct Waiter *first;
} WaitQueue;

/* Like a condition variable: releases `guard`, waits in a safe region, takes `guard` again. It may return
 * early, and it may collect. Both are called with `guard` held. */
void wait_queue_wait(Thread *thread, WaitQueue *queue, pthread_mutex_t *guard);
void wait_queue_wake_all(WaitQueue *queue);
