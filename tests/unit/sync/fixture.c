#include "tests/unit/sync/fixture.h"
#include "tests/unit/run_tests.h"

#include <stdlib.h>

void boot_biased(int era)
{
    sync_settings = sync_settings_defaults(era);
    sync_settings.use_biased_locking = true;
    toy_boot(TOY_THREADS);
    sync_enable_biasing(&ALICE->sync);
    toy_safepoint_count = 0;
}

void boot_unbiased(int era, const char *knobs)
{
    sync_settings = sync_settings_defaults(era);
    sync_settings.use_biased_locking = false;
    /* A responsible thread's timer may win it the lock out of turn, and tests want a fixed order. */
    sync_settings.sync_flags = SYNC_FLAG_NO_RESPONSIBLE;
    sync_knobs_parse(&sync_settings.knobs, knobs, NULL);
    toy_boot(TOY_THREADS);
}

void enter_and_exit(ToyThread *self, Handle handle)
{
    assert_ok(toy_enter(self, handle));
    assert_ok(toy_exit(self, handle));
}

void inflate_idle(ToyThread *self, Handle handle)
{
    assert_ok(sync_jni_enter(&self->sync, handle));
    assert_ok(sync_jni_exit(&self->sync, handle));
}

ObjectMonitor *monitor_of(Handle handle)
{
    assert_state(handle, "fat");
    return mark_monitor(mark_load(*handle));
}

char letter_of(const SyncThread *thread)
{
    return (char)('A' + ((const ToyThread *)thread - toy_threads));
}

const char *queue_letters(Handle handle, MonitorQueue queue)
{
    static char letters[TOY_THREADS + 1];
    SyncThread *threads[TOY_THREADS];
    size_t count = inspect_monitor_queue(monitor_of(handle), queue, threads, TOY_THREADS);
    for (size_t i = 0; i < count; i++)
        letters[i] = letter_of(threads[i]);
    letters[count] = '\0';
    return letters;
}

int fixture_run(const char *name, const Test *tests, int count)
{
    TCase *all = tcase_create(name);
    for (int i = 0; i < count; i++)
        tcase_add_loop_test(all, tests[i].test, 0, tests[i].rounds);

    return run_tests(name, all);
}
