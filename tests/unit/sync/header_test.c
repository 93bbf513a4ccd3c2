/* Thin locks, inflation and deflation: wherever the header goes, its hash and age go with it. */
#include "tests/unit/sync/fixture.h"

#include "sync/monitor_pool.h"

static Handle boot_with_lock(int era)
{
    boot_unbiased(era, "");
    return toy_new(&toy_class);
}

static MarkWord hash_of(ToyThread *self, Handle handle)
{
    return (MarkWord)sync_identity_hash(&self->sync, handle);
}

START_TEST(a_thin_lock_displaces_the_header_to_its_oldest_record)
{
    Handle lock = boot_with_lock(8);
    MarkWord header = hash_of(ALICE, lock) << 8 | 1;
    assert_mark(lock, header);

    toy_enter(ALICE, lock);
    toy_enter(ALICE, lock);
    assert_mark(lock, (MarkWord)&ALICE->records[0]);
    ck_assert_uint_eq(ALICE->records[0].displaced, header);
    ck_assert_uint_eq(ALICE->records[1].displaced, 0);
    ck_assert_ptr_eq(inspect_owner(*lock), ALICE);

    ck_assert_uint_eq(hash_of(ALICE, lock), header >> 8);
    assert_ok(sync_notify(&ALICE->sync, lock));
    ck_assert(sync_holds_lock(&ALICE->sync, lock) && !sync_holds_lock(&BOB->sync, lock));
    toy_exit(ALICE, lock);
    assert_mark(lock, (MarkWord)&ALICE->records[0]);
    toy_exit(ALICE, lock);
    assert_mark(lock, header);
}
END_TEST

START_TEST(a_first_hash_inflates_a_held_lock)
{
    Handle lock = boot_with_lock(8);
    toy_enter(ALICE, lock);
    MarkWord hash = hash_of(_i == 0 ? ALICE : BOB, lock);

    ObjectMonitor *monitor = monitor_of(lock);
    assert_mark(lock, (MarkWord)monitor + 2);
    ck_assert_uint_eq(monitor->header, hash << 8 | 1);
    ck_assert_ptr_eq(inspect_monitor_owner_record(monitor), &ALICE->records[0]);
    ck_assert_ptr_eq(inspect_owner(*lock), ALICE);

    toy_safepoint(BOB);
    assert_ok(toy_exit(ALICE, lock));
    assert_state(lock, "fat");
    toy_safepoint(BOB);
    assert_mark(lock, hash << 8 | 1);
}
END_TEST

START_TEST(thin_recursions_never_reach_the_monitor)
{
    Handle lock = boot_with_lock(8);
    toy_enter(ALICE, lock);
    toy_enter(ALICE, lock);
    hash_of(BOB, lock);
    toy_enter(ALICE, lock);

    ObjectMonitor *monitor = monitor_of(lock);
    ck_assert_uint_eq(ALICE->records[2].displaced, 3);
    ck_assert_uint_eq(monitor->owner, (MonitorOwner)ALICE);
    ck_assert_int_eq(monitor->recursions, 1);
    for (int held = 3; held > 0; held--) {
        ck_assert_ptr_eq(inspect_owner(*lock), ALICE);
        assert_ok(toy_exit(ALICE, lock));
    }
    ck_assert_ptr_null(inspect_owner(*lock));
}
END_TEST

START_TEST(age_grows_wherever_the_header_is)
{
    Handle unlocked = boot_with_lock(_i == 0 ? 8 : 25), thin = toy_new(&toy_class), fat = toy_new(&toy_class);
    toy_enter(ALICE, thin);
    sync_jni_enter(&ALICE->sync, fat);
    for (unsigned age = 1; age <= 16; age++) {
        toy_young_collection(ALICE);
        unsigned expected = age < 15 ? age : 15;
        assert_mark(unlocked, expected << 3 | 1);
        ck_assert_uint_eq(sync_age(mark_load(*thin)), expected);
        ck_assert_uint_eq(monitor_of(fat)->header, expected << 3 | 1);
    }
    toy_exit(ALICE, thin);
    assert_mark(thin, 0x79);
    ck_assert_ptr_eq(inspect_monitor_object(monitor_of(fat)), *fat);
}
END_TEST

static MarkWord as_hash(MarkWord bits)
{
    return bits & INT32_MAX ? bits & INT32_MAX : 0xBAD;
}

START_TEST(the_hash_flag_picks_the_source)
{
    Handle first = boot_with_lock(8), second = toy_new(&toy_class);
    MarkWord at[] = {(MarkWord)*first, (MarkWord)*second};
    const MarkWord expected[][2] = {
        {1422014746, 456328559}, /* 1234567 times 16807, once and twice, modulo 2^31 - 1 */
        {as_hash(at[0] >> 3 ^ at[0] >> 8), as_hash(at[1] >> 3 ^ at[1] >> 8)},
        {1, 1},
        {1, 2},
        {as_hash(at[0]), as_hash(at[1])},
    };
    sync_settings.hash_code = _i;
    ck_assert_uint_eq(hash_of(ALICE, first), expected[_i][0]);
    ck_assert_uint_eq(hash_of(ALICE, second), expected[_i][1]);
    toy_young_collection(ALICE);
    ck_assert_int_eq(sync_try_identity_hash(*first), expected[_i][0]);
}
END_TEST

START_TEST(heavy_monitors_make_every_lock_fat)
{
    sync_settings.use_heavy_monitors = true;
    toy_boot(TOY_THREADS);
    sync_enable_biasing(&ALICE->sync);
    Handle lock = toy_new(&toy_class);
    assert_mark(lock, 1);
    enter_and_exit(ALICE, lock);
    assert_state(lock, "fat");
}
END_TEST

START_TEST(a_thread_refills_its_monitors_in_growing_batches)
{
    boot_unbiased(8, "");
    /* 32, then 49, then the 46 that are left of the first block, then 112 of the second. */
    const size_t circulation_after[] = {32, 81, 127, 239};
    size_t inflated = 0;
    for (int refill = 0; refill < COUNT_OF(circulation_after); refill++) {
        for (; inflated < circulation_after[refill]; inflated++) {
            inflate_idle(ALICE, toy_new(&toy_class));
            ck_assert_uint_eq(monitor_pool_circulation(), circulation_after[refill]);
        }
    }
    inflate_idle(BOB, toy_new(&toy_class));
    toy_safepoint(ALICE);
    ck_assert_ptr_null(monitor_pool_in_use());
    sync_thread_detach(&BOB->sync);
    ck_assert_uint_eq(monitor_pool_circulation(), 0);
}
END_TEST

START_TEST(going_past_the_monitor_bound_deflates)
{
    Handle first = boot_with_lock(8);
    sync_settings.monitor_bound = 40;
    inflate_idle(ALICE, first);
    for (int i = 1; i < 32; i++)
        inflate_idle(ALICE, toy_new(&toy_class));
    assert_state(first, "fat");
    inflate_idle(ALICE, toy_new(&toy_class));
    assert_mark(first, 1);
}
END_TEST

START_TEST(later_eras_keep_an_idle_monitor_but_not_its_object)
{
    Handle kept = boot_with_lock(_i == 0 ? 17 : 25), dropped = toy_new(&toy_class);
    inflate_idle(ALICE, kept);
    inflate_idle(ALICE, dropped);
    *dropped = NULL;
    toy_full_collection(ALICE);

    ck_assert_ptr_eq(monitor_pool_in_use(), monitor_of(kept));
    ck_assert_ptr_null(monitor_of(kept)->next);
    ck_assert_ptr_eq(monitor_of(kept)->object, *kept);
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {a_thin_lock_displaces_the_header_to_its_oldest_record, 1},
        {a_first_hash_inflates_a_held_lock, 2},
        {thin_recursions_never_reach_the_monitor, 1},
        {age_grows_wherever_the_header_is, 2},
        {the_hash_flag_picks_the_source, 5},
        {heavy_monitors_make_every_lock_fat, 1},
        {a_thread_refills_its_monitors_in_growing_batches, 1},
        {going_past_the_monitor_bound_deflates, 1},
        {later_eras_keep_an_idle_monitor_but_not_its_object, 2},
    };
    return fixture_run("header", tests, COUNT_OF(tests));
}
