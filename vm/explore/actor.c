#include "vm/explore/actor.h"

#include "classfile/support/checked_memory.h"

#include <string.h>

Actors live_actors;

Actor *actors_earliest(void)
{
    Actor *earliest = NULL;
    for (size_t i = 0; i < live_actors.count; i++) {
        Actor *each = live_actors.items[i];
        if (actor_is_timed(each) && (!earliest || each->deadline_ns < earliest->deadline_ns))
            earliest = each;
    }
    return earliest;
}

Actor *actors_harmless_sleeper(void)
{
    for (size_t i = 0; i < live_actors.count; i++) {
        const Actor *each = live_actors.items[i];
        if (actor_is_timed(each) && !actor_is_sleeping(each) && !each->thread->is_service)
            return NULL;
    }
    Actor *earliest = actors_earliest();
    return earliest && actor_is_sleeping(earliest) ? earliest : NULL;
}

Actor *actors_next_ready(const Actor *running)
{
    Actor *first = NULL;
    for (size_t i = 0; i < live_actors.count; i++) {
        Actor *each = live_actors.items[i];
        if (each->state == ACTOR_READY && each->index > running->index)
            return each;
        if (each->state == ACTOR_READY && !first)
            first = each;
    }
    return first;
}

Actor *actors_find(uint32_t index)
{
    for (size_t i = 0; i < live_actors.count; i++)
        if (live_actors.items[i]->index == index)
            return live_actors.items[i];
    return NULL;
}

Actor *actors_add(Thread *thread)
{
    static uint32_t count;
    Actor *actor = thread->explore_state = checked_calloc(1, sizeof *actor);
    actor->index = count++;
    actor->thread = thread;
    sem_init(&actor->turn, 0, 0);
    thread->poll |= POLL_WATCH;
    ARRAY_PUSH(&live_actors, actor);
    return actor;
}

void actors_remove(Actor *actor)
{
    size_t i = 0;
    while (live_actors.items[i] != actor)
        i++;
    memmove(&live_actors.items[i], &live_actors.items[i + 1], (--live_actors.count - i) * sizeof(Actor *));
    actor->state = ACTOR_ENDED;
}
