#include "tests/unit/sync/fixture.h"

START_TEST(knobs_are_read_as_jdk_8_reads_them)
{
    SyncKnobs knobs = sync_settings.knobs;
    sync_knobs_parse(&knobs, "QMode=2:Bonus::PreSpin=0x20:Unknown=7:QMode=3:BonusB=-010:Pre=1:", NULL);
    ck_assert_int_eq(knobs.queue_mode, 2);
    ck_assert_int_eq(knobs.bonus, 1);
    ck_assert_int_eq(knobs.pre_spin, 32);
    ck_assert_int_eq(knobs.pre_spin_bonus, -8);
    ck_assert_int_eq(knobs.move_notifyee, 2);
}
END_TEST

START_TEST(report_settings_prints_the_knobs_given)
{
    char text[200] = "";
    FILE *report = fmemopen(text, sizeof text, "w");
    sync_knobs_parse(&sync_settings.knobs, "Penalty=5", report);
    sync_knobs_parse(&sync_settings.knobs, "QMode=1:ReportSettings", report);
    fclose(report);
    ck_assert_str_eq(text, "  SyncKnob: QMode 1(0)\n");
}
END_TEST

START_TEST(only_era_8_biases_by_default)
{
    ck_assert(sync_settings_defaults(8).use_biased_locking);
    ck_assert_int_eq(sync_settings_defaults(8).bias_startup_delay_ms, 4000);
    ck_assert(!sync_settings_defaults(17).use_biased_locking);
    ck_assert_int_eq(sync_settings_defaults(17).bias_startup_delay_ms, 0);
    ck_assert_ptr_null(era_of_release(11));
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {knobs_are_read_as_jdk_8_reads_them, 1},
        {report_settings_prints_the_knobs_given, 1},
        {only_era_8_biases_by_default, 1},
    };
    return fixture_run("settings", tests, COUNT_OF(tests));
}
