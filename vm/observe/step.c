#include "vm/observe/step.h"

#include "runtime/library.h"
#include "runtime/mirror.h"
#include "vm/lifecycle.h"

#include <string.h>

enum { MAX_REASON_BYTES = 1024 };

int64_t step_time_now_ns(void)
{
    return clock_monotonic_ns() - lifecycle_started_ns;
}

static bool takes_class_of(const Filter *filter, const Object *object)
{
    Class *class = object_class(object);
    return filter_takes_class(filter, class, NULL) ||
           (class == core_classes.class && filter_takes_class(filter, mirror_class(object), NULL));
}

WatchedObject *step_choose_object(const Filter *filter, const LockEvent *event)
{
    const Object *object = (const Object *)event->object;
    WatchedObject *watched = watched_object_find(object);
    if (watched && watched->is_traced)
        return watched;
    /* A full collection resets the bias of many objects that nobody has ever locked. */
    if (event->kind == LOCK_EVENT_BIAS_RESET)
        return NULL;
    const Frame *asker = site_program_frame(event);
    if (filter_takes_programs_own(filter) ? !asker : !takes_class_of(filter, object))
        return NULL;
    /* An exit is no point at which the collector could read the frames. */
    bool reads_locals = asker && event->operation != LOCK_OPERATION_EXIT;
    watched = watched_object(object, (NameSearch){thread_of_sync(event->thread), reads_locals});
    watched->is_traced = true;
    return watched;
}

static void read_queue(ThreadQueue *queue, const ObjectMonitor *monitor, MonitorQueue which)
{
    static SyncThread **members;
    static size_t capacity;
    size_t length;
    while ((length = inspect_monitor_queue(monitor, which, members, capacity)) > capacity)
        members = array_grow((void *)members, &capacity, sizeof *members);
    queue->count = 0;
    for (size_t i = 0; i < length; i++)
        ARRAY_PUSH(queue, watched_thread(members[i]));
}

void monitor_view_read(MonitorView *view, const ObjectMonitor *monitor)
{
    view->owner = watched_thread(inspect_monitor_owner(monitor));
    view->successor = watched_thread(inspect_monitor_successor(monitor));
    view->recursions = inspect_monitor_recursions(monitor);
    for (MonitorQueue which = MONITOR_CXQ; which <= MONITOR_WAIT_SET; which++)
        read_queue(&view->queues[which], monitor, which);
}

void monitor_view_print_queues(Buffer *out, const MonitorView *view, const char *separator)
{
    static const char *const names[] = {"cxq", "EntryList", "WaitSet"};
    for (MonitorQueue which = MONITOR_CXQ; which <= MONITOR_WAIT_SET; which++) {
        const ThreadQueue *queue = &view->queues[which];
        if (queue->count == 0)
            continue;
        buffer_printf(out, "%s%s=[", separator, names[which]);
        for (size_t i = 0; i < queue->count; i++) {
            buffer_append_text(out, queue->items[i]->name.terminal);
            buffer_append_text(out, i + 1 < queue->count ? ", " : "]");
        }
        separator = " ";
    }
}

static void set_holds(Step *step, int64_t holds)
{
    WatchedObject *object = step->object;
    step->took = object->holds == 0 && holds > 0;
    step->released = object->holds > 0 && holds == 0;
    object->holds = holds;
    if (step->took) {
        object->held_since_ns = step->time_ns;
        object->held_from = step->site;
    } else if (step->released) {
        step->held = (Stretch){step->time_ns - object->held_since_ns, object->held_from};
    }
}

/* An object may be chosen while it is held already, so an exit need not have had its entry. */
static void follow_holds(Step *step)
{
    int64_t holds = step->object->holds;
    switch (step->event->kind) {
    case LOCK_EVENT_ENTER: set_holds(step, holds + 1); break;
    case LOCK_EVENT_EXIT: set_holds(step, holds > 0 ? holds - 1 : 0); break;
    case LOCK_EVENT_WAIT:
        step->thread->holds_before_wait = holds;
        set_holds(step, 0);
        break;
    case LOCK_EVENT_REENTER: set_holds(step, step->thread->holds_before_wait); break;
    default: break;
    }
}

static void set_activity(Step *step, WatchedThread *thread, Activity activity)
{
    if (!thread || thread->activity == activity)
        return;
    step->changed = thread;
    step->activity_before = thread->activity;
    step->activity = (Stretch){step->time_ns - thread->activity_since_ns, thread->awaited_at};
    thread->activity = activity;
    thread->activity_since_ns = step->time_ns;
    thread->awaited = activity == ACTIVITY_RUNNING ? NULL : step->object;
    if (thread == step->thread)
        thread->awaited_at = step->site;
}

static void follow_activity(Step *step)
{
    switch (step->event->kind) {
    case LOCK_EVENT_ENTER:
    case LOCK_EVENT_REENTER: set_activity(step, step->thread, ACTIVITY_RUNNING); break;
    case LOCK_EVENT_SPIN: set_activity(step, step->thread, ACTIVITY_SPINNING); break;
    case LOCK_EVENT_ENQUEUE:
    case LOCK_EVENT_PARK:
    case LOCK_EVENT_WAIT_END: set_activity(step, step->thread, ACTIVITY_BLOCKED); break;
    case LOCK_EVENT_WAIT: set_activity(step, step->thread, ACTIVITY_WAITING); break;
    case LOCK_EVENT_NOTIFY: set_activity(step, step->other, ACTIVITY_BLOCKED); break;
    default: break;
    }
}

static void follow_timer(Step *step)
{
    WatchedThread *thread = step->thread;
    LockEventKind kind = step->event->kind;
    if (step->event->reason == LOCK_REASON_TIMER_EXPIRED) {
        thread->timer_rounds++;
        step->is_timer_round = true;
    } else if (thread->timer_rounds > 0 && (kind == LOCK_EVENT_SPIN || kind == LOCK_EVENT_PARK)) {
        step->is_timer_round = true;
    } else {
        step->timer_rounds = thread->timer_rounds;
        thread->timer_rounds = 0;
    }
}

/* The synchronizer's sentence, with what only the object's history can add. */
static const char *describe(const Step *step)
{
    static char sentence[MAX_REASON_BYTES];
    LockEvent event = *step->event;
    const char *ending = "";
    if (event.not_biased == NOT_BIASED_EARLY_OR_REVOKED && step->object->was_biased) {
        event.not_biased = NOT_BIASED_NO_REMARK;
        ending = " (not biased: its bias was revoked earlier)";
    } else if (event.not_biased == NOT_BIASED_EARLY_OR_REVOKED && step->object->was_early) {
        event.not_biased = NOT_BIASED_DELAY;
    }
    char *end =
        stpcpy(sentence, event.kind == LOCK_EVENT_WAIT ? "joins the wait set and lets go of the lock; " : "");
    size_t room = sentence + sizeof sentence - end - strlen(ending);
    end += lock_event_describe(&event, step->other ? step->other->name.text : NULL, end, room);
    stpcpy(end, ending);
    return sentence;
}

void step_make(Step *step, const LockEvent *event, WatchedObject *object)
{
    static MonitorView monitor;
    *step = (Step){
        .event = event,
        .time_ns = step_time_now_ns(),
        .thread = watched_thread(event->thread),
        .other = watched_thread(event->other),
        .object = object,
        .site = site_of_event(event),
        .state_before = lock_state_of(event->mark_before),
        .state_after = lock_state_of(event->mark_after),
    };
    if (step->state_after == LOCK_STATE_FAT) {
        monitor_view_read(&monitor, event->monitor);
        step->monitor = &monitor;
    }
    step->reason = describe(step);
    object->mark = event->mark_after;
    object->was_biased |=
        step->state_before == LOCK_STATE_BIASED || step->state_before == LOCK_STATE_BIASABLE;
    object->was_early |= event->not_biased == NOT_BIASED_DELAY;
    follow_holds(step);
    follow_activity(step);
    follow_timer(step);
}
