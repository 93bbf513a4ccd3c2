#include "vm/explore/shrink.h"

#include "classfile/support/checked_memory.h"
#include "vm/explore/forks.h"

#include <string.h>

/* The work is bounded by counting, not by the clock, so that the result is the same on every machine. A unit
 * is a jump or an access, some tens of nanoseconds, and each phase gets a second or two. */
enum { BUDGET = 50000000, COST_OF_RUN = 20000, COST_OF_THREAD = 3000 };

enum { FEW_SWITCHES = 8, SHORT_RUN_STEPS = 200, SPARE_STEPS = 1000 };

typedef struct Shrinker {
    uint64_t seed;
    Outcome *best, *trial;
    Switch *script;
    int64_t budget;
} Shrinker;

/* Takes the run as the best if it fails as the best does, with fewer switches. */
static bool try_plan(Shrinker *shrinker, RunPlan plan)
{
    Outcome *best = shrinker->best, *trial = plan.outcome = shrinker->trial;
    plan.is_quiet = true;
    fork_run(&plan);
    shrinker->budget -=
        trial->has_timed_out ? BUDGET : (int64_t)trial->work + COST_OF_RUN + COST_OF_THREAD * trial->threads;
    if (trial->verdict != best->verdict || trial->signature != best->signature ||
        trial->switch_count >= best->switch_count)
        return false;
    outcome_copy(best, trial);
    shrinker->seed = plan.seed;
    return true;
}

static bool try_script(Shrinker *shrinker, size_t length)
{
    return try_plan(shrinker, (RunPlan){.seed = shrinker->seed,
                                        .patience = 2 * shrinker->best->steps + SPARE_STEPS,
                                        .has_script = true,
                                        .script = shrinker->script,
                                        .script_length = length});
}

/* With `hands_on`, the switch before the gap goes straight to where the gap led: A to B to C becomes A to C.
 */
static bool try_without(Shrinker *shrinker, size_t start, size_t count, bool hands_on)
{
    const Outcome *best = shrinker->best;
    size_t end = start + count < best->switch_count ? start + count : best->switch_count;
    memcpy(shrinker->script, best->switches, start * sizeof(Switch));
    memcpy(shrinker->script + start, best->switches + end, (best->switch_count - end) * sizeof(Switch));
    if (hands_on) {
        if (start == 0 || best->switches[start - 1].kind != SWITCH_RUN ||
            best->switches[end - 1].kind != SWITCH_RUN)
            return false;
        shrinker->script[start - 1].target = best->switches[end - 1].target;
    }
    return try_script(shrinker, best->switch_count - (end - start));
}

static bool try_every_gap(Shrinker *shrinker, size_t count)
{
    bool has_shrunk = false;
    for (size_t start = 0; start < shrinker->best->switch_count && shrinker->budget > 0;) {
        if (try_without(shrinker, start, count, false) || try_without(shrinker, start, count, true))
            has_shrunk = true;
        else
            start += count > 2 ? count : 1;
    }
    return has_shrunk;
}

/* Switches often come in pairs that are far apart: away from a thread, and later away from it again. */
static bool try_without_pair(Shrinker *shrinker, size_t first, size_t second)
{
    size_t length = 0;
    for (size_t i = 0; i < shrinker->best->switch_count; i++)
        if (i != first && i != second)
            shrinker->script[length++] = shrinker->best->switches[i];
    return try_script(shrinker, length);
}

static bool try_any_pair(Shrinker *shrinker)
{
    for (size_t first = 0; first < shrinker->best->switch_count; first++)
        for (size_t second = first + 2; second < shrinker->best->switch_count && shrinker->budget > 0;
             second++)
            if (try_without_pair(shrinker, first, second))
                return true;
    return false;
}

static void leave_out_switches(Shrinker *shrinker)
{
    shrinker->budget = BUDGET;
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t count = shrinker->best->switch_count; count > 0; count = count == 3 ? 2 : count / 2)
            has_shrunk |= try_every_gap(shrinker, count);
        has_shrunk = has_shrunk || try_any_pair(shrinker);
    }
}

uint64_t shrink(uint64_t seed, uint64_t expected_points, Outcome *failure)
{
    Shrinker shrinker = {seed, failure, outcome_new_shared(),
                         checked_calloc(failure->switch_count + 1, sizeof(Switch)), 0};
    leave_out_switches(&shrinker);

    /* In a program that draws random numbers, every switch changes all that follows. Another seed may fail
     * sooner, and short runs are cheap. */
    shrinker.budget = BUDGET;
    for (uint64_t other = seed + 1; failure->switch_count > FEW_SWITCHES && shrinker.budget > 0; other++)
        try_plan(&shrinker, (RunPlan){.seed = other,
                                      .patience = SHORT_RUN_STEPS + (other - seed),
                                      .expected_points = expected_points});
    if (shrinker.seed != seed)
        leave_out_switches(&shrinker);
    free(shrinker.script);
    return shrinker.seed;
}
