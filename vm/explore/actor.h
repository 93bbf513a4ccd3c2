/* The threads of a run, as the scheduler sees them. Only the one that is running touches any of this. */
#pragma once

#include "classfile/support/array.h"
#include "runtime/class.h"
#include "runtime/thread.h"
#include "vm/explore/schedule.h"

#include <semaphore.h>

typedef enum ActorState { ACTOR_NEW, ACTOR_READY, ACTOR_BLOCKED, ACTOR_ENDED } ActorState;

typedef struct Actor {
    uint32_t index;
    Thread *thread;
    ActorState state;
    Position position;
    sem_t turn;

    ParkEvent *event;    /* on which it is blocked */
    int64_t deadline_ns; /* or PARK_FOREVER */

    const Object *next_subject;   /* what its next step touches; only compared, so it may be stale */
    uint64_t priority, place_key; /* strategy.c's */
    size_t script_cursor;         /* script.c's */

    /* points.c's. */
    const Class *library_initializer; /* the outermost one of the JDK's that it is running, or NULL */
    const void *spin_site;
    uint32_t spin_count, effort;
} Actor;

typedef ARRAY(Actor *) Actors;

/* Those that have not ended, in order of starting. */
extern Actors live_actors;

/* Why the running thread has come to the scheduler. */
typedef enum Occasion {
    OCCASION_NONE,     /* only a script switches here */
    OCCASION_POINT,    /* a strategy may too */
    OCCASION_GIVE_WAY, /* it yields, spins or has run for long: another should run, if any can */
    OCCASION_BLOCKED,  /* or it has ended: another must */
} Occasion;

typedef struct Decision {
    SwitchKind kind;
    Actor *target; /* NULL: as usual */
} Decision;

static inline Actor *actor_of(const Thread *thread)
{
    return thread->explore_state;
}

static inline void actor_take_step(Actor *actor)
{
    actor->position = (Position){actor->position.step + 1, 0};
}

static inline bool actor_is_timed(const Actor *actor)
{
    return actor->state == ACTOR_BLOCKED && actor->deadline_ns != PARK_FOREVER;
}

static inline bool actor_is_sleeping(const Actor *actor)
{
    return actor_is_timed(actor) && actor->thread->status == THREAD_SLEEPING;
}

/* In Object.wait or LockSupport.park, which may return for no reason. */
static inline bool actor_may_wake_spuriously(const Actor *actor)
{
    if (actor->state != ACTOR_BLOCKED)
        return false;
    ThreadStatus status = actor->thread->status;
    return status == THREAD_WAITING || status == THREAD_TIMED_WAITING || status == THREAD_PARKED ||
           status == THREAD_TIMED_PARKED;
}

/* The one whose time runs out first, or NULL. */
Actor *actors_earliest(void);

/* The sleeper that could wake now without using up the time of any timed wait, or NULL. Java promises that a
 * sleep is long enough, never that other threads get anywhere meanwhile. */
Actor *actors_harmless_sleeper(void);

/* Going round from the running thread, which comes last; NULL if none is ready. */
Actor *actors_next_ready(const Actor *running);

Actor *actors_find(uint32_t index); /* NULL unless it is live */
Actor *actors_add(Thread *thread);
void actors_remove(Actor *actor);
