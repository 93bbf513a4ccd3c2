/* The least VM that sync/ can run in: two classes, a few objects that a collection really moves, and threads
 * whose "frames" are one array of lock records. */
#pragma once

#include "sync/inspect.h"
#include "sync/safepoint.h"
#include "sync/synchronizer.h"

enum { TOY_THREADS = 12, TOY_OBJECTS = 512, TOY_RECORDS = 32 };

typedef struct ToyObject {
    SyncObject header;
    BiasClass *klass;
    struct ToyObject *moved_to;
    int number;
    long field; /* For a test to guard with the object's lock. */
} ToyObject;

/* A root: it follows its object when that moves. */
typedef SyncObject **Handle;

typedef struct ToyThread {
    _Alignas(SYNC_THREAD_ALIGNMENT) SyncThread sync;
    LockRecord records[TOY_RECORDS];
    int record_count;
    _Atomic SyncStatus status;
    _Atomic bool interrupted;
    _Atomic bool blocked;
} ToyThread;

extern ToyThread toy_threads[TOY_THREADS];
extern BiasClass toy_class, toy_array_class;
extern int toy_safepoint_count;

/* Starts from sync_settings, with no objects and the first `thread_count` threads attached. */
void toy_boot(int thread_count);
/* Frees the objects and detaches the threads. */
void toy_shut_down(void);

Handle toy_new(BiasClass *klass);

static inline ToyObject *toy_object(Handle handle)
{
    return (ToyObject *)*handle;
}

/* As an interpreter does them: the fast path, and the full function if that declines. */
SyncResult toy_enter(ToyThread *self, Handle handle);
SyncResult toy_exit(ToyThread *self, Handle handle);

void toy_interrupt(ToyThread *thread);

/* Each of these is a safepoint. A collection moves every object that a handle still names. */
void toy_safepoint(ToyThread *self);
void toy_young_collection(ToyThread *self);
void toy_full_collection(ToyThread *self);

/* How threads are stopped. toy_pthreads.c has one way, and the interleaving explorer another. */
void toy_stop_the_world(ToyThread *self);
void toy_restart_the_world(void);
bool toy_world_is_stopping(void);
void toy_enter_safe_state(ToyThread *self);
void toy_leave_safe_state(ToyThread *self);

/* What an interpreter does between bytecodes. */
static inline void toy_poll(ToyThread *self)
{
    if (toy_world_is_stopping()) {
        toy_enter_safe_state(self);
        toy_leave_safe_state(self);
    }
}
