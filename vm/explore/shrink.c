#include "vm/explore/shrink.h"

#include "classfile/support/checked_memory.h"
#include "vm/explore/forks.h"

#include <string.h>

/* The effort is bounded in steps rather than in time, so that the result is the same on every machine. These
 * make it a few seconds. */
enum { BUDGET = 12000000, COST_OF_RUN = 3000, COST_OF_THREAD = 300 };

typedef struct Shrinker {
    uint64_t seed;
    Outcome *best, *trial;
    Switch *script;
    int64_t budget;
} Shrinker;

static bool try_script(Shrinker *shrinker, size_t length)
{
    Outcome *best = shrinker->best, *trial = shrinker->trial;
    fork_run(&(RunPlan){.seed = shrinker->seed,
                        .has_script = true,
                        .script = shrinker->script,
                        .script_length = length,
                        .outcome = trial,
                        .is_quiet = true});
    shrinker->budget -=
        trial->has_timed_out ? BUDGET : (int64_t)trial->steps + COST_OF_RUN + COST_OF_THREAD * trial->threads;
    if (trial->verdict != best->verdict || trial->signature != best->signature ||
        trial->switch_count >= best->switch_count)
        return false;
    outcome_copy(best, trial);
    return true;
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

void shrink(uint64_t seed, Outcome *failure)
{
    Shrinker shrinker = {seed, failure, outcome_new_shared(),
                         checked_calloc(failure->switch_count + 1, sizeof(Switch)), BUDGET};
    for (bool has_shrunk = true; has_shrunk;) {
        has_shrunk = false;
        for (size_t count = failure->switch_count; count > 0; count = count == 3 ? 2 : count / 2)
            has_shrunk |= try_every_gap(&shrinker, count);
        has_shrunk = has_shrunk || try_any_pair(&shrinker);
    }
    free(shrinker.script);
}
