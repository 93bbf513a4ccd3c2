#include "sync/report.h"

#include "sync/inspect.h"

LockEventHook report_hook;
pthread_mutex_t report_turn = PTHREAD_MUTEX_INITIALIZER;

void report_event(LockEvent *event)
{
    event->operation = event->thread->operation;
    if (event->object) {
        bool inflating = event->kind == LOCK_EVENT_INFLATING;
        event->header = inspect_header(inflating ? event->mark_before : event->mark_after);
    }
    if (mark_is_fat(event->mark_after))
        event->monitor = mark_monitor(event->mark_after);
    else if (mark_is_fat(event->mark_before))
        event->monitor = mark_monitor(event->mark_before);
    report_hook(event);
}

void report_step(LockEvent *event)
{
    if (event->object) {
        event->mark_after = mark_load(event->object);
        event->klass = sync_host.class_of(event->object);
    }
    report_event(event);
}
