/* The points at which one thread can affect another, reported to the scheduler and the race detector.
 *
 * The watcher is set before boot or never. It runs in the VM and may block, so it may collect, but it never
 * throws. Without one the interpreter emits no instruction for these points. */
#pragma once

#include "runtime/value.h"

typedef enum WatchKind {
    /* Just before an access at `offset` in `subject` (a mirror, for a static field; null, for Unsafe on raw
     * memory). Plain ones are reported only in the program's own code. */
    WATCH_READ,
    WATCH_WRITE,
    WATCH_VOLATILE_READ,
    WATCH_VOLATILE_WRITE,
    WATCH_ATOMIC_UPDATE,

    /* On the monitor of `subject`. A wait reports WAIT as it lets go, and ENTERED when it has it again, with
       `offset` 1. */
    WATCH_ENTER,
    WATCH_ENTERED,
    WATCH_EXIT,
    WATCH_WAIT,
    WATCH_NOTIFY,

    /* `subject` is a Thread object. */
    WATCH_START,     /* by the parent: the child is in the thread list, and has no native thread yet */
    WATCH_STARTED,   /* by the parent, afterwards */
    WATCH_BEGIN,     /* by the child, before anything else */
    WATCH_UNCAUGHT,  /* `subject` is the exception that is ending this thread */
    WATCH_TERMINATE, /* before joiners can see that it has ended */
    WATCH_END,       /* its last step; the watcher must not block, and `subject` is null */
    WATCH_PARK,
    WATCH_UNPARK,
    WATCH_INTERRUPT,
    WATCH_INTERRUPTED, /* this thread has found its own interrupt, and is about to throw */
    WATCH_OUTLIVED,    /* the last thread that was not a daemon has ended */
    WATCH_SLEEP,
    WATCH_YIELD,

    /* `subject` is a mirror. */
    WATCH_INITIALIZE,         /* about to initialize the class, or to wait for whoever does */
    WATCH_INITIALIZER_BEGINS, /* on this thread */
    WATCH_INITIALIZED,        /* its initializer has just run on this thread */

    /* At each call and loop, while the thread has POLL_WATCH set. */
    WATCH_POLL,
    /* The VM is about to exit; `offset` is the status. */
    WATCH_HALT,
} WatchKind;

typedef void (*Watcher)(Thread *thread, WatchKind kind, Handle subject, int64_t offset);

extern Watcher watcher;

static inline void watch(Thread *thread, WatchKind kind, Handle subject, int64_t offset)
{
    if (unlikely(watcher))
        watcher(thread, kind, subject, offset);
}
