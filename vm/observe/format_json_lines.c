/* JSON Lines: a header, then one object for each step. docs/tracing.md gives the fields. */
#include "sync/settings.h"
#include "vm/flags.h"
#include "vm/launch.h"
#include "vm/lifecycle.h"
#include "vm/observe/escape.h"
#include "vm/observe/trace_format.h"

void trace_json_header(Buffer *out)
{
    buffer_printf(
        out, "{\"format\":\"syncvm-lock-trace\",\"version\":%d,\"syncvm\":\"%s\",\"era\":%d,\"library\":",
        TRACE_FORMAT_VERSION, SYNCVM_VERSION, sync_era.release);
    json_string(out, launch.jdk.version);
    buffer_printf(out, ",\"hash_shift\":%u,\"program\":", sync_era.hash_shift);
    json_string(out, launch.source_file ? launch.source_file : launch.what);
    APPEND_LITERAL(out, ",\"filter\":");
    json_string(out, flags.lock_trace_filter ? flags.lock_trace_filter : "");
    buffer_printf(out,
                  ",\"started_ms\":%lld,\"biased_locking\":%s,\"bulk_rebias_threshold\":%lld,\"bulk_revoke_"
                  "threshold\":%lld}",
                  (long long)lifecycle_started_wall_ms, sync_settings.use_biased_locking ? "true" : "false",
                  (long long)sync_settings.bulk_rebias_threshold,
                  (long long)sync_settings.bulk_revoke_threshold);
}

static void append_thread(Buffer *out, const WatchedThread *thread)
{
    buffer_append_text(out, thread ? thread->name.json : "null");
}

static void append_monitor(Buffer *out, const MonitorView *monitor)
{
    static const char *const keys[] = {",\"cxq\":[", ",\"entry_list\":[", ",\"wait_set\":["};
    APPEND_LITERAL(out, ",\"monitor\":{\"owner\":");
    append_thread(out, monitor->owner);
    APPEND_LITERAL(out, ",\"recursions\":");
    json_number(out, monitor->recursions);
    APPEND_LITERAL(out, ",\"successor\":");
    append_thread(out, monitor->successor);
    for (size_t which = 0; which < COUNT_OF(keys); which++) {
        buffer_append_text(out, keys[which]);
        for (size_t i = 0; i < monitor->queues[which].count; i++) {
            if (i > 0)
                APPEND_LITERAL(out, ",");
            append_thread(out, monitor->queues[which].items[i]);
        }
        APPEND_LITERAL(out, "]");
    }
    APPEND_LITERAL(out, "}");
}

static void append_lock_stack(Buffer *out, const LockStack *stack)
{
    APPEND_LITERAL(out, ",\"lock_stack\":[");
    for (unsigned i = 0; i < stack->depth; i++) {
        const WatchedObject *object = watched_object_find((const Object *)stack->objects[i]);
        if (i > 0)
            APPEND_LITERAL(out, ",");
        buffer_append_text(out, object ? object->name.json : "null");
    }
    APPEND_LITERAL(out, "]");
}

static void append_site(Buffer *out, const Site *site)
{
    APPEND_LITERAL(out, ",\"method\":");
    buffer_append_text(out, site ? site->method_name.json : "null");
    APPEND_LITERAL(out, ",\"bci\":");
    json_number(out, site ? site->bci : -1);
    APPEND_LITERAL(out, ",\"line\":");
    json_number(out, site ? site->line : -1);
}

/* A million of these a second leave no time for printf. */
void trace_json_step(Buffer *out, const Step *step)
{
    const LockEvent *event = step->event;
    APPEND_LITERAL(out, "{\"seq\":");
    json_number(out, step->seq);
    APPEND_LITERAL(out, ",\"time_ns\":");
    json_number(out, step->time_ns);
    APPEND_LITERAL(out, ",\"thread\":");
    append_thread(out, step->thread);
    APPEND_LITERAL(out, ",\"thread_id\":");
    json_number(out, step->thread->id);
    APPEND_LITERAL(out, ",\"event\":\"");
    buffer_append_text(out, lock_event_kind_name(event->kind));
    APPEND_LITERAL(out, "\",\"object\":");
    buffer_append_text(out, step->object->name.json);
    APPEND_LITERAL(out, ",\"class\":");
    buffer_append_text(out, step->object->class_name->json);
    APPEND_LITERAL(out, ",\"state_before\":\"");
    buffer_append_text(out, lock_state_name(step->state_before));
    APPEND_LITERAL(out, "\",\"state_after\":\"");
    buffer_append_text(out, lock_state_name(step->state_after));
    APPEND_LITERAL(out, "\",\"mark_before\":");
    json_word(out, event->mark_before);
    APPEND_LITERAL(out, ",\"mark_after\":");
    json_word(out, event->mark_after);
    append_site(out, step->site);
    APPEND_LITERAL(out, ",\"cause\":\"");
    buffer_append_text(out, lock_reason_name(event->reason));
    APPEND_LITERAL(out, "\",\"reason\":");
    json_string(out, step->reason);
    if (step->other) {
        APPEND_LITERAL(out, ",\"other\":");
        append_thread(out, step->other);
    }
    if (step->monitor)
        append_monitor(out, step->monitor);
    if (sync_era.has_lock_stack)
        append_lock_stack(out, &event->thread->lock_stack);
    APPEND_LITERAL(out, "}");
}

static void begin(Trace *trace)
{
    trace_json_header(&trace->file.pending);
    APPEND_LITERAL(&trace->file.pending, "\n");
    trace_file_commit_header(&trace->file);
}

static void write_step(Trace *trace, const Step *step)
{
    trace_json_step(&trace->file.pending, step);
    APPEND_LITERAL(&trace->file.pending, "\n");
    trace_file_commit(&trace->file);
}

static void write_marker(Buffer *out, const char *sentence)
{
    APPEND_LITERAL(out, "{\"event\":\"truncated\",\"reason\":");
    json_string(out, sentence);
    APPEND_LITERAL(out, "}\n");
}

const TraceFormat format_json_lines = {
    .style = {"", write_marker, false}, .begin = begin, .step = write_step};
const TraceFormat format_json_lines_gzip = {
    .style = {"", write_marker, true}, .begin = begin, .step = write_step};
