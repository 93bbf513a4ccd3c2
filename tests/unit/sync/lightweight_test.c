/* Era 25. */
#include "tests/unit/sync/fixture.h"

static Handle locks[LOCK_STACK_CAPACITY + 1];

static void boot_with_locks(void)
{
    boot_biased(25);
    for (int i = 0; i < COUNT_OF(locks); i++)
        locks[i] = toy_new(&toy_class);
}

START_TEST(locking_clears_one_bit_and_a_hash_does_not_inflate)
{
    boot_with_locks();
    assert_mark(locks[0], 1);
    toy_enter(ALICE, locks[0]);
    toy_enter(ALICE, locks[0]);
    assert_mark(locks[0], 0);
    assert_state(locks[0], "thin");
    ck_assert_uint_eq(ALICE->sync.lock_stack.depth, 2);

    MarkWord hash = (MarkWord)sync_identity_hash(&BOB->sync, locks[0]);
    assert_mark(locks[0], hash << 11);
    toy_young_collection(BOB);
    ck_assert_ptr_eq(inspect_owner(*locks[0]), ALICE);
    toy_exit(ALICE, locks[0]);
    assert_mark(locks[0], hash << 11 | 0x08);
    toy_exit(ALICE, locks[0]);
    assert_mark(locks[0], hash << 11 | 0x09);
}
END_TEST

START_TEST(a_recursion_below_the_top_inflates)
{
    boot_with_locks();
    toy_enter(ALICE, locks[0]);
    toy_enter(ALICE, locks[0]);
    toy_enter(ALICE, locks[1]);
    toy_enter(ALICE, locks[0]);
    ck_assert_int_eq(monitor_of(locks[0])->recursions, 2);
    ck_assert_uint_eq(ALICE->sync.lock_stack.depth, 1);
    assert_state(locks[1], "thin");
}
END_TEST

START_TEST(a_full_lock_stack_inflates_its_oldest_lock)
{
    boot_with_locks();
    for (int i = 0; i < COUNT_OF(locks); i++)
        toy_enter(ALICE, locks[i]);
    for (int i = 0; i < COUNT_OF(locks); i++) {
        assert_state(locks[i], i == 0 ? "fat" : "thin");
        assert_ok(toy_exit(ALICE, locks[i]));
        assert_state(locks[i], i == 0 ? "fat" : "unlocked");
    }
}
END_TEST

START_TEST(a_contender_leaves_the_owner_anonymous)
{
    boot_with_locks();
    for (int i = 0; i < LOCK_STACK_CAPACITY; i++)
        toy_enter(ALICE, locks[i]);
    toy_start(BOB, enter_and_exit, locks[3]);
    toy_await(BOB, SYNC_STATUS_BLOCKED);
    ck_assert_uint_eq(monitor_of(locks[3])->owner, MONITOR_STAND_IN);
    ck_assert_ptr_eq(inspect_owner(*locks[3]), ALICE);

    /* That lock, and not the oldest, makes room for one more. */
    toy_enter(ALICE, locks[LOCK_STACK_CAPACITY]);
    assert_state(locks[0], "thin");
    ck_assert_uint_eq(monitor_of(locks[3])->owner, (MonitorOwner)ALICE);
    assert_ok(toy_exit(ALICE, locks[3]));
    toy_join(BOB);
}
END_TEST

START_TEST(a_call_that_throws_does_not_inflate)
{
    boot_with_locks();
    ck_assert_int_eq(sync_notify(&BOB->sync, locks[0]), SYNC_NOT_OWNER);
    assert_mark(locks[0], 1);
    toy_enter(ALICE, locks[0]);
    ck_assert_int_eq(sync_wait(&BOB->sync, locks[0], 1), SYNC_NOT_OWNER);
    assert_mark(locks[0], 0);
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {locking_clears_one_bit_and_a_hash_does_not_inflate, 1},
        {a_recursion_below_the_top_inflates, 1},
        {a_full_lock_stack_inflates_its_oldest_lock, 1},
        {a_contender_leaves_the_owner_anonymous, 1},
        {a_call_that_throws_does_not_inflate, 1},
    };
    return fixture_run("lightweight", tests, COUNT_OF(tests));
}
