#include "vm/observe/deadlock.h"

#include "classfile/support/checked_memory.h"
#include "runtime/mirror.h"
#include "vm/observe/escape.h"
#include "vm/observe/watched.h"

const ThreadSnapshot *deadlock_blocker(const ThreadSnapshot *thread, DeadlockScope scope)
{
    bool takes_all = scope == DEADLOCK_ALL_WAITS;
    switch (thread->awaiting) {
    case AWAITING_ENTRY:
    case AWAITING_REENTRY: return thread->awaited_owner;
    case AWAITING_UNPARK:
        if (scope == DEADLOCK_MONITORS || (takes_all && thread->status == THREAD_TIMED_PARKED))
            return NULL;
        return thread->awaited_owner;
    case AWAITING_INITIALIZER: return takes_all ? thread->awaited_owner : NULL;
    case AWAITING_NOTIFY: return takes_all ? thread->joined : NULL;
    default: return NULL;
    }
}

static const ThreadSnapshot *oldest_in_cycle(const ThreadSnapshot *start)
{
    const ThreadSnapshot *oldest = start;
    for (const ThreadSnapshot *member = start; member; member = deadlock_next(start, member))
        oldest = member < oldest ? member : oldest;
    return oldest;
}

/* Follows the waits from each thread in turn. A walk that meets its own track has found a cycle. */
Deadlocks deadlocks_find(const ThreadSnapshots *snapshots, DeadlockScope scope)
{
    Deadlocks cycles = {0};
    size_t *walk_of = checked_calloc(snapshots->count + 1, sizeof *walk_of);
    for (size_t walk = 1; walk <= snapshots->count; walk++) {
        const ThreadSnapshot *thread = &snapshots->items[walk - 1];
        for (; thread && !walk_of[thread - snapshots->items]; thread = deadlock_blocker(thread, scope))
            walk_of[thread - snapshots->items] = walk;
        if (thread && walk_of[thread - snapshots->items] == walk)
            ARRAY_PUSH(&cycles, oldest_in_cycle(thread));
    }
    free(walk_of);
    return cycles;
}

static void append_awaited(Buffer *out, const ThreadSnapshot *thread)
{
    watched_lock();
    const WatchedObject *object = watched_object(*thread->awaited, (NameSearch){thread->thread, true});
    buffer_printf(out, "%s (a %s)", object->name.terminal, object->class_name->terminal);
    watched_unlock();
}

/* The program's own newest frame says more than the library's frames above it. */
static void append_place(Buffer *out, const ThreadSnapshot *thread)
{
    if (thread->frame_count == 0)
        return;
    const StackTraceEntry *entry = thread->frames, *end = entry + thread->frame_count;
    while (entry < end && !entry->method->holder->is_program)
        entry++;
    if (entry == end)
        entry = thread->frames;
    buffer_append_text(out, "\n      at ");
    site_print_frame(out, entry->method, entry->bci);
}

void deadlock_explain_wait(Buffer *out, const ThreadSnapshot *thread)
{
    static const char *const verbs[] = {[AWAITING_ENTRY] = " waits to lock ",
                                        [AWAITING_NOTIFY] = " waits for a notify on ",
                                        [AWAITING_REENTRY] = " waits to lock again, after wait(), ",
                                        [AWAITING_UNPARK] = " is parked on "};
    buffer_append_text(out, "  ");
    escape_in_quotes(out, thread->name);
    if (thread->joined) {
        buffer_append_text(out, " waits for the end of ");
        escape_in_quotes(out, thread->joined->name);
    } else if (thread->awaiting == AWAITING_INITIALIZER) {
        buffer_append_text(out, " waits for the initializer of ");
        escape_for_terminal(out, class_external_name(mirror_class(*thread->awaited)));
    } else if (thread->awaited) {
        buffer_append_text(out, verbs[thread->awaiting]);
        append_awaited(out, thread);
    } else {
        buffer_append_text(out, thread->awaiting == AWAITING_UNPARK ? " is parked" : " waits for no lock");
    }
    if (thread->awaited_owner && thread->awaiting != AWAITING_NOTIFY) {
        buffer_append_text(out, thread->awaiting == AWAITING_INITIALIZER ? ", run by " : ", held by ");
        escape_in_quotes(out, thread->awaited_owner->name);
    }
    append_place(out, thread);
    buffer_append_char(out, '\n');
}

void deadlock_explain(Buffer *out, const ThreadSnapshot *first)
{
    for (const ThreadSnapshot *member = first; member; member = deadlock_next(first, member))
        deadlock_explain_wait(out, member);
}
