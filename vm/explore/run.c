#include "vm/explore/run.h"

#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/safepoint.h"
#include "vm/explore/explain.h"
#include "vm/explore/place.h"
#include "vm/flags.h"
#include "vm/lifecycle.h"
#include "vm/observe/escape.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

RunPlan run_plan;
bool run_is_live;

/* Text that was cut to fit must not end inside a character. */
static void trim_to_character(char *text, size_t length)
{
    while (length > 0 && (text[length - 1] & 0xC0) == 0x80)
        length--;
    text[length - (length > 0 && (text[length - 1] & 0x80))] = '\0';
}

void run_decide(Verdict verdict, uint64_t signature, const char *format, ...)
{
    Outcome *outcome = run_plan.outcome;
    if (outcome->is_decided)
        return;
    va_list arguments;
    va_start(arguments, format);
    if (vsnprintf(outcome->summary, sizeof outcome->summary, format, arguments) >=
        (int)sizeof outcome->summary)
        trim_to_character(outcome->summary, sizeof outcome->summary - 1);
    va_end(arguments);
    outcome->verdict = verdict;
    outcome->signature = signature;
    outcome->is_decided = true;
}

void run_note_uncaught(Thread *thread, const Object *exception)
{
    static LibraryField message_field = LIBRARY_FIELD("java/lang/Throwable", "detailMessage");
    Class *class = object_class(exception);
    Buffer text = {0};
    place_print_thread(&text, thread);
    buffer_append_text(&text, " ended with ");
    escape_for_terminal(&text, class_external_name(class));
    const Object *message = library_get(exception, &message_field);
    if (message) {
        char *plain = string_to_utf8(message);
        buffer_append_text(&text, ": ");
        escape_for_terminal(&text, plain);
        free(plain);
    }
    run_decide(VERDICT_EXCEPTION, class->name->hash, "%s", buffer_text(&text));
    buffer_free(&text);
}

/* DestroyJavaVM, which only waits for the others, counts as a service. */
static bool keeps_program_alive(const Actor *actor)
{
    return actor->state != ACTOR_NEW && !actor->thread->is_daemon && !actor->thread->is_service;
}

bool run_is_at_standstill(void)
{
    for (size_t i = 0; i < live_actors.count; i++) {
        const Actor *each = live_actors.items[i];
        if (keeps_program_alive(each) && (each->state != ACTOR_BLOCKED || actor_is_timed(each)))
            return false;
    }
    return true;
}

/* Waiting for its next task, as opposed to waiting inside one. */
static bool is_idle_worker(const Thread *thread)
{
    static const char *const idle_loops[][2] = {{"java/util/concurrent/ThreadPoolExecutor", "getTask"},
                                                {"java/util/concurrent/ForkJoinPool", "awaitWork"},
                                                {"java/util/TimerThread", "mainLoop"}};
    if (thread->status == THREAD_BLOCKED)
        return false;
    for (const Frame *frame = frame_skip_entries(thread->frame); frame && !frame->method->holder->is_program;
         frame = frame_caller(frame))
        for (size_t i = 0; i < COUNT_OF(idle_loops); i++)
            if (symbol_equals(frame->method->holder->name, idle_loops[i][0]) &&
                symbol_equals(frame->method->name, idle_loops[i][1]))
                return true;
    return false;
}

void run_note_standstill(void)
{
    size_t stuck = 0;
    uint64_t places = 0;
    for (size_t i = 0; i < live_actors.count; i++) {
        const Actor *each = live_actors.items[i];
        if (keeps_program_alive(each) && !is_idle_worker(each->thread)) {
            stuck++;
            places |= UINT64_C(1) << (place_key(place_of(each->thread)) >> 1) % 64;
        }
    }
    if (stuck > 0)
        run_decide(VERDICT_DEADLOCK, places, "%zu thread%s blocked for ever", stuck,
                   stuck == 1 ? " is" : "s are");
    else
        run_decide(VERDICT_NO_FAILURE, 0, "only idle workers are left");
}

void run_end(void)
{
    Thread *thread = current_thread;
    run_is_live = false;
    if (run_plan.is_quiet) {
        if (run_plan.epilogue)
            run_plan.epilogue(thread);
        _exit(0);
    }
    if (thread->region != REGION_VM)
        safe_region_leave(thread);
    const Outcome *outcome = run_plan.outcome;
    if (outcome->verdict == VERDICT_DEADLOCK || outcome->verdict == VERDICT_EXCEPTION)
        explain_failure(thread, outcome->verdict, outcome->summary);
    lifecycle_halt(thread, run_plan.epilogue(thread));
}

/* Whatever the running thread was doing, it does not go on, so this may read its frames. */
static void time_out(int number)
{
    (void)number;
    const char *class = NULL, *method = NULL;
    for (size_t i = 0; i < live_actors.count; i++) {
        const Thread *thread = live_actors.items[i]->thread;
        if (thread->region == REGION_NATIVE && thread->frame && thread->frame->method) {
            class = thread->frame->method->holder->name->text;
            method = thread->frame->method->name->text;
        }
    }
    int seconds = (int)flags.explore_timeout_s;
    if (method)
        run_decide(VERDICT_UNDECIDED, 0,
                   "after %d s the program still waits in the native method %s.%s, for something outside the "
                   "scheduler's control",
                   seconds, class, method);
    else
        run_decide(VERDICT_UNDECIDED, 0, "a schedule reached the time limit of %d s (-XX:ExploreTimeout)",
                   seconds);
    run_plan.outcome->has_timed_out = true;
    _exit(0);
}

void run_start_timer(void)
{
    sigaction(SIGALRM, &(struct sigaction){.sa_handler = time_out}, NULL);
    alarm((unsigned)flags.explore_timeout_s);
}
