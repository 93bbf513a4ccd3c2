#include "vm/explore/strategy.h"

#include "vm/explore/place.h"
#include "vm/explore/random.h"
#include "vm/flags.h"

typedef enum Technique { PARTIAL_ORDER_SAMPLING, PCT, RANDOM_WALK, BY_PLACE } Technique;

enum {
    PCT_DEEPEST = 4,
    FINE_POINTS_PER_POINT = 4,
    /* Early wake-ups are rationed, or they would exhaust every loop that waits a bounded number of times. A
     * run has a few to start with, and a long one earns more. */
    EARLY_WAKES_AT_FIRST = 3,
    POINTS_PER_EARLY_WAKE = 200,
    EARLY_WAKE_LONGEST_ODDS = 100,
};

/* Drawn priorities are above this, and each demotion goes below the last. */
#define DRAWN_PRIORITIES (UINT64_C(1) << 32)

static uint64_t state;
static Technique technique;
static uint64_t points, change_points[PCT_DEEPEST - 1], lowest_priority;
static uint64_t stay_percent, place_salt;
static bool places_change, wakes_early;
static uint64_t early_wake_odds, early_wakes;

Granularity strategy_begin(uint64_t seed, uint64_t expected_points)
{
    static const Technique techniques[STRATEGY_CYCLE] = {PARTIAL_ORDER_SAMPLING, BY_PLACE, PCT, RANDOM_WALK,
                                                         PARTIAL_ORDER_SAMPLING, BY_PLACE, PCT};
    static const uint8_t stay_percents[] = {0, 50, 90};
    state = hash_combine(seed, 0);
    technique = techniques[seed % COUNT_OF(techniques)];
    Granularity granularity = {.start_is_point = random_below(&state, 2),
                               .is_fine = random_below(&state, 4) == 0};
    stay_percent = stay_percents[random_below(&state, COUNT_OF(stay_percents))];

    expected_points = (expected_points + 1) * (granularity.is_fine ? FINE_POINTS_PER_POINT : 1);
    uint64_t depth = 2 + random_below(&state, PCT_DEEPEST - 1);
    for (uint64_t i = 0; i < depth - 1; i++)
        change_points[i] = 1 + random_below(&state, expected_points);
    lowest_priority = DRAWN_PRIORITIES;
    place_salt = random_next(&state);
    places_change = random_below(&state, 3) == 0;

    wakes_early = random_below(&state, 2);
    uint64_t longest_odds =
        expected_points / 2 < EARLY_WAKE_LONGEST_ODDS ? expected_points / 2 : EARLY_WAKE_LONGEST_ODDS;
    early_wake_odds = 1 + random_below(&state, longest_odds + 1);
    return granularity;
}

size_t strategy_pick(size_t count)
{
    return random_below(&state, count);
}

static uint64_t draw_priority(void)
{
    return random_next(&state) | DRAWN_PRIORITIES;
}

/* A thread that has yet to reach its first point goes there first. Threads at one place have the same high
 * half. */
static uint64_t rank(const Actor *actor)
{
    if (technique != BY_PLACE)
        return actor->priority;
    uint64_t of_place = actor->place_key ? hash_combine(place_salt, actor->place_key) : UINT64_MAX;
    return of_place << 32 | (uint32_t)actor->priority;
}

/* A ready thread, other than `passed_over`: the one of highest priority, or for a random walk any. */
static Actor *best_ready(const Actor *passed_over)
{
    Actor *best = NULL;
    for (size_t i = 0; i < live_actors.count; i++) {
        Actor *each = live_actors.items[i];
        if (each->state != ACTOR_READY || each == passed_over)
            continue;
        if (each->priority == 0 || technique == RANDOM_WALK)
            each->priority = draw_priority();
        if (!best || rank(each) > rank(best))
            best = each;
    }
    return best;
}

static void redraw_conflicting(Actor *chosen)
{
    for (size_t i = 0; i < live_actors.count; i++) {
        Actor *each = live_actors.items[i];
        if (each == chosen || (each->next_subject && each->next_subject == chosen->next_subject))
            each->priority = 0;
    }
}

static Decision wake_early(void)
{
    Actor *any = live_actors.items[strategy_pick(live_actors.count)];
    if (flags.explore_spurious_wakeups && actor_may_wake_spuriously(any) && random_below(&state, 2))
        return (Decision){SWITCH_SPURIOUS, any};
    return (Decision){SWITCH_TIMEOUT,
                      flags.explore_early_timeouts ? actors_earliest() : actors_harmless_sleeper()};
}

Decision strategy_decide(Actor *running, Occasion occasion)
{
    if (wakes_early && early_wakes < EARLY_WAKES_AT_FIRST + points / POINTS_PER_EARLY_WAKE &&
        random_below(&state, early_wake_odds) == 0) {
        Decision early = wake_early();
        if (early.target) {
            early_wakes++;
            return early;
        }
    }
    if (technique == RANDOM_WALK && occasion == OCCASION_POINT && random_below(&state, 100) < stay_percent)
        return (Decision){SWITCH_RUN, running};

    bool is_change = occasion == OCCASION_GIVE_WAY;
    points++;
    for (size_t i = 0; i < COUNT_OF(change_points); i++)
        is_change |= points == change_points[i];
    if (technique == PCT && is_change)
        running->priority = --lowest_priority;
    if (technique == BY_PLACE && running->state != ACTOR_ENDED)
        running->place_key = place_key(place_of(running->thread));
    if (technique == BY_PLACE && (occasion == OCCASION_GIVE_WAY || (is_change && places_change)))
        place_salt = random_next(&state);
    Actor *chosen = best_ready(occasion == OCCASION_GIVE_WAY ? running : NULL);
    if (chosen && (technique == PARTIAL_ORDER_SAMPLING || technique == BY_PLACE))
        redraw_conflicting(chosen);
    return (Decision){SWITCH_RUN, chosen};
}
