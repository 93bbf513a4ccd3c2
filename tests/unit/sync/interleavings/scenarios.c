/* What the explorer is given to explore. Every schedule must keep the threads out of each other's critical
 * sections, show one hash, end with nobody asleep, and leave a lock that deflates to that hash.
 *
 * Usage: explore [EXTRA_PREEMPTIONS] */
#include "tests/unit/sync/interleavings/explorer.h"

#include "sync/monitor_pool.h"

#include <stdlib.h>
#include <string.h>

/* A thread's script has a letter for each action on the one lock. Those before a | are done beforehand.
 *
 *   (  enter         h  hash          w  wait until the flag is up or an interrupt comes
 *   )  exit          f  make it fat   t  wait once, with a timeout
 *   g  collect       i  interrupt A   n  raise the flag and notify   N  the same with notifyAll
 *   o  holdsLock                      p  pass the notify on, unless the wait was interrupted */
typedef struct Scenario {
    const char *name;
    int era;
    int preemption_bound;
    const char *scripts[EXPLORER_MAX_THREADS];
    const char *knobs;
    bool biased;
    int bulk_rebias_threshold, bulk_revoke_threshold;
} Scenario;

static const Scenario scenarios[] = {
    {"inflation against a first hash", 8, 3, {"(|)h()", "()"}},
    {"thin entry, recursion and exit against inflation", 8, 3, {"(o())", "()"}},
    {"three hashes and a lock", 8, 2, {"(h)", "h", "h"}},
    {"three entries from unlocked", 8, 2, {"()", "()", "()"}},
    {"exit against queueing", 8, 4, {"f(|)", "()"}},
    {"exit against queueing, ExitPolicy=1", 8, 2, {"f(|)()", "()", "()"}, "ExitPolicy=1"},
    {"spinners as successors",
     8,
     2,
     {"f(|)", "()", "()"},
     "FixedSpin=0:PreSpin=-1:SpinLimit=1:SpinEarly=0:Poverty=0"},
    {"QMode=2", 8, 2, {"f(|)", "()", "()"}, "QMode=2"},
    {"QMode=4 without successors", 8, 2, {"f(|)", "()", "()"}, "QMode=4:SuccEnabled=0"},
    {"deflation against entry", 8, 2, {"fh|()", "(h)", "gg"}},
    {"deflation against wait", 8, 2, {"(w)", "(n)", "g"}},
    {"wait against notify", 8, 3, {"((w))", "(n)"}},
    {"notify against a timeout", 8, 3, {"f|(t)", "(n)"}},
    {"notify against an interrupt", 8, 2, {"f|(wp)", "(wp)", "(n)i"}},
    {"an interrupt against wait", 8, 4, {"(w)", "i"}},
    {"notifyAll", 8, 2, {"f|(w)", "(w)", "(N)"}},
    {"MoveNotifyee=3 against queueing", 8, 2, {"f(|w)", "(n)", "()"}, "MoveNotifyee=3"},
    {"MoveNotifyee=4 against a timeout", 8, 3, {"f|(t)", "(n)"}, "MoveNotifyee=4"},
    {"a first bias against a hash", 8, 2, {"()", "()", "h"}, .biased = true},
    {"revocation against its owner", 8, 3, {"()|(())(h)", "()"}, .biased = true},
    {"revocation against a full collection", 8, 2, {"()|()", "()", "g"}, .biased = true},
    {"bulk rebias against bulk revoke", 8, 2, {"()|()", "()", "()"}, .biased = true, 1, 2},
    {"era 17: bulk rebias", 17, 2, {"()|()", "()", "h"}, .biased = true, 1, 40},
    {"era 25: hash and inflation against exit", 25, 2, {"(())", "()", "h"}},
    {"era 25: three entries and a collection", 25, 2, {"(|)g", "()", "()"}},
    {"era 25: wait against notify", 25, 3, {"((w))", "(hn)"}},
};

static const Scenario *scenario;
static SyncSettings settings;

typedef struct World {
    Handle lock;
    const ToyThread *holder;
    int32_t hash;
    bool flag;
    int depth[EXPLORER_MAX_THREADS];
    bool interrupted[EXPLORER_MAX_THREADS];
} World;

static World world;

static void require(bool condition, const char *otherwise)
{
    if (!condition)
        explorer_fail(otherwise);
}

static void require_ok(SyncResult result)
{
    require(result == SYNC_OK, "an operation was refused");
}

static void come_in(const ToyThread *self)
{
    require(!world.holder || world.holder == self, "two owners");
    world.holder = self;
    explorer_step(); /* So that a thread can be preempted inside its critical section. */
}

static void take_hash(ToyThread *self)
{
    int32_t hash = sync_identity_hash(&self->sync, world.lock);
    require(!world.hash || world.hash == hash, "the hash changed");
    world.hash = hash;
}

/* True if interrupted. */
static bool wait_once(ToyThread *self, int64_t timeout_ms)
{
    world.holder = NULL;
    SyncResult result = sync_wait(&self->sync, world.lock, timeout_ms);
    come_in(self);
    require(result == SYNC_OK || result == SYNC_INTERRUPTED, "a wait was refused");
    return result == SYNC_INTERRUPTED;
}

static void act(ToyThread *self, char action)
{
    int *depth = &world.depth[self - toy_threads];
    bool *interrupted = &world.interrupted[self - toy_threads];
    switch (action) {
    case '(':
        require_ok(toy_enter(self, world.lock));
        ++*depth;
        come_in(self);
        break;
    case ')':
        if (--*depth == 0)
            world.holder = NULL;
        require_ok(toy_exit(self, world.lock));
        break;
    case 'f':
        require_ok(sync_jni_enter(&self->sync, world.lock));
        require_ok(sync_jni_exit(&self->sync, world.lock));
        break;
    case 'w':
        while (!world.flag && !*interrupted)
            *interrupted = wait_once(self, 0);
        break;
    case 'n':
    case 'N':
        world.flag = true;
        require_ok((action == 'n' ? sync_notify : sync_notify_all)(&self->sync, world.lock));
        break;
    case 'p':
        if (!*interrupted)
            require_ok(sync_notify(&self->sync, world.lock));
        break;
    case 't': wait_once(self, 1); break;
    case 'i': toy_interrupt(&toy_threads[0]); break;
    case 'h': take_hash(self); break;
    case 'o': require(sync_holds_lock(&self->sync, world.lock) == (*depth > 0), "holdsLock was wrong"); break;
    case 'g': toy_full_collection(self); break;
    default: explorer_fail("no such action");
    }
}

static int thread_count(void)
{
    return scenario->scripts[2] ? 3 : 2;
}

static void set_up(void)
{
    sync_settings = settings;
    toy_boot(thread_count());
    sync_settings.knobs.fixed_spin = settings.knobs.fixed_spin; /* However many processors there are. */
    sync_enable_biasing(&toy_threads[0].sync);
    world = (World){.lock = toy_new(scenario->biased ? &toy_class : &toy_array_class)};

    for (int i = 0; i < thread_count(); i++) {
        /* Stocked up, so that no schedules are spent on the pool's lock. */
        monitor_pool_give_back(&toy_threads[i].sync, monitor_pool_take(&toy_threads[i].sync));
        for (const char *action = scenario->scripts[i]; strchr(action + 1, '|'); action++)
            act(&toy_threads[i], *action);
    }
}

static void run_script(ToyThread *self)
{
    const char *script = scenario->scripts[self - toy_threads];
    const char *bar = strchr(script, '|');
    for (const char *action = bar ? bar + 1 : script; *action; action++) {
        act(self, *action);
        toy_poll(self);
    }
}

static void check(void)
{
    toy_safepoint(&toy_threads[0]);
    require(!inspect_owner(*world.lock) && !monitor_pool_in_use(), "the lock did not end idle");
    take_hash(&toy_threads[0]);
    toy_shut_down();
}

static void choose_settings(void)
{
    settings = sync_settings_defaults(scenario->era);
    settings.use_biased_locking = scenario->biased;
    if (scenario->bulk_rebias_threshold) {
        settings.bulk_rebias_threshold = scenario->bulk_rebias_threshold;
        settings.bulk_revoke_threshold = scenario->bulk_revoke_threshold;
        settings.bias_decay_time_ms = INT64_MAX;
    }
    /* Spinning multiplies the schedules, so it has a scenario of its own. */
    settings.knobs.fixed_spin = -1;
    sync_knobs_parse(&settings.knobs, scenario->knobs ? scenario->knobs : "", NULL);
}

int main(int argc, char **argv)
{
    int extra_preemptions = argc > 1 ? (int)strtol(argv[1], NULL, 10) : 0;
    for (scenario = scenarios; scenario < scenarios + sizeof scenarios / sizeof *scenarios; scenario++) {
        choose_settings();
        int bound = scenario->preemption_bound + extra_preemptions;
        printf("%-50s %d threads, %d preemptions: ", scenario->name, thread_count(), bound);
        fflush(stdout);
        printf("%ld schedules\n", explore(&(Exploration){thread_count(), bound, set_up, run_script, check}));
    }
    return EXIT_SUCCESS;
}
