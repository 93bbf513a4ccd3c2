#include "vm/observe/deadlock_watch.h"

#include "runtime/safepoint.h"
#include "vm/flags.h"
#include "vm/lifecycle.h"
#include "vm/observe/deadlock.h"
#include "vm/observe/trace_file.h"
#include "vm/observe/tracing.h"

#include <unistd.h>

#define CHECK_EVERY_NS (250 * NANOS_PER_MILLI)

enum { DEADLOCK_EXIT_STATUS = 3 };

static bool waits_without_limit(ThreadStatus status, bool awaits_initializer)
{
    return status == THREAD_BLOCKED || status == THREAD_WAITING || status == THREAD_PARKED ||
           awaits_initializer;
}

/* A guess that stops nobody, so that a healthy program never pays for a safepoint. */
static bool seems_stuck(void)
{
    size_t waiting = 0, active = 0;
    threads_lock();
    for (Thread *each = threads_first(); each && active == 0; each = each->next) {
        if (each->is_daemon || each->is_service)
            continue;
        bool awaits_initializer = __atomic_load_n(&each->awaited_class, __ATOMIC_SEQ_CST) != NULL;
        *(waits_without_limit(each->status, awaits_initializer) ? &waiting : &active) += 1;
    }
    threads_unlock();
    return waiting > 0 && active == 0;
}

/* A chain of waits longer than there are threads has run into a cycle. */
static bool leads_to_cycle(const ThreadSnapshot *thread, size_t thread_count)
{
    for (size_t length = 0; thread && length <= thread_count; length++)
        thread = deadlock_blocker(thread, DEADLOCK_ALL_WAITS);
    return thread != NULL;
}

/* A thread that waits on something with no owner (a latch, a notify) is stuck only if no daemon can wake it.
 */
static bool is_all_stuck(const ThreadSnapshots *snapshots)
{
    bool daemon_can_run = false, needs_only_waking = false;
    for (const ThreadSnapshot *each = snapshots->items; each < snapshots->items + snapshots->count; each++) {
        if (each->is_service)
            continue;
        bool is_waiting = waits_without_limit(each->status, each->awaiting == AWAITING_INITIALIZER);
        if (each->is_daemon)
            daemon_can_run |= !is_waiting;
        else if (!is_waiting)
            return false;
        else if (!needs_only_waking)
            needs_only_waking = !leads_to_cycle(each, snapshots->count);
    }
    return !(daemon_can_run && needs_only_waking);
}

/* Goes up whenever one of the threads begins another wait. */
static int64_t progress_of(const ThreadSnapshots *snapshots)
{
    int64_t progress = 1;
    for (const ThreadSnapshot *each = snapshots->items; each < snapshots->items + snapshots->count; each++)
        if (!each->is_daemon)
            progress += each->id + each->counters.blocked_count + each->counters.waited_count;
    return progress;
}

static bool is_in_cycle(const ThreadSnapshot *thread, const Deadlocks *cycles)
{
    for (size_t i = 0; i < cycles->count; i++)
        for (const ThreadSnapshot *member = cycles->items[i]; member;
             member = deadlock_next(cycles->items[i], member))
            if (member == thread)
                return true;
    return false;
}

static void explain(Thread *thread, void *context)
{
    Buffer *out = context;
    ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_FRAMES);
    Deadlocks cycles = deadlocks_find(&snapshots, DEADLOCK_ALL_WAITS);
    buffer_append_text(out, "syncvm: deadlock: no thread that the program needs can run again.\n");
    for (size_t i = 0; i < cycles.count; i++) {
        buffer_append_text(out, "This cycle has no way out:\n");
        deadlock_explain(out, cycles.items[i]);
    }
    const char *heading = "Stuck behind it:\n";
    for (const ThreadSnapshot *each = snapshots.items; each < snapshots.items + snapshots.count; each++) {
        if (each->is_daemon || each->is_service || is_in_cycle(each, &cycles))
            continue;
        buffer_append_text(out, heading);
        heading = "";
        deadlock_explain_wait(out, each);
    }
    if (!flags.exit_on_deadlock)
        buffer_append_text(
            out, "Ctrl-\\ prints every stack and Ctrl-C ends the run; -XX:+ExitOnDeadlock ends it here.\n");
    ARRAY_FREE(&cycles);
    thread_snapshots_free(&snapshots);
}

static void report(Thread *thread)
{
    Buffer text = {0};
    safepoint_inspect(thread, explain, &text);
    tracing_note("deadlock: no thread that the program needs can run again");
    write_unbuffered(STDERR_FILENO, &text);
    buffer_free(&text);
    if (flags.exit_on_deadlock)
        lifecycle_halt(thread, DEADLOCK_EXIT_STATUS);
}

/* A thread that has been woken looks asleep until it runs, so two checks in a row must see the same. */
static void check(Thread *thread)
{
    static int64_t last_progress;
    static bool is_reported;
    int64_t progress = 0;
    if (!is_reported && seems_stuck()) {
        ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_WAITS);
        Deadlocks cycles = deadlocks_find(&snapshots, DEADLOCK_ALL_WAITS);
        if (cycles.count > 0 && is_all_stuck(&snapshots))
            progress = progress_of(&snapshots);
        ARRAY_FREE(&cycles);
        thread_snapshots_free(&snapshots);
    }
    if (progress != 0 && progress == last_progress) {
        is_reported = true;
        report(thread);
    }
    last_progress = progress;
}

void deadlock_watch_initialize(void)
{
    lifecycle_every(CHECK_EVERY_NS, check);
}
