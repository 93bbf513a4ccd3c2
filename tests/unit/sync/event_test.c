#include "tests/unit/sync/fixture.h"

#include <string.h>

static char story[4096];

/* Spinning, parking and waking depend on timing and on the number of processors. */
static void tell(const LockEvent *event)
{
    if (event->kind == LOCK_EVENT_SPIN || event->kind == LOCK_EVENT_PARK || event->kind == LOCK_EVENT_WAKE)
        return;
    char other[2] = {0}, sentence[200];
    if (event->other)
        other[0] = letter_of(event->other);
    lock_event_describe(event, event->other ? other : NULL, sentence, sizeof sentence);
    size_t used = strlen(story);
    snprintf(story + used, sizeof story - used, "%c %s %s>%s: %s\n", letter_of(event->thread),
             lock_event_kind_name(event->kind), lock_state_name(lock_state_of(event->mark_before)),
             lock_state_name(lock_state_of(event->mark_after)), sentence);
}

START_TEST(a_lock_tells_its_whole_life)
{
    boot_biased(8);
    sync_set_event_hook(tell);
    Handle lock = toy_new(&toy_class);
    toy_enter(ALICE, lock);
    toy_start(BOB, enter_and_exit, lock);
    toy_await(BOB, SYNC_STATUS_BLOCKED);
    toy_exit(ALICE, lock);
    toy_join(BOB);
    toy_safepoint(ALICE);
    ck_assert_str_eq(story,
                     "A enter biasable>biased: first locker: CAS put its address in the mark\n"
                     "B revoke-request biased>biased: monitorenter needs another thread's bias gone: every "
                     "thread stops at a "
                     "safepoint\n"
                     "B revoke biased>thin: A holds the lock: its oldest lock record makes it a thin lock\n"
                     "B inflating thin>inflating: A holds it\n"
                     "B inflate inflating>fat: A holds it\n"
                     "B enqueue fat>fat: A holds it: pushed on the front of the cxq\n"
                     "A exit fat>fat: cxq moved to the EntryList; wakes B (QMode=0)\n"
                     "B enter fat>fat: it won the monitor and left the queue\n"
                     "B exit fat>fat: nobody is queued\n"
                     "A deflate fat>unlocked: idle at a safepoint: the header goes back into the object\n");
}
END_TEST

static void assert_remark(ToyThread *self, Handle lock, const char *remark)
{
    *story = '\0';
    enter_and_exit(self, lock);
    ck_assert_msg(strstr(story, remark), "no \"%s\" in:\n%s", remark, story);
}

START_TEST(a_thin_entry_says_why_it_is_not_biased)
{
    toy_boot(TOY_THREADS);
    sync_set_event_hook(tell);
    Handle early = toy_new(&toy_class);
    assert_remark(ALICE, early, "(not biased: made in the first 4000 ms)");
    sync_enable_biasing(&ALICE->sync);
    assert_remark(ALICE, early, "made before biasing began");
    assert_remark(ALICE, toy_new(&toy_array_class), "arrays never are");

    Handle lock = toy_new(&toy_class);
    enter_and_exit(ALICE, lock);
    assert_remark(BOB, lock, "has just been revoked");
    sync_identity_hash(&ALICE->sync, lock);
    assert_remark(ALICE, lock, "it has an identity hash");
    toy_class.prototype = MARK_UNLOCKED;
    assert_remark(ALICE, toy_new(&toy_class), "its class was bulk revoked");
    sync_settings.use_biased_locking = false;
    assert_remark(ALICE, lock, "UseBiasedLocking is off");
}
END_TEST

START_TEST(a_sentence_is_cut_to_fit_and_names_are_not_expanded)
{
    char sentence[10];
    LockEvent event = {.reason = LOCK_REASON_CONTENDED};
    ck_assert_uint_eq(lock_event_describe(&event, "@$#%", sentence, sizeof sentence), 9);
    ck_assert_str_eq(sentence, "@$#% hold");
    ck_assert_str_eq(lock_reason_name(event.reason), "CONTENDED");
}
END_TEST

int main(void)
{
    const Test tests[] = {
        {a_lock_tells_its_whole_life, 1},
        {a_thin_entry_says_why_it_is_not_biased, 1},
        {a_sentence_is_cut_to_fit_and_names_are_not_expanded, 1},
    };
    return fixture_run("event", tests, COUNT_OF(tests));
}
