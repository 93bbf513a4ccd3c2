#include "vm/explore/explain.h"

#include "vm/explore/place.h"
#include "vm/observe/deadlock.h"
#include "vm/observe/tracing.h"

#include <stdio.h>

enum { TOLD_LIMIT = 30 };

static Buffer story;
static size_t switch_count;

/* False once enough has been told. */
static bool begin_line(const Actor *running)
{
    if (++switch_count > TOLD_LIMIT)
        return false;
    buffer_printf(&story, "  %zu. ", switch_count);
    if (running->state == ACTOR_ENDED)
        buffer_append_text(&story, "A thread");
    else
        place_print_thread(&story, running->thread);
    return true;
}

void explain_switch(const Actor *running, Occasion occasion, Decision decision)
{
    if (!begin_line(running))
        return;
    StackTraceEntry place = running->state == ACTOR_ENDED ? (StackTraceEntry){0} : place_of(running->thread);
    if (place.method) {
        const char *verb = occasion == OCCASION_BLOCKED ? "waits"
                           : decision.target == running ? "is"
                                                        : "is paused";
        buffer_printf(&story, " %s at ", verb);
        place_print(&story, place);
    } else {
        buffer_append_text(&story, running->state == ACTOR_ENDED ? " ends" : " has done its work");
    }
    buffer_append_text(&story, ", and ");
    place_print_thread(&story, decision.target->thread);
    if (decision.kind == SWITCH_SPURIOUS)
        buffer_append_text(&story, " wakes for no reason (a spurious wake-up)\n");
    else if (decision.kind == SWITCH_RUN)
        buffer_append_text(&story, decision.target == running ? " goes on\n" : " runs\n");
    else if (actor_is_sleeping(decision.target))
        buffer_append_text(&story, " wakes: its sleep has ended before the others got further\n");
    else
        buffer_append_text(&story, " times out before the others get further (an early timeout)\n");
}

void explain_pick(const Actor *running, SchedulerChoice choice, const Actor *picked)
{
    if (!begin_line(running))
        return;
    buffer_append_text(&story, choice == SCHEDULER_CHOOSE_NOTIFYEE ? " notifies at " : " frees a lock at ");
    place_print(&story, place_of(running->thread));
    buffer_append_text(&story, ", and of those that wait it is ");
    place_print_thread(&story, picked->thread);
    buffer_append_text(&story, " that wakes\n");
}

static void explain_waits(Buffer *out, Thread *thread)
{
    buffer_append_text(out, "Now no thread can go on:\n");
    ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_FRAMES);
    for (const ThreadSnapshot *each = snapshots.items; each < snapshots.items + snapshots.count; each++)
        if (!each->is_service && (!each->is_daemon || each->awaited_owner || each->monitors.count > 0))
            deadlock_explain_wait(out, each);
    thread_snapshots_free(&snapshots);
}

void explain_failure(Thread *thread, Verdict verdict, const char *summary)
{
    Buffer out = {0};
    buffer_printf(&out, "%s: %s", verdict_name(verdict), summary);
    tracing_note(buffer_text(&out));
    buffer_truncate(&out, 0);
    if (switch_count == 0)
        buffer_append_text(&out,
                           "\nThis needs no special switch: each thread just runs until it waits or ends.\n");
    else
        buffer_printf(&out, "\nEach thread runs until it waits or ends, but for %s:\n%s",
                      switch_count == 1 ? "this switch" : "these switches", buffer_text(&story));
    if (switch_count > TOLD_LIMIT)
        buffer_printf(&out, "  and %zu more\n", switch_count - TOLD_LIMIT);
    if (verdict == VERDICT_DEADLOCK)
        explain_waits(&out, thread);
    (void)fputs(buffer_text(&out), stderr);
    buffer_free(&out);
}
