#include "tests/unit/sync/fixture.h"

START_TEST(an_event_holds_one_permit_at_most)
{
    ParkEvent event = {0};
    ck_assert(!park(&event, 0));
    unpark(&event);
    unpark(&event);
    ck_assert(park(&event, PARK_FOREVER));
    ck_assert(!park(&event, 1));
    unpark(&event);
    park_event_clear(&event);
    ck_assert(!park(&event, -1));
}
END_TEST

static void park_almost_for_ever(ToyThread *self, Handle unused)
{
    (void)unused;
    ck_assert(park(&self->sync.monitor_event, PARK_FOREVER - 1));
}

START_TEST(a_huge_timeout_does_not_overflow)
{
    ck_assert_int_eq(park_timeout_from_millis(INT64_MAX / 1000), PARK_FOREVER);
    ck_assert_int_eq(park_timeout_from_millis(3), 3000000);
    toy_start(BOB, park_almost_for_ever, NULL);
    toy_await(BOB, SYNC_STATUS_RUNNABLE);
    unpark(&BOB->sync.monitor_event);
    toy_join(BOB);
}
END_TEST

int main(void)
{
    const Test tests[] = {{an_event_holds_one_permit_at_most, 1}, {a_huge_timeout_does_not_overflow, 1}};
    return fixture_run("park", tests, COUNT_OF(tests));
}
