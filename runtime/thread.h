/* One native thread for each Java thread.
 *
 * A thread is either in the VM, where it may touch objects and must poll for safepoints, or in a safe region
 * (native code, or blocked), where it must not and the world can stop without it. See safepoint.h. */
#pragma once

#include "runtime/frame.h"
#include "sync/park.h"
#include "sync/sync_thread.h"

#include <pthread.h>

/* The values of java.lang.Thread's threadStatus. */
typedef enum ThreadStatus {
    THREAD_NEW = 0,
    THREAD_TERMINATED = 0x2,
    THREAD_RUNNABLE = 0x5,
    THREAD_SLEEPING = 0xE1,
    THREAD_WAITING = 0x191,
    THREAD_TIMED_WAITING = 0x1A1,
    THREAD_PARKED = 0x291,
    THREAD_TIMED_PARKED = 0x2A1,
    THREAD_BLOCKED = 0x401,
} ThreadStatus;

typedef enum ThreadRegion { REGION_VM, REGION_NATIVE, REGION_BLOCKED } ThreadRegion;

/* Why a thread should leave the interpreter's loop for a moment. */
enum { POLL_SAFEPOINT = 1, POLL_STOP = 2, POLL_SUSPEND = 4, POLL_WATCH = 8 };

/* For ThreadMXBean. Written by the thread itself. */
typedef struct ThreadCounters {
    int64_t blocked_count, blocked_ns, waited_count, waited_ns;
    int64_t status_since_ns; /* 0 unless times are being kept */
    int64_t allocated_bytes;
} ThreadCounters;

struct Thread {
    SyncThread sync; /* first: its address is what a biased mark holds, and a thread dump's tid */

    _Atomic uint32_t poll;
    _Atomic uint32_t region; /* a ThreadRegion */
    Frame *frame;            /* the newest; saved before anything that can call, collect or throw */
    char *allocation_top, *allocation_end;
    Handle handles_start, handles_top, handles_end;

    /* Roots. */
    Object *exception;
    Object *object;         /* its java.lang.Thread; NULL while that is being made */
    Object *stop_exception; /* from Thread.stop, until the next poll */
    Object *scoped_value_cache;

    char *stack_start, *stack_end; /* the Java stack of frame.h */
    char *native_stack_limit;      /* below this, calling Java from C overflows */

    _Atomic int status;    /* a ThreadStatus */
    ParkEvent sleep_event; /* Thread.sleep, and the VM's own waits */
    ParkEvent park_event;  /* LockSupport's permit */
    Class *awaited_class;  /* whose initializer it is waiting for, or NULL */
    ThreadCounters counters;

    int64_t serial; /* counts threads from 1 in the order in which they started; never reused */
    pthread_t native;
    int native_id;
    bool is_daemon;
    bool is_service;  /* the library's or the VM's own housekeeping; also DestroyJavaVM while it waits */
    bool is_dormant;  /* a service thread that has no native thread yet */
    bool is_attached; /* by JNI */
    void (*service_main)(Thread *thread);
    size_t stack_bytes;
    Thread *next, *previous;

    const void *jni_functions; /* a JNIEnv * points here */
    void *jni_state;           /* vm/jni's */
    void *explore_state;       /* vm/explore's */
};

/* NULL in a native thread that is not attached. */
extern _Thread_local Thread *current_thread;

static inline Thread *thread_of_sync(const SyncThread *sync)
{
    return (Thread *)sync;
}

/* The live threads, oldest first. Walk them at a safepoint, or between threads_lock() and threads_unlock():
 *     for (Thread *each = threads_first(); each; each = each->next)
 * Taking the lock never collects; do not block or collect while holding it. */
Thread *threads_first(void);
void threads_lock(void);
void threads_unlock(void);

/* A thread with its stacks, not yet in the list; NULL if there is no memory. It gets the address of the
 * thread that ended last, if any has, as HotSpot's malloc tends to arrange. */
Thread *thread_new(size_t stack_bytes);
/* These two are called in the VM, or while holding off safepoints. Removing frees the thread. */
void threads_add(Thread *thread);
void threads_remove(Thread *thread);
/* Gives a thread that takes on a new Thread object the serial of a new thread. */
void threads_renumber(Thread *thread);
void thread_set_daemon(Thread *thread);

/* Sets or clears POLL_SAFEPOINT in every thread but the caller, and in those that are added later. */
void threads_request_stop(const Thread *caller, bool is_requested);

typedef struct ThreadTotals {
    int64_t live, daemons, peak, started;
} ThreadTotals;

ThreadTotals threads_totals(void);
void threads_reset_peak(void);

/* Frames, lock records, handles and the roots above. Only at a safepoint. */
void thread_visit_roots(Thread *thread, RootVisitor visit, void *context);
