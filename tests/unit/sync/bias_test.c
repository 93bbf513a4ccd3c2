#include "tests/unit/sync/fixture.h"

#define BIASED_TO(thread, epoch) ((MarkWord)(thread) | (epoch) << 8 | 5)

static Handle biased_to(ToyThread *owner)
{
    Handle lock = toy_new(&toy_class);
    enter_and_exit(owner, lock);
    return lock;
}

static void count_revocations(int count)
{
    for (int i = 0; i < count; i++)
        sync_holds_lock(&ALICE->sync, biased_to(ALICE));
}

START_TEST(only_objects_made_after_the_delay_are_biasable)
{
    toy_boot(TOY_THREADS);
    Handle early = toy_new(&toy_class);
    sync_enable_biasing(&ALICE->sync);
    BiasClass late_class;
    bias_class_init(&late_class, false);

    assert_mark(early, 1);
    assert_mark(toy_new(&toy_class), 5);
    assert_mark(toy_new(&late_class), 5);
    assert_mark(toy_new(&toy_array_class), 1);
}
END_TEST

START_TEST(the_first_locker_keeps_the_bias_and_the_age)
{
    boot_biased(8);
    Handle lock = toy_new(&toy_class);
    toy_young_collection(ALICE);
    assert_mark(lock, 0x0d);
    toy_enter(ALICE, lock);
    assert_mark(lock, BIASED_TO(ALICE, 0) | 0x08);
    ck_assert_ptr_eq(inspect_owner(*lock), ALICE);
    enter_and_exit(ALICE, lock);
    toy_exit(ALICE, lock);
    assert_mark(lock, BIASED_TO(ALICE, 0) | 0x08);
    ck_assert_ptr_null(inspect_owner(*lock));
}
END_TEST

START_TEST(an_idle_or_dead_owner_loses_its_bias_at_a_safepoint)
{
    boot_biased(8);
    Handle lock = biased_to(ALICE);
    if (_i == 1)
        sync_thread_detach(&ALICE->sync);
    toy_enter(BOB, lock);
    assert_mark(lock, (MarkWord)&BOB->records[0]);
    toy_exit(BOB, lock);
    assert_mark(lock, 1);
    ck_assert_int_eq(toy_safepoint_count, 1);
    ck_assert_int_eq(toy_class.revocation_count, 1);
}
END_TEST

START_TEST(a_new_thread_at_a_dead_ones_address_inherits_its_bias)
{
    boot_biased(8);
    Handle lock = biased_to(BOB);
    sync_thread_detach(&BOB->sync);
    sync_thread_attach(&BOB->sync, BOB->records, sizeof BOB->records);
    enter_and_exit(BOB, lock);
    assert_mark(lock, BIASED_TO(BOB, 0));
    ck_assert_int_eq(toy_safepoint_count, 0);
}
END_TEST

START_TEST(a_held_bias_becomes_a_thin_lock_on_the_oldest_record)
{
    boot_biased(8);
    Handle lock = toy_new(&toy_class);
    toy_young_collection(ALICE);
    toy_enter(ALICE, lock);
    toy_enter(ALICE, lock);
    ToyThread *asker = _i == 0 ? ALICE : BOB;

    ck_assert_int_eq(sync_holds_lock(&asker->sync, lock), asker == ALICE);
    ck_assert_int_eq(toy_safepoint_count, asker == ALICE ? 1 : 2);
    assert_mark(lock, (MarkWord)&ALICE->records[0]);
    ck_assert_uint_eq(ALICE->records[0].displaced, 0x09);
    ck_assert_uint_eq(ALICE->records[1].displaced, 0);
    toy_exit(ALICE, lock);
    toy_exit(ALICE, lock);
    assert_mark(lock, 0x09);
}
END_TEST

START_TEST(an_anonymous_bias_goes_uncounted_and_without_a_safepoint)
{
    boot_biased(8);
    Handle lock = toy_new(&toy_class);
    ck_assert(!sync_holds_lock(&ALICE->sync, lock));
    assert_mark(lock, 1);
    ck_assert_int_eq(toy_safepoint_count + toy_class.revocation_count, 0);
}
END_TEST

START_TEST(the_twentieth_revocation_starts_a_new_epoch)
{
    boot_biased(_i == 0 ? 8 : 17);
    Handle held = toy_new(&toy_class), idle = biased_to(ALICE), asked = biased_to(ALICE);
    Handle twentieth = biased_to(ALICE);
    toy_enter(CAROL, held);
    count_revocations(19);
    ck_assert_uint_eq(toy_class.prototype, 5);

    toy_enter(BOB, twentieth);
    ck_assert_uint_eq(toy_class.prototype, 0x105);
    assert_mark(twentieth, _i == 0 ? BIASED_TO(BOB, 1) : (MarkWord)&BOB->records[0]);
    assert_mark(held, BIASED_TO(CAROL, 1));
    assert_mark(idle, BIASED_TO(ALICE, 0));

    enter_and_exit(BOB, idle);
    assert_mark(idle, BIASED_TO(BOB, 1));
    sync_holds_lock(&BOB->sync, asked);
    assert_mark(asked, 1);
    ck_assert_int_eq(toy_safepoint_count, 1);
    ck_assert_int_eq(toy_class.revocation_count, 20);
}
END_TEST

START_TEST(the_fortieth_revocation_ends_biasing_for_the_class)
{
    boot_biased(8);
    count_revocations(39);
    Handle held = toy_new(&toy_class), idle = biased_to(ALICE);
    toy_enter(CAROL, held);
    count_revocations(1);

    assert_mark(toy_new(&toy_class), 1);
    assert_mark(held, (MarkWord)&CAROL->records[0]);
    assert_mark(idle, BIASED_TO(ALICE, 1));
    enter_and_exit(ALICE, idle);
    assert_mark(idle, 1);
    ck_assert_int_eq(toy_safepoint_count, 2);
}
END_TEST

START_TEST(a_decayed_count_rebiases_again_and_the_epoch_wraps)
{
    boot_biased(8);
    sync_settings.bias_decay_time_ms = 0;
    for (MarkWord epoch = 1; epoch <= 5; epoch++) {
        count_revocations(20);
        ck_assert_uint_eq(toy_class.prototype, epoch % 4 << 8 | 5);
    }
}
END_TEST

START_TEST(a_full_collection_resets_only_idle_biases)
{
    boot_biased(8);
    Handle idle = biased_to(ALICE), held = toy_new(&toy_class), revoked = biased_to(ALICE);
    Handle array = toy_new(&toy_array_class), hashed = toy_new(&toy_array_class);
    toy_enter(ALICE, held);
    sync_holds_lock(&ALICE->sync, revoked);
    MarkWord hash = (MarkWord)sync_identity_hash(&ALICE->sync, hashed);
    toy_young_collection(ALICE);
    toy_full_collection(ALICE);

    assert_mark(idle, 5);
    assert_mark(held, BIASED_TO(ALICE, 0) | 0x08);
    assert_mark(revoked, 0x09);
    assert_mark(array, 1);
    assert_mark(hashed, hash << 8 | 0x09);
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {only_objects_made_after_the_delay_are_biasable, 1},
        {the_first_locker_keeps_the_bias_and_the_age, 1},
        {an_idle_or_dead_owner_loses_its_bias_at_a_safepoint, 2},
        {a_new_thread_at_a_dead_ones_address_inherits_its_bias, 1},
        {a_held_bias_becomes_a_thin_lock_on_the_oldest_record, 2},
        {an_anonymous_bias_goes_uncounted_and_without_a_safepoint, 1},
        {the_twentieth_revocation_starts_a_new_epoch, 2},
        {the_fortieth_revocation_ends_biasing_for_the_class, 1},
        {a_decayed_count_rebiases_again_and_the_epoch_wraps, 1},
        {a_full_collection_resets_only_idle_biases, 1},
    };
    return fixture_run("bias", tests, COUNT_OF(tests));
}
