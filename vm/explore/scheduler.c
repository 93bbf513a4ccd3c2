#include "vm/explore/scheduler.h"

#include "runtime/safepoint.h"
#include "sync/synchronizer.h"
#include "vm/explore/explain.h"
#include "vm/explore/random.h"
#include "vm/explore/run.h"
#include "vm/explore/script.h"
#include "vm/explore/strategy.h"
#include "vm/flags.h"

#include <string.h>
#include <unistd.h>

/* ParkEvent.state. */
enum { NO_PERMIT = 0, PERMIT = 1 };

enum { LINGERING_LIMIT = 1000 };

#define BOOT_TIME_NS (1000 * NANOS_PER_SECOND)
#define WALL_CLOCK_OFFSET_NS (INT64_C(1700000000) * NANOS_PER_SECOND)
/* A century, as in awaitTermination(Long.MAX_VALUE, ...), is a way to say "for ever". */
#define LONGEST_TIMEOUT_NS (INT64_C(100) * 365 * 24 * 3600 * NANOS_PER_SECOND)

static int64_t now_ns = BOOT_TIME_NS;
static int64_t next_deadline_ns = PARK_FOREVER; /* none is earlier */
static uint64_t hash_seeds;
static bool must_end; /* for a thread that is woken only to end the run */

static void wake(Actor *actor)
{
    actor->state = ACTOR_READY;
    actor->event = NULL;
}

static void advance_to(int64_t time_ns)
{
    if (time_ns > now_ns)
        now_ns = time_ns;
    if (now_ns < next_deadline_ns)
        return;
    next_deadline_ns = PARK_FOREVER;
    for (size_t i = 0; i < live_actors.count; i++) {
        Actor *each = live_actors.items[i];
        if (actor_is_timed(each) && each->deadline_ns <= now_ns)
            wake(each);
        else if (actor_is_timed(each) && each->deadline_ns < next_deadline_ns)
            next_deadline_ns = each->deadline_ns;
    }
}

void scheduler_tick(int64_t duration_ns)
{
    advance_to(now_ns + duration_ns);
}

/* The library's own threads wake now and then for ever, and that helps nobody. */
static bool time_will_tell(void)
{
    for (size_t i = 0; i < live_actors.count; i++)
        if (actor_is_timed(live_actors.items[i]) && !live_actors.items[i]->thread->is_service)
            return true;
    return false;
}

/* NULL if no thread will ever run again. */
static Actor *usual_choice(Actor *running, Occasion occasion)
{
    if (occasion <= OCCASION_POINT)
        return running;
    Actor *next;
    while (!(next = actors_next_ready(running)) && time_will_tell())
        advance_to(actors_earliest()->deadline_ns);
    return next;
}

static bool may_depart(void)
{
    return run_plan.outcome->switch_count < SCHEDULE_SWITCH_LIMIT && !run_plan.outcome->is_decided;
}

static void record(const Actor *running, SwitchKind kind, const Actor *target)
{
    Outcome *outcome = run_plan.outcome;
    outcome->switches[outcome->switch_count++] =
        (Switch){running->index, running->position, kind, target->index};
}

static Actor *choose_next(Actor *running, Occasion occasion)
{
    Actor *usual = usual_choice(running, occasion);
    if (!usual || !may_depart())
        return usual;
    run_plan.outcome->coarse_points += occasion >= OCCASION_GIVE_WAY;
    Decision decision = run_plan.has_script         ? script_decide(running)
                        : occasion == OCCASION_NONE ? (Decision){0}
                                                    : strategy_decide(running, occasion);
    if (!decision.target || decision.target == usual)
        return usual;
    record(running, decision.kind, decision.target);
    if (!run_plan.is_quiet)
        explain_switch(running, occasion, decision);
    if (decision.kind == SWITCH_TIMEOUT)
        advance_to(decision.target->deadline_ns);
    wake(decision.target);
    return decision.target;
}

static void await_turn(Actor *actor)
{
    while (sem_wait(&actor->turn) != 0) {
        /* A signal came. */
    }
    if (must_end)
        run_end();
}

/* In a safe region, or out of the VM for good. */
static void hand_over(Actor *running, Actor *next)
{
    if (!next) {
        run_note_standstill();
        must_end = true;
        next = live_actors.items[0];
    }
    next->effort = 0;
    bool has_ended = running->state == ACTOR_ENDED;
    sem_post(&next->turn);
    if (!has_ended)
        await_turn(running);
}

void scheduler_count_step(void)
{
    uint64_t steps = ++run_plan.outcome->steps;
    if (steps == run_plan.patience) {
        run_decide(VERDICT_UNDECIDED, 0, "given up");
        run_end();
    }
    if (steps <= (uint64_t)flags.explore_steps)
        return;
    /* Daemons that go round for ever have had their chance to free the others. */
    if (run_is_at_standstill())
        run_note_standstill();
    run_decide(VERDICT_UNDECIDED, 0, "a schedule reached the limit of %lld steps (-XX:ExploreSteps)",
               (long long)flags.explore_steps);
    run_end();
}

void scheduler_offer(Actor *running, Occasion occasion)
{
    Actor *next = choose_next(running, occasion);
    if (next == running)
        return;
    safe_region_enter(running->thread, REGION_BLOCKED);
    hand_over(running, next);
    safe_region_leave(running->thread);
}

void scheduler_await_first_turn(Actor *actor)
{
    safe_region_enter(actor->thread, REGION_BLOCKED);
    await_turn(actor);
    safe_region_leave(actor->thread);
}

void scheduler_retire(Actor *actor)
{
    actor_take_step(actor);
    actors_remove(actor);
    hand_over(actor, choose_next(actor, OCCASION_BLOCKED));
    /* A native thread's exit would run beside the next thread, and decide by chance which addresses that
     * gets. */
    while (actor->index < LINGERING_LIMIT)
        pause();
}

static bool take_permit(ParkEvent *event)
{
    return atomic_exchange(&event->state, NO_PERMIT) == PERMIT;
}

static bool scheduled_park(ParkEvent *event, int64_t timeout_ns)
{
    if (event->state == PERMIT || timeout_ns <= 0)
        return take_permit(event);
    bool is_timed = timeout_ns < LONGEST_TIMEOUT_NS && now_ns < LONGEST_TIMEOUT_NS;
    if (!run_is_live) {
        now_ns += is_timed ? timeout_ns : 0;
        return false;
    }
    Actor *actor = actor_of(current_thread);
    actor_take_step(actor);
    actor->state = ACTOR_BLOCKED;
    actor->event = event;
    actor->deadline_ns = is_timed ? now_ns + timeout_ns : PARK_FOREVER;
    if (actor->deadline_ns < next_deadline_ns)
        next_deadline_ns = actor->deadline_ns;
    scheduler_count_step();
    Actor *next = choose_next(actor, OCCASION_BLOCKED);
    if (next != actor)
        hand_over(actor, next);
    return take_permit(event);
}

static void scheduled_unpark(ParkEvent *event)
{
    event->state = PERMIT;
    for (size_t i = 0; i < live_actors.count; i++)
        if (live_actors.items[i]->event == event)
            wake(live_actors.items[i]);
}

static void scheduled_clear(ParkEvent *event)
{
    event->state = NO_PERMIT;
}

/* Thread.yield has had its switch by now, at WATCH_YIELD. */
static void scheduled_yield(void)
{
}

static int64_t monotonic_ns(void)
{
    return now_ns;
}

static int64_t wall_ns(void)
{
    return WALL_CLOCK_OFFSET_NS + now_ns;
}

static uint32_t random_seed(void)
{
    return (uint32_t)random_next(&hash_seeds);
}

static size_t choose(SchedulerChoice choice, SyncThread *const *candidates, size_t count)
{
    Actor *running = actor_of(current_thread);
    actor_take_step(running);
    if (!may_depart())
        return 0;
    size_t picked = run_plan.has_script ? script_pick(running, candidates, count) : strategy_pick(count);
    const Actor *target = actor_of(thread_of_sync(candidates[picked]));
    if (picked > 0)
        record(running, SWITCH_PICK, target);
    if (picked > 0 && !run_plan.is_quiet)
        explain_pick(running, choice, target);
    return picked;
}

void scheduler_install(void)
{
    static const Scheduler scheduler = {scheduled_park, scheduled_unpark, scheduled_clear, scheduled_yield,
                                        monotonic_ns,   wall_ns,          random_seed,     choose};
    sync_set_scheduler(&scheduler);
}

void scheduler_begin(Thread *thread)
{
    hash_seeds = hash_combine(run_plan.seed, 1);
    memset(thread->sync.hash_state, 0, sizeof thread->sync.hash_state);
    /* So that a Random seeded from the clock differs from one schedule to the next. */
    now_ns += (int64_t)random_below(&hash_seeds, 100 * NANOS_PER_MILLI);
    script_begin(run_plan.script, run_plan.script_length);
    actors_add(thread)->state = ACTOR_READY;
    run_is_live = true;
}
