/* Every thread at one instant: its frames, what it holds and what it waits for.
 *
 * A snapshot is taken with the world stopped and changes no lock. It keeps its objects in roots of its own,
 * so it stays good across collections until it is freed. A NULL handle or thread means "none". */
#pragma once

#include "classfile/support/array.h"
#include "runtime/stack_trace.h"

typedef struct ThreadSnapshot ThreadSnapshot;

enum { HELD_OUTSIDE_FRAMES = -1 };

/* One lock record. A monitor entered through JNI has none, and is listed once. */
typedef struct HeldMonitor {
    Handle object;
    int depth; /* an index into `frames`, or HELD_OUTSIDE_FRAMES */
} HeldMonitor;

typedef ARRAY(HeldMonitor) HeldMonitors;

typedef enum Awaiting {
    AWAITING_NOTHING,
    AWAITING_ENTRY,       /* blocked on entering the monitor of `awaited` */
    AWAITING_NOTIFY,      /* in awaited.wait() */
    AWAITING_REENTRY,     /* its wait() is over, but another thread has the monitor */
    AWAITING_UNPARK,      /* parked, with `awaited` as its blocker */
    AWAITING_INITIALIZER, /* another thread is initializing the class whose mirror is `awaited` */
} Awaiting;

struct ThreadSnapshot {
    Thread *thread; /* only an address, once the world runs again */
    Handle object;
    char *name;
    int64_t id; /* Thread.getId() */
    int priority, native_id;
    ThreadStatus status;
    ThreadCounters counters;
    bool is_daemon, is_service, is_in_native;

    StackTraceEntry *frames; /* the visible ones, newest first */
    size_t frame_count;

    /* Newest frame first, and within a frame newest first. What the thread awaits is not among them. */
    HeldMonitors monitors;
    HeldMonitors waited_monitors; /* the records of the one that wait() has given up */
    ARRAY(Handle) synchronizers;  /* only with SNAPSHOT_SYNCHRONIZERS */

    Awaiting awaiting;
    Handle awaited;
    /* Who has that monitor, owns that blocker if it is an AbstractOwnableSynchronizer, or runs that
     * initializer. */
    const ThreadSnapshot *awaited_owner;
    const ThreadSnapshot *joined; /* the thread whose end it awaits in Thread.join(), with no time limit */
};

static inline bool thread_snapshot_awaits_monitor(const ThreadSnapshot *thread)
{
    return thread->awaiting >= AWAITING_ENTRY && thread->awaiting <= AWAITING_REENTRY;
}

typedef struct ThreadSnapshots {
    ThreadSnapshot *items; /* oldest thread first; threads without a Thread object are left out */
    size_t count;
} ThreadSnapshots;

typedef enum SnapshotDetail {
    SNAPSHOT_WAITS,         /* no frames and no held monitors: enough to find deadlocks */
    SNAPSHOT_FRAMES,        /* all but `synchronizers` */
    SNAPSHOT_SYNCHRONIZERS, /* those too, which takes a walk of the heap */
} SnapshotDetail;

/* Stops the world with safepoint_inspect(), so it may collect. It may be called inside a safepoint operation:
 * a thread dump that the program asks for deflates first, as HotSpot's does, by calling it in
 * safepoint_run().
 */
ThreadSnapshots thread_snapshots_take(Thread *thread, SnapshotDetail detail);
void thread_snapshots_free(ThreadSnapshots *snapshots);

/* By Thread.getId(); NULL if no such thread was alive. */
const ThreadSnapshot *thread_snapshots_find(const ThreadSnapshots *snapshots, int64_t id);
