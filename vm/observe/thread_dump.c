#include "vm/observe/thread_dump.h"

#include "classfile/support/pointer_map.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/safepoint.h"
#include "vm/launch.h"
#include "vm/observe/deadlock.h"
#include "vm/observe/escape.h"
#include "vm/observe/step.h"
#include "vm/observe/trace_file.h"

#include <inttypes.h>
#include <time.h>
#include <unistd.h>

typedef struct StatusText {
    ThreadStatus status;
    const char *doing, *state;
} StatusText;

static const StatusText *status_text(ThreadStatus status)
{
    static const StatusText texts[] = {
        {THREAD_NEW, "allocated", "NEW"},
        {THREAD_TERMINATED, "zombie", "TERMINATED"},
        {THREAD_SLEEPING, "waiting on condition", "TIMED_WAITING (sleeping)"},
        {THREAD_WAITING, "in Object.wait()", "WAITING (on object monitor)"},
        {THREAD_TIMED_WAITING, "in Object.wait()", "TIMED_WAITING (on object monitor)"},
        {THREAD_PARKED, "waiting on condition", "WAITING (parking)"},
        {THREAD_TIMED_PARKED, "waiting on condition", "TIMED_WAITING (parking)"},
        {THREAD_BLOCKED, "waiting for monitor entry", "BLOCKED (on object monitor)"},
        {THREAD_RUNNABLE, "runnable", "RUNNABLE"},
    };
    const StatusText *text = texts;
    while (text->status != status && text->status != THREAD_RUNNABLE)
        text++;
    return text;
}

static void append_class(Buffer *out, const Object *object)
{
    escape_for_terminal(out, class_external_name(object_class(object)));
    if (object_class(object) == core_classes.class) {
        buffer_append_text(out, " for ");
        escape_for_terminal(out, class_external_name(mirror_class(object)));
    }
}

static void append_object_line(Buffer *out, const char *opening, const Object *object)
{
    buffer_printf(out, "%s<" WORD_FORMAT "> (a ", opening, (uintptr_t)object);
    append_class(out, object);
    buffer_append_text(out, ")\n");
}

static void append_awaited(Buffer *out, const ThreadSnapshot *thread)
{
    static const char *const openings[] = {[AWAITING_ENTRY] = "\t- waiting to lock ",
                                           [AWAITING_NOTIFY] = "\t- waiting on ",
                                           [AWAITING_REENTRY] = "\t- waiting to re-lock in wait() ",
                                           [AWAITING_UNPARK] = "\t- parking to wait for  "};
    if (thread->awaiting == AWAITING_INITIALIZER) {
        buffer_append_text(out, "\t- waiting on the Class initialization monitor for ");
        escape_for_terminal(out, class_external_name(mirror_class(*thread->awaited)));
        buffer_append_char(out, '\n');
    } else if (thread->awaited) {
        append_object_line(out, openings[thread->awaiting], *thread->awaited);
    }
}

static void append_locked(Buffer *out, const HeldMonitors *monitors, int depth)
{
    for (size_t i = 0; i < monitors->count; i++)
        if (monitors->items[i].depth == depth)
            append_object_line(out, "\t- locked ", *monitors->items[i].object);
}

static void append_stack(Buffer *out, const ThreadSnapshot *thread)
{
    for (int depth = 0; depth < (int)thread->frame_count; depth++) {
        buffer_append_text(out, "\tat ");
        site_print_frame(out, thread->frames[depth].method, thread->frames[depth].bci);
        buffer_append_char(out, '\n');
        if (depth == 0)
            append_awaited(out, thread);
        append_locked(out, &thread->monitors, depth);
        append_locked(out, &thread->waited_monitors, depth);
    }
    append_locked(out, &thread->monitors, HELD_OUTSIDE_FRAMES);
}

static void append_thread(Buffer *out, const ThreadSnapshot *thread)
{
    const StatusText *text = status_text(thread->status);
    bool is_in_wait = thread->awaiting == AWAITING_REENTRY || thread->awaiting == AWAITING_INITIALIZER;
    escape_in_quotes(out, thread->name);
    buffer_printf(
        out, " #%" PRId64 " %sprio=%d os_prio=0 tid=" WORD_FORMAT " nid=0x%x %s [" WORD_FORMAT "]\n",
        thread->id, thread->is_daemon ? "daemon " : "", thread->priority, (uintptr_t)thread->thread,
        thread->native_id, is_in_wait ? "in Object.wait()" : text->doing, (uintptr_t)thread->thread->frame);
    buffer_printf(out, "   java.lang.Thread.State: %s\n", text->state);
    append_stack(out, thread);
    buffer_append_char(out, '\n');
}

static void append_lock(Buffer *out, PointerMap *listed, const ThreadSnapshot *thread, Object *object)
{
    static MonitorView view;
    if (pointer_map_put(listed, object, object))
        return;
    MarkWord mark = mark_load(&object->header);
    const WatchedThread *owner = watched_thread(inspect_owner(&object->header));
    const ObjectMonitor *monitor = inspect_monitor(&object->header);
    buffer_printf(out, "<" WORD_FORMAT "> %s: %s, mark " WORD_FORMAT, (uintptr_t)object,
                  watched_object(object, (NameSearch){thread->thread, true})->name.terminal,
                  lock_state_name(lock_state_of(mark)), mark);
    if (lock_state_of(mark) == LOCK_STATE_BIASED)
        buffer_printf(out, " (tid=" WORD_FORMAT ", epoch %u)", (uintptr_t)mark_bias_owner(mark),
                      mark_epoch(mark));
    buffer_printf(out, owner ? ", held by \"%s\"" : ", held by %s", owner ? owner->name.terminal : "nobody");
    if (monitor) {
        monitor_view_read(&view, monitor);
        buffer_printf(out, ", recursions %" PRId32, view.recursions);
        if (view.successor)
            buffer_printf(out, ", successor \"%s\"", view.successor->name.terminal);
        monitor_view_print_queues(out, &view, "; ");
    }
    buffer_append_char(out, '\n');
}

static void append_locks(Buffer *out, const ThreadSnapshots *snapshots)
{
    PointerMap listed = {0};
    buffer_append_text(out, "Lock states (queues are head first):\n");
    watched_lock();
    for (const ThreadSnapshot *each = snapshots->items; each < snapshots->items + snapshots->count; each++) {
        for (size_t i = 0; i < each->monitors.count; i++)
            append_lock(out, &listed, each, *each->monitors.items[i].object);
        if (thread_snapshot_awaits_monitor(each))
            append_lock(out, &listed, each, *each->awaited);
    }
    watched_unlock();
    buffer_append_text(out, listed.count ? "\n" : "No monitor is held or awaited.\n\n");
    pointer_map_free(&listed);
}

static void append_deadlocked_wait(Buffer *out, const ThreadSnapshot *thread)
{
    const Object *awaited = *thread->awaited;
    escape_in_quotes(out, thread->name);
    if (thread->awaiting == AWAITING_UNPARK)
        buffer_printf(out, ":\n  waiting for ownable synchronizer " WORD_FORMAT ", (a ", (uintptr_t)awaited);
    else
        buffer_printf(out, ":\n  waiting to lock monitor " WORD_FORMAT " (object " WORD_FORMAT ", a ",
                      (uintptr_t)inspect_monitor(&awaited->header), (uintptr_t)awaited);
    escape_for_terminal(out, class_external_name(object_class(awaited)));
    buffer_append_text(out, "),\n  which is held by ");
    escape_in_quotes(out, thread->awaited_owner->name);
    buffer_append_text(out, "\n\n");
}

static void append_deadlock(Buffer *out, const ThreadSnapshot *first)
{
    buffer_append_text(out, "\nFound one Java-level deadlock:\n=============================\n");
    for (const ThreadSnapshot *member = first; member; member = deadlock_next(first, member))
        append_deadlocked_wait(out, member);
    buffer_append_text(out, "Java stack information for the threads listed above:\n"
                            "===================================================\n");
    for (const ThreadSnapshot *member = first; member; member = deadlock_next(first, member)) {
        escape_in_quotes(out, member->name);
        buffer_append_text(out, ":\n");
        append_stack(out, member);
    }
}

static void append_heading(Buffer *out)
{
    char date[sizeof "2000-01-01 00:00:00"] = "";
    struct tm local;
    if (localtime_r(&(time_t){clock_wall_ns() / NANOS_PER_SECOND}, &local))
        strftime(date, sizeof date, "%F %T", &local);
    buffer_printf(out,
                  "%s\nFull thread dump syncvm (%s interpreted mode, library %s, locking of JDK %d):\n\n",
                  date, SYNCVM_VERSION, launch.jdk.version, sync_era.release);
}

static void dump(Thread *thread, void *context)
{
    Buffer *out = context;
    ThreadSnapshots snapshots = thread_snapshots_take(thread, SNAPSHOT_FRAMES);
    append_heading(out);
    for (size_t i = 0; i < snapshots.count; i++)
        append_thread(out, &snapshots.items[i]);
    append_locks(out, &snapshots);

    Deadlocks cycles = deadlocks_find(&snapshots, DEADLOCK_SYNCHRONIZERS);
    for (size_t i = 0; i < cycles.count; i++)
        append_deadlock(out, cycles.items[i]);
    if (cycles.count > 0)
        buffer_printf(out, "\nFound %zu deadlock%s.\n\n", cycles.count, cycles.count == 1 ? "" : "s");
    ARRAY_FREE(&cycles);
    thread_snapshots_free(&snapshots);
}

void thread_dump_print(Thread *thread)
{
    Buffer text = {0};
    safepoint_inspect(thread, dump, &text);
    write_unbuffered(STDOUT_FILENO, &text);
    buffer_free(&text);
}
