#include "vm/explore/script.h"

static const Switch *script;
static size_t script_length;

void script_begin(const Switch *switches, size_t count)
{
    script = switches;
    script_length = count;
}

/* The switch for the position at which the thread is, or NULL. */
static const Switch *due(Actor *actor)
{
    uint64_t now = position_order(actor->position);
    for (; actor->script_cursor < script_length; actor->script_cursor++) {
        const Switch *next = &script[actor->script_cursor];
        if (next->thread == actor->index && position_order(next->position) >= now)
            return position_order(next->position) == now ? next : NULL;
    }
    return NULL;
}

static bool can_take(const Actor *target, SwitchKind kind)
{
    switch (kind) {
    case SWITCH_RUN: return target->state == ACTOR_READY;
    case SWITCH_TIMEOUT: return target == actors_earliest();
    case SWITCH_SPURIOUS: return actor_may_wake_spuriously(target);
    default: return false;
    }
}

Decision script_decide(Actor *running)
{
    const Switch *next = due(running);
    Actor *target = next ? actors_find(next->target) : NULL;
    if (target && can_take(target, next->kind))
        return (Decision){next->kind, target};
    return (Decision){SWITCH_RUN, next && next->kind == SWITCH_RUN ? actors_next_ready(running) : NULL};
}

size_t script_pick(Actor *running, SyncThread *const *candidates, size_t count)
{
    const Switch *next = due(running);
    for (size_t i = 0; next && next->kind == SWITCH_PICK && i < count; i++)
        if (actor_of(thread_of_sync(candidates[i]))->index == next->target)
            return i;
    return 0;
}
