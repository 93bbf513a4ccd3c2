/* Who gets a monitor next, and how a wait ends. ALICE is the test's own thread. */
#include "tests/unit/sync/fixture.h"

#include "sync/monitor_spin.h"

#include <string.h>

static char order[TOY_THREADS + 1]; /* Who has had the lock. */
static SyncResult wait_result;

static ToyThread *thread_named(char letter)
{
    return &toy_threads[letter - 'A'];
}

static void sign_and_exit(ToyThread *self, Handle lock)
{
    order[strlen(order)] = letter_of(&self->sync);
    assert_ok(toy_exit(self, lock));
}

static void enter_and_sign(ToyThread *self, Handle lock)
{
    toy_enter(self, lock);
    sign_and_exit(self, lock);
}

static void wait_and_sign(ToyThread *self, Handle lock)
{
    toy_enter(self, lock);
    wait_result = sync_wait(&self->sync, lock, 0);
    sign_and_exit(self, lock);
}

static void start_each(const char *letters, ToyBody body, Handle lock, SyncStatus settled)
{
    for (; *letters; letters++) {
        toy_start(thread_named(*letters), body, lock);
        toy_await(thread_named(*letters), settled);
    }
}

static void queue(const char *letters, Handle lock)
{
    start_each(letters, enter_and_sign, lock, SYNC_STATUS_BLOCKED);
}

static void put_to_wait(const char *letters, Handle lock)
{
    start_each(letters, wait_and_sign, lock, SYNC_STATUS_WAITING);
}

static void assert_order(const char *expected)
{
    for (const char *letter = expected; *letter; letter++)
        toy_join(thread_named(*letter));
    ck_assert_str_eq(order, expected);
}

typedef struct Ordering {
    int era;
    const char *knobs;
    const char *order;
} Ordering;

static Handle boot_for(const Ordering *ordering)
{
    boot_unbiased(ordering->era, ordering->knobs);
    return toy_new(&toy_class);
}

/* The first to get the lock lets two more queue up, so that both lists are in use. */
static void let_more_queue_and_sign(ToyThread *self, Handle lock)
{
    toy_enter(self, lock);
    if (!*order)
        queue("EF", lock);
    sign_and_exit(self, lock);
}

static const Ordering exits[] = {
    {8, "", "DCBFE"},
    {8, "QMode=1", "BCDEF"},
    {8, "QMode=2", "DFECB"},
    {8, "QMode=3", "DCBFE"},
    {8, "QMode=4", "DFECB"},
    {8, "ExitPolicy=1", "DCBFE"},
    {8, "SuccEnabled=0", "DCBFE"},
    {17, "", "DCBFE"},
    {25, "", "BCDEF"},
};

START_TEST(an_exit_wakes_by_the_queue_discipline)
{
    Handle lock = boot_for(&exits[_i]);
    toy_enter(ALICE, lock);
    start_each("BCD", let_more_queue_and_sign, lock, SYNC_STATUS_BLOCKED);
    ck_assert_str_eq(queue_letters(lock, MONITOR_CXQ), exits[_i].era == 25 ? "" : "DCB");
    ck_assert_str_eq(queue_letters(lock, MONITOR_ENTRY_LIST), exits[_i].era == 25 ? "BCD" : "");
    ck_assert_ptr_eq(BOB->sync.entering, monitor_of(lock));
    toy_young_collection(ALICE);
    toy_exit(ALICE, lock);
    assert_order(exits[_i].order);
}
END_TEST

static const Ordering notifies[] = {
    {8, "MoveNotifyee=0", "CBED"},
    {8, "MoveNotifyee=1", "BCED"},
    {8, "", "BECD"},
    {8, "MoveNotifyee=3", "EDBC"},
    {25, "", "DBCE"},
};

START_TEST(notify_moves_the_oldest_waiter_without_waking_it)
{
    Handle lock = boot_for(&notifies[_i]);
    put_to_wait("BC", lock);
    toy_enter(ALICE, lock);
    queue("D", lock);
    assert_ok(sync_notify(&ALICE->sync, lock));
    ck_assert_str_eq(queue_letters(lock, MONITOR_WAIT_SET), "C");
    ck_assert(BOB->status == SYNC_STATUS_BLOCKED && BOB->blocked);
    assert_ok(sync_notify(&ALICE->sync, lock));
    queue("E", lock);
    toy_exit(ALICE, lock);
    assert_order(notifies[_i].order);
}
END_TEST

static const Ordering notify_alls[] = {{8, "", "EDCB"}, {17, "", "BEDC"}, {25, "", "BCDE"}};

START_TEST(notify_all_differs_in_each_era)
{
    Handle lock = boot_for(&notify_alls[_i]);
    put_to_wait("BCDE", lock);
    toy_safepoint(ALICE);
    ck_assert_str_eq(queue_letters(lock, MONITOR_WAIT_SET), "BCDE");
    toy_enter(ALICE, lock);
    assert_ok(sync_notify_all(&ALICE->sync, lock));
    toy_exit(ALICE, lock);
    assert_order(notify_alls[_i].order);
}
END_TEST

static size_t choose_the_middle(SchedulerChoice choice, SyncThread *const *candidates, size_t count)
{
    ck_assert_int_eq(candidates[0]->waiting_on != NULL, choice == SCHEDULER_CHOOSE_NOTIFYEE);
    return count / 2;
}

static void leave_asleep(ParkEvent *event)
{
    (void)event;
}

START_TEST(a_scheduler_picks_the_notifyee_and_the_successor)
{
    Handle lock = boot_for(&exits[0]);
    put_to_wait("BCD", lock);
    toy_enter(ALICE, lock);
    queue("EFG", lock);

    /* It takes control once all the others sleep. */
    sync_set_scheduler(&(Scheduler){.unpark = leave_asleep, .choose = choose_the_middle});
    ck_assert(!sync_try_exit(&ALICE->sync, &ALICE->records[0]));
    toy_exit(ALICE, lock);
    ck_assert_int_eq(letter_of(inspect_monitor_successor(monitor_of(lock))), 'F');
    toy_enter(ALICE, lock);
    sync_notify(&ALICE->sync, lock);
    ck_assert_str_eq(queue_letters(lock, MONITOR_WAIT_SET), "BD");
}
END_TEST

START_TEST(a_timed_wait_gives_up_every_entry_and_gets_them_back)
{
    Handle lock = boot_for(&notify_alls[_i]);
    inflate_idle(ALICE, lock);
    toy_enter(ALICE, lock);
    toy_enter(ALICE, lock);
    queue("B", lock);
    while (!*order)
        assert_ok(sync_wait(&ALICE->sync, lock, 1));
    ck_assert_int_eq(monitor_of(lock)->recursions, 1);
    ck_assert_int_eq(ALICE->status, SYNC_STATUS_RUNNABLE);
    ck_assert_str_eq(queue_letters(lock, MONITOR_WAIT_SET), "");
    assert_order("B");
}
END_TEST

START_TEST(an_interrupt_ends_a_wait_unless_a_notify_came_first)
{
    bool notified = _i;
    Handle lock = boot_for(&exits[0]);
    put_to_wait("B", lock);
    toy_enter(ALICE, lock);
    if (notified)
        sync_notify(&ALICE->sync, lock);
    toy_interrupt(BOB);
    toy_await(BOB, SYNC_STATUS_BLOCKED);
    toy_exit(ALICE, lock);
    assert_order("B");
    ck_assert_int_eq(wait_result, notified ? SYNC_OK : SYNC_INTERRUPTED);
    ck_assert_int_eq(BOB->interrupted, notified);
}
END_TEST

START_TEST(misuse_has_a_named_result)
{
    Handle lock = boot_for(&exits[0]);
    ck_assert_int_eq(sync_wait(&ALICE->sync, lock, -1), SYNC_NEGATIVE_TIMEOUT);
    assert_state(lock, "unlocked");
    ck_assert_int_eq(sync_notify(&ALICE->sync, lock), SYNC_NOT_OWNER);
    assert_state(lock, "fat");

    toy_enter(ALICE, lock);
    ck_assert_int_eq(sync_wait(&BOB->sync, lock, 0), SYNC_NOT_OWNER);
    ck_assert_int_eq(sync_jni_exit(&BOB->sync, lock), SYNC_NOT_OWNER);
    toy_interrupt(ALICE);
    ck_assert_int_eq(sync_wait(&ALICE->sync, lock, 0), SYNC_INTERRUPTED);
    ck_assert(!ALICE->interrupted);

    monitor_of(lock)->recursions = INT32_MAX;
    ck_assert_int_eq(toy_enter(ALICE, lock), SYNC_RECURSION_OVERFLOW);
    monitor_of(lock)->recursions = 0;
    assert_ok(sync_jni_exit(&ALICE->sync, lock));
    ck_assert_int_eq(toy_exit(ALICE, lock), SYNC_NOT_OWNER);
}
END_TEST

START_TEST(a_detaching_thread_gives_up_its_jni_locks)
{
    Handle lock = boot_for(&exits[0]);
    sync_jni_enter(&ALICE->sync, lock);
    sync_jni_enter(&ALICE->sync, lock);
    queue("B", lock);
    sync_release_jni_locks(&ALICE->sync);
    assert_order("B");
}
END_TEST

START_TEST(spinning_learns_from_failure_and_from_success)
{
    Handle lock = boot_for(&exits[0]);
    sync_settings.knobs.fixed_spin = 0; /* Even on one processor. */
    sync_jni_enter(&ALICE->sync, lock);
    ObjectMonitor *monitor = monitor_of(lock);

    ALICE->blocked = true;
    ck_assert(!monitor_spin(&BOB->sync, monitor, LOCK_REASON_SPINS_FIRST));
    ck_assert_int_eq(monitor->spin_duration, 5000);
    ALICE->blocked = false;
    for (int expected = 4800; expected >= -200; expected -= 200) {
        ck_assert(!monitor_spin(&BOB->sync, monitor, LOCK_REASON_SPINS_FIRST));
        ck_assert_int_eq(monitor->spin_duration, expected > 0 ? expected : 0);
        ck_assert_ptr_null(monitor->successor);
    }

    sync_jni_exit(&ALICE->sync, lock);
    ck_assert(monitor_spin(&BOB->sync, monitor, LOCK_REASON_SPINS_FIRST));
    ck_assert_int_eq(monitor->spin_duration, 1100);
}
END_TEST

START_TEST(the_first_to_queue_finds_a_lock_that_was_dropped_without_a_wake_up)
{
    Handle lock = boot_for(&exits[0]);
    sync_settings.sync_flags = 0;
    sync_jni_enter(&ALICE->sync, lock);
    queue("BC", lock);
    ck_assert_ptr_eq(monitor_of(lock)->responsible, BOB);
    monitor_of(lock)->owner = MONITOR_NO_OWNER;
    assert_order("BC");
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {an_exit_wakes_by_the_queue_discipline, COUNT_OF(exits)},
        {notify_moves_the_oldest_waiter_without_waking_it, COUNT_OF(notifies)},
        {notify_all_differs_in_each_era, COUNT_OF(notify_alls)},
        {a_scheduler_picks_the_notifyee_and_the_successor, 1},
        {a_timed_wait_gives_up_every_entry_and_gets_them_back, COUNT_OF(notify_alls)},
        {an_interrupt_ends_a_wait_unless_a_notify_came_first, 2},
        {misuse_has_a_named_result, 1},
        {a_detaching_thread_gives_up_its_jni_locks, 1},
        {spinning_learns_from_failure_and_from_success, 1},
        {the_first_to_queue_finds_a_lock_that_was_dropped_without_a_wake_up, 1},
    };
    return fixture_run("monitor", tests, COUNT_OF(tests));
}
