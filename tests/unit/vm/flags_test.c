#include "vm/flags.h"

#include <stdlib.h>

#include "tests/unit/vm/harness.h"
#include "vm/launcher/flag_listing.h"

static const struct {
    const char *options, *flag;
    int64_t value;
} settings[] = {
    {"", "BiasedLockingStartupDelay", 4000},
    {"-XX:-UseBiasedLocking -XX:+UseBiasedLocking", "UseBiasedLocking", true},
    {"-XX:BiasedLockingBulkRebiasThreshold=0x20", "BiasedLockingBulkRebiasThreshold", 32},
    {"-XX:BiasedLockingDecayTime=010", "BiasedLockingDecayTime", 10},
    {"-XX:LockingEra=17", "UseBiasedLocking", false},
    {"-XX:+UseBiasedLocking -XX:LockingEra=17", "UseBiasedLocking", true},
    {"-XX:LockingEra=17", "BiasedLockingStartupDelay", 0},
    {"-XX:LockingEra=17 -XX:BiasedLockingStartupDelay=4000", "BiasedLockingStartupDelay", 4000},
    {"-XX:+UseHeavyMonitors", "UseBiasedLocking", false},
    {"-XX:-UseCompressedOops", "UseCompressedClassPointers", false},
    {"-XX:-UseCompressedOops -XX:LockingEra=17", "UseCompressedClassPointers", true},
    {"-Xmx40g", "UseCompressedOops", false},
    {"-Xmx1G -XX:MaxHeapSize=64m", "MaxHeapSize", 64 * FLAG_MB},
    {"-Xms1t", "MaxHeapSize", 1024 * FLAG_GB},
    {"-Xmn33554432", "NewSize", 32 * FLAG_MB},
    {"-Xss204801", "ThreadStackSize", 201},
    {"-Xss0", "ThreadStackSize", 1024},
    {"-XX:ActiveProcessorCount=7", "ActiveProcessorCount", 7},
    {"-noverify", "BytecodeVerificationRemote", false},
    {"-Xverify:none -Xverify:all", "BytecodeVerificationLocal", true},
    {"-Xrs", "ReduceSignalUsage", true},
    {"-XX:+UnlockDiagnosticVMOptions -XX:+PrintBiasedLockingStatistics", "PrintBiasedLockingStatistics",
     true},
    {"-XX:+Nonsense -Xnonsense -XX:+IgnoreUnrecognizedVMOptions", "IgnoreUnrecognizedVMOptions", true},
    {"-server -Xint -Xshare:off -XX:+UseSerialGC -XX:-TieredCompilation -XX:-EliminateLocks", "hashCode", 5},
    {"-XX:+UseG1GC -XX:-PrintWarnings", "PrintWarnings", false},
};

START_TEST(sets_the_flag_in_silence)
{
    ck_assert(parse(settings[_i].options));
    ck_assert_int_eq(flag_number(flag_find(settings[_i].flag)), settings[_i].value);
    ck_assert_str_eq(said(), "");
}

typedef struct {
    const char *options, *message;
} Answer;

static const Answer refusals[] = {
    {"-XX:+NoSuchFlag", "Unrecognized VM option 'NoSuchFlag'\nsyncvm --help-extra"},
    {"-XX:+UseBiasLocking", "Did you mean -XX:-UseBiasedLocking?"},
    {"-XX:biasedlockingstartupdelay=0", "Did you mean -XX:BiasedLockingStartupDelay=N?"},
    {"-XX:QMode=2", "Write -XX:SyncKnobs=QMode=2"},
    {"-XX:Knob_MoveNotifyee=0", "Write -XX:SyncKnobs=MoveNotifyee=0"},
    {"-XX:-UseBiasedLocking=false",
     "takes no value: -XX:+UseBiasedLocking turns it on, and -XX:-UseBiasedLocking"},
    {"-XX:UseBiasedLocking=false", "Missing +/- setting for VM option"},
    {"-XX:+BiasedLockingStartupDelay=0", "Write it as -XX:BiasedLockingStartupDelay=0"},
    {"-XX:BiasedLockingStartupDelay=4s", "Improperly specified VM option 'BiasedLockingStartupDelay=4s'"},
    {"-XX:BiasedLockingStartupDelay", "Write it as -XX:BiasedLockingStartupDelay=N"},
    {"-XX:LockTraceFile", "Write it as -XX:LockTraceFile=TEXT"},
    {"-XX:MaxTenuringThreshold=17", "outside the allowed range [ 0 ... 16 ]"},
    {"-XX:ExploreRuns=99999999999999999999", "Improperly specified"},
    {"-XX:+PrintBiasedLockingStatistics -XX:+UnlockDiagnosticVMOptions", "The unlock option must precede"},
    {"-XX:LockingEra=11", "choose 8, 17 or 25"},
    {"-XX:+ExploreSchedules -XX:ReplaySchedule=s", "give only one"},
    {"-xx:+TraceLocking", "A flag starts with -XX:"},
    {"-Xmx12q", "Invalid maximum heap size: -Xmx12q"},
    {"-Xmx9999999t", "Invalid maximum heap size"},
    {"-Xmx512", "Too small maximum heap"},
    {"-Xms64m -Xmx32m", "Initial heap size set to a larger value"},
    {"-Xss2g", "The most is 1g"},
    {"-Xss1k", "Specify at least 136k"},
    {"-javaagent:a.jar", "no JVMTI"},
    {"-XX:+\033[2J", "'\\x1b[2J'"},
};

START_TEST(refuses_with_the_cause)
{
    ck_assert(!parse(refusals[_i].options));
    assert_contains(said(), refusals[_i].message);
}

static const Answer warnings[] = {
    {"-XX:+UseSpinning", "-XX:+UseSpinning has no effect here: spinning has been adaptive"},
    {"-XX:-UseSpinning", "-XX:SyncKnobs=SpinLimit=0"},
    {"-XX:PreBlockSpin=10", "-XX:SyncKnobs=PreSpin=10"},
    {"-XX:+UseG1GC", "one collector"},
    {"-XX:TieredStopAtLevel=1", "only interprets"},
    {"-Xmixed", "only interprets"},
    {"-Xlog:biasedlocking=trace", "-XX:+TraceLocking"},
    {"-XX:SyncKnobs=qmode=2", "it is spelt QMode"},
    {"-XX:SyncKnobs=QMode=1:Speed=9", "no knob called 'Speed'"},
    {"-XX:SyncKnobs=QMode=1,PreSpin=2", "colons separate knobs"},
    {"-XX:SyncKnobs=Verbose", "Verbose has no effect"},
    {"-XX:+MonitorInUseLists", "no effect here"},
    {"-XX:ExploreRuns=5", "no effect without -XX:+ExploreSchedules"},
    {"-XX:LockTraceFilter=all", "no effect without -XX:+TraceLocking"},
    {"-XX:LockingEra=17 -XX:+TraceBiasedLocking", "JDK 9 dropped it"},
    {"-XX:GuaranteedAsyncDeflationInterval=0", "no effect in era 8"},
    {"-XX:LockingEra=17 -XX:MonitorBound=9", "JDK 15 dropped it"},
};

START_TEST(goes_on_with_a_warning)
{
    ck_assert(parse(warnings[_i].options));
    assert_contains(said(), warnings[_i].message);
}

START_TEST(a_flag_that_its_era_lacks_is_undone)
{
    ck_assert(parse("-XX:+UseBiasedLocking -XX:SyncKnobs=QMode=2 -XX:LockingEra=25"));
    assert_contains(said(), "UseBiasedLocking has no effect in era 25: JDK 18 dropped");
    assert_contains(said(), "SyncKnobs has no effect in era 25: JDK 12 dropped");
    ck_assert(!flags.use_biased_locking);
    ck_assert_ptr_null(flags.sync_knobs);
}

START_TEST(every_default_is_in_range_and_every_row_is_found)
{
    for (const Flag *flag = flag_table; flag < flag_table + flag_count; flag++) {
        ck_assert_ptr_eq(flag_find(flag->name), flag);
        if (flag->type != FLAG_TEXT)
            ck_assert_msg(flag->min <= flag_number(flag) && flag_number(flag) <= flag->max, "%s", flag->name);
    }
}

START_TEST(final_values_come_with_their_origins)
{
    setenv("JAVA_TOOL_OPTIONS", "-XX:hashCode=2", 1);
    ck_assert(parse("-XX:SyncKnobs=QMode=2 -XX:+UseHeavyMonitors"));
    char *listing;
    size_t length;
    FILE *out = open_memstream(&listing, &length);
    flag_listing_print_values(out);
    fclose(out);
    const char *row = "%9s %-40s = %-41s {product} {%s}\n";
    assert_contains(listing, text_format(row, "intx", "hashCode", "2", "environment"));
    assert_contains(listing, text_format(row, "ccstr", "SyncKnobs", "QMode=2", "command line"));
    assert_contains(listing, text_format(row, "bool", "UseBiasedLocking", "false", "ergonomic"));
    assert_contains(listing, text_format(row, "bool", "TraceLocking", "false", "default"));
    free(listing);
}

int main(void)
{
    TCase *tests = tcase_create("flags");
    tcase_add_loop_test(tests, sets_the_flag_in_silence, 0, COUNT_OF(settings));
    tcase_add_loop_test(tests, refuses_with_the_cause, 0, COUNT_OF(refusals));
    tcase_add_loop_test(tests, goes_on_with_a_warning, 0, COUNT_OF(warnings));
    tcase_add_test(tests, a_flag_that_its_era_lacks_is_undone);
    tcase_add_test(tests, every_default_is_in_range_and_every_row_is_found);
    tcase_add_test(tests, final_values_come_with_their_origins);
    return harness_run("flags", tests);
}
