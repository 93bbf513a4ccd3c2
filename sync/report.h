/* The reporting side of sync/lock_event.h, for use inside sync/.
 *
 * While events are watched, a thread needs the turn to change a lock or report a step. It takes the turn as
 * an operation begins, and gives it up at the end and wherever it would hold others up: to spin, to park, or
 * to ask for a safepoint. At a safepoint nobody needs it. With no hook, all of this is a few untaken
 * branches. */
#pragma once

#include "sync/host.h"
#include "sync/lock_event.h"

#include <pthread.h>

extern LockEventHook report_hook;
extern pthread_mutex_t report_turn;

/* Reports a step that has just been taken. After `kind` and `reason` come any other fields of the LockEvent,
 * by name. With no hook the arguments are not even evaluated. */
#define REPORT(self, subject, before, step, ...)                                                             \
    do {                                                                                                     \
        if (report_hook)                                                                                     \
            report_step(&(LockEvent){.thread = (self),                                                       \
                                     .object = (subject),                                                    \
                                     .mark_before = (before),                                                \
                                     .kind = (step),                                                         \
                                     .reason = __VA_ARGS__});                                                \
    } while (0)

#define REPORT_MONITOR(self, monitor, ...)                                                                   \
    REPORT(self, (monitor)->object, mark_for_monitor(monitor), __VA_ARGS__)

/* Completes the event from its object, and calls the hook. */
void report_step(LockEvent *event);
/* The same for an object that may not be read: the caller has filled in `mark_after` and `klass` too. */
void report_event(LockEvent *event);

static inline void report_take_turn(void)
{
    if (report_hook)
        pthread_mutex_lock(&report_turn);
}

static inline void report_give_turn(void)
{
    if (report_hook)
        pthread_mutex_unlock(&report_turn);
}

static inline void report_begin(SyncThread *self, LockOperation operation)
{
    self->operation = operation;
    report_take_turn();
}
