/* Real threads do everything at once, under each set of rules, watched and not. A counter guarded by each
 * lock is a plain variable, so under ThreadSanitizer a missing ordering is a reported race. */
#include "tests/unit/sync/fixture.h"

#include <stdlib.h>

enum { WORKERS = 4, LOCKS = 400, STEPS_PER_LOCK = 12, TURNS = 300 };

/* Not ck_assert, whose bookkeeping takes a mutex and so would order the threads itself. */
#define REQUIRE(condition) ((condition) ? (void)0 : ck_abort_msg("%s", #condition))

typedef struct Rules {
    int era;
    bool biased;
    const char *knobs;
    int flags;
} Rules;

static const Rules all_rules[] = {
    {8, true, "", 0},
    {8, false, "ExitPolicy=1:QMode=1:MoveNotifyee=0:MaxSpinners=0", SYNC_FLAG_NO_RESPONSIBLE},
    {8, true, "QMode=2:MoveNotifyee=1:SuccEnabled=0:FixedSpin=3", SYNC_FLAG_NO_RESPONSIBLE},
    {8, false, "QMode=3:MoveNotifyee=3:ResetEvent:SpinBackOff=4:CASPenalty=50:OXPenalty=-2",
     SYNC_FLAG_NO_RESPONSIBLE},
    {8, false, "QMode=4:MoveNotifyee=4:SpinEarly=0:SuccRestrict:UsePause=2", 63},
    {17, true, "", SYNC_FLAG_NO_RESPONSIBLE},
    {25, false, "", 0},
};

static Handle locks[LOCKS];
static _Atomic int32_t hashes[LOCKS];

/* ---- What the events must show: states without a gap, and never two owners ---- */

typedef struct History {
    LockState state;
    const SyncThread *owner;
    int entries;
    int entries_given_up[TOY_THREADS];
} History;

static History histories[LOCKS];

static void check_event(const LockEvent *event)
{
    History *history = &histories[((const ToyObject *)event->object)->number];
    REQUIRE(lock_state_of(event->mark_before) == history->state);
    history->state = lock_state_of(event->mark_after);

    int *given_up = &history->entries_given_up[(const ToyThread *)event->thread - toy_threads];
    switch (event->kind) {
    case LOCK_EVENT_ENTER:
    case LOCK_EVENT_REENTER:
        REQUIRE(history->entries == 0 ||
                (history->owner == event->thread && event->kind == LOCK_EVENT_ENTER));
        history->owner = event->thread;
        history->entries += event->kind == LOCK_EVENT_ENTER ? 1 : *given_up;
        break;
    case LOCK_EVENT_EXIT:
    case LOCK_EVENT_WAIT:
        REQUIRE(history->entries > 0 && history->owner == event->thread);
        *given_up = event->kind == LOCK_EVENT_EXIT ? 1 : history->entries;
        history->entries -= *given_up;
        break;
    default: break;
    }
    if (history->state == LOCK_STATE_FAT)
        REQUIRE(inspect_monitor_owner(event->monitor) == (history->entries > 0 ? history->owner : NULL));
}

/* Each set of rules twice: the second time with events checked. */
static void boot_round(int round)
{
    const Rules *rules = &all_rules[round / 2];
    sync_settings = sync_settings_defaults(rules->era);
    sync_settings.use_biased_locking = rules->biased;
    sync_settings.bulk_revoke_threshold = LOCKS / 2;
    sync_settings.monitor_bound = 200;
    sync_settings.sync_flags = rules->flags;
    sync_knobs_parse(&sync_settings.knobs, rules->knobs, NULL);
    toy_boot(WORKERS);
    sync_enable_biasing(&ALICE->sync);
    for (int i = 0; i < LOCKS; i++) {
        locks[i] = toy_new(&toy_class);
        histories[i].state = lock_state_of(mark_load(*locks[i]));
    }
    if (round % 2)
        sync_set_event_hook(check_event);
}

static void run_workers(ToyBody body)
{
    for (int i = 0; i < WORKERS; i++)
        toy_start(&toy_threads[i], body, locks[0]);
    for (int i = 0; i < WORKERS; i++)
        toy_join(&toy_threads[i]);
}

static void check_hash(ToyThread *self, int number)
{
    int32_t hash = sync_identity_hash(&self->sync, locks[number]);
    int32_t earlier = atomic_exchange_explicit(&hashes[number], hash, memory_order_relaxed);
    REQUIRE(earlier == 0 || earlier == hash);
}

static void do_something(ToyThread *self, int number, bool holding, unsigned *seed)
{
    Handle lock = locks[number];
    SyncResult expected = holding ? SYNC_OK : SYNC_NOT_OWNER;
    switch (rand_r(seed) % 200) {
    case 0: toy_young_collection(self); break;
    case 1: toy_full_collection(self); break;
    case 2: toy_interrupt(&toy_threads[rand_r(seed) % WORKERS]); break;
    case 3: REQUIRE((sync_wait(&self->sync, lock, 1) == SYNC_NOT_OWNER) == !holding); break;
    case 4: REQUIRE(sync_notify_all(&self->sync, lock) == expected); break;
    case 5: REQUIRE(sync_notify(&self->sync, lock) == expected); break;
    case 6: REQUIRE(sync_holds_lock(&self->sync, lock) == holding); break;
    case 7:
    case 8: check_hash(self, number); break;
    case 9: REQUIRE(!sync_jni_enter(&self->sync, lock) && !sync_jni_exit(&self->sync, lock)); break;
    default:
        if (rand_r(seed) % 16 == 0)
            park_yield();
        toy_poll(self);
    }
}

static void use_every_lock(ToyThread *self, Handle unused)
{
    (void)unused;
    /* Shared, so that the workers stay on the same young lock however they are scheduled. */
    static _Atomic int steps_taken;
    unsigned seed = (unsigned)(self - toy_threads);
    for (;;) {
        int number = atomic_fetch_add_explicit(&steps_taken, 1, memory_order_relaxed) / STEPS_PER_LOCK;
        if (number >= LOCKS)
            return;
        int depth = 1 + rand_r(&seed) % 3;
        for (int i = 0; i < depth; i++) {
            REQUIRE(toy_enter(self, locks[number]) == SYNC_OK);
            do_something(self, number, true, &seed);
        }
        toy_object(locks[number])->field++;
        for (int i = 0; i < depth; i++)
            REQUIRE(toy_exit(self, locks[number]) == SYNC_OK);
        do_something(self, number, false, &seed);
    }
}

START_TEST(no_increment_and_no_hash_is_lost)
{
    boot_round(_i);
    run_workers(use_every_lock);
    for (int i = 0; i < LOCKS; i++) {
        REQUIRE(toy_object(locks[i])->field == STEPS_PER_LOCK);
        REQUIRE(!inspect_owner(*locks[i]));
        check_hash(ALICE, i);
    }
}
END_TEST

/* Every wait is untimed, so one lost wake-up hangs the test. */
static void take_turns(ToyThread *self, Handle lock)
{
    for (int turn = 0; turn < TURNS; turn++) {
        toy_enter(self, lock);
        while (toy_object(lock)->field % WORKERS != self - toy_threads)
            REQUIRE(sync_wait(&self->sync, lock, 0) == SYNC_OK);
        toy_object(lock)->field++;
        sync_notify_all(&self->sync, lock);
        toy_exit(self, lock);
        if (turn % 64 == 0)
            toy_young_collection(self);
    }
}

START_TEST(no_wake_up_is_lost)
{
    boot_round(_i);
    run_workers(take_turns);
    ck_assert_int_eq(toy_object(locks[0])->field, WORKERS * TURNS);
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {no_increment_and_no_hash_is_lost, 2 * COUNT_OF(all_rules)},
        {no_wake_up_is_lost, 2 * COUNT_OF(all_rules)},
    };
    return fixture_run("stress", tests, COUNT_OF(tests));
}
