/* The viewer: the page of viewer/, and in its last element a JSON array of records that viewer/trace.js
 * reads. The page carries its own reader, so these records are no stored format and may change with it. */
#include "vm/flags.h"
#include "vm/observe/escape.h"
#include "vm/observe/page_values.h"
#include "vm/observe/trace_format.h"

static const unsigned char viewer_page[] = {
#include "vm/observe/viewer/page.inc"
};

/* A browser holds several times this in memory. It is room for about a million steps. */
#define DEFAULT_LIMIT_BYTES (64 * FLAG_MB)

static Buffer json;

static void begin(Trace *trace)
{
    Buffer *out = &trace->file.pending;
    buffer_append(out, viewer_page, sizeof viewer_page);
    APPEND_LITERAL(out, "[[\"header\",");
    trace_json_header(out);
    buffer_append_char(out, ',');
    json_string(out, flags.source_encoding ? flags.source_encoding : "utf-8");
    APPEND_LITERAL(out, "],\n");
    trace_file_commit_header(&trace->file);
}

/* 0 for no thread. */
static int64_t thread_number(Buffer *out, WatchedThread *thread)
{
    if (!thread)
        return 0;
    if (thread->name_version_in_file != thread->name_version) {
        thread->name_version_in_file = thread->name_version;
        buffer_printf(out, "[\"thread\",%" PRId64 ",%s,\"" WORD_FORMAT "\"],\n", thread->id,
                      thread->name.json, (uintptr_t)thread->thread);
    }
    return thread->id;
}

static int64_t object_number(Buffer *out, WatchedObject *object)
{
    if (!object->is_in_page) {
        object->is_in_page = true;
        buffer_printf(out, "[\"object\",%" PRId64 ",%s,%s],\n", object->id, object->name.json,
                      object->class_name->json);
    }
    return object->id;
}

static int64_t page_action(Buffer *out, const Step *step)
{
    const LockEvent *event = step->event;
    int64_t site = page_site(out, step->site), code = page_code(out, step->site);
    buffer_printf(&json,
                  "{\"event\":\"%s\",\"cause\":\"%s\",\"before\":\"%s\",\"after\":\"%s\",\"site\":%" PRId64
                  ",\"code\":%" PRId64 ",\"reason\":",
                  lock_event_kind_name(event->kind), lock_reason_name(event->reason),
                  lock_state_name(step->state_before), lock_state_name(step->state_after), site, code);
    json_string(&json, step->reason);
    buffer_append_char(&json, '}');
    return page_value(out, &json);
}

static int64_t page_words(Buffer *out, const LockEvent *event)
{
    buffer_printf(&json,
                  "{\"before\":\"" WORD_FORMAT "\",\"after\":\"" WORD_FORMAT "\",\"header\":\"" WORD_FORMAT
                  "\",\"prototype\":\"" WORD_FORMAT "\",\"revocations\":%d}",
                  event->mark_before, event->mark_after, event->header, bias_class_prototype(event->klass),
                  (int)event->klass->revocation_count);
    return page_value(out, &json);
}

static int64_t page_monitor(Buffer *out, const Step *step)
{
    static const char *const keys[] = {"cxq", "entryList", "waitSet"};
    const MonitorView *monitor = step->monitor;
    if (!monitor)
        return 0;
    int64_t owner = thread_number(out, monitor->owner), successor = thread_number(out, monitor->successor);
    buffer_printf(&json,
                  "{\"owner\":%" PRId64 ",\"successor\":%" PRId64 ",\"recursions\":%" PRId32
                  ",\"isOwnedByRecord\":%s",
                  owner, successor, monitor->recursions,
                  inspect_monitor_owner_record(step->event->monitor) ? "true" : "false");
    for (size_t which = 0; which < COUNT_OF(keys); which++) {
        buffer_printf(&json, ",\"%s\":[", keys[which]);
        for (size_t i = 0; i < monitor->queues[which].count; i++)
            buffer_printf(&json, "%s%" PRId64, i ? "," : "",
                          thread_number(out, monitor->queues[which].items[i]));
        buffer_append_char(&json, ']');
    }
    buffer_append_char(&json, '}');
    return page_value(out, &json);
}

static int64_t page_effects(Buffer *out, const Step *step)
{
    /* Only a revocation writes in another thread's records, and that thread is stopped meanwhile. */
    bool rewrote_other = step->event->reason == LOCK_REASON_OWNER_HOLDING && step->other;
    int64_t other = thread_number(out, step->other), changed = thread_number(out, step->changed);
    int64_t other_stack = rewrote_other ? page_stack(out, step->other->thread, step) : 0;
    buffer_printf(&json,
                  "{\"other\":%" PRId64 ",\"otherStack\":%" PRId64 ",\"holds\":%" PRId64
                  ",\"took\":%s,\"released\":%s,\"changed\":%" PRId64 ",\"activity\":\"%s\"}",
                  other, other_stack, step->object->holds, step->took ? "true" : "false",
                  step->released ? "true" : "false", changed,
                  activity_name(step->changed ? step->changed->activity : ACTIVITY_RUNNING));
    return page_value(out, &json);
}

static void write_step(Trace *trace, const Step *step)
{
    Buffer *out = &trace->file.pending;
    int64_t thread = thread_number(out, step->thread), object = object_number(out, step->object);
    int64_t action = page_action(out, step), words = page_words(out, step->event);
    int64_t monitor = page_monitor(out, step), effects = page_effects(out, step);
    int64_t stack = page_stack(out, step->thread->thread, step);

    const int64_t fields[] = {step->time_ns, thread, object, action, words, monitor, effects, stack};
    APPEND_LITERAL(out, "[\"step\"");
    for (size_t i = 0; i < COUNT_OF(fields); i++) {
        buffer_append_char(out, ',');
        json_number(out, fields[i]);
    }
    APPEND_LITERAL(out, "],\n");
    trace_file_commit(&trace->file);
}

static void append_sentence(Buffer *out, const char *kind, int64_t time_ns, const char *sentence)
{
    buffer_printf(out, "[\"%s\",%" PRId64 ",", kind, time_ns);
    json_string(out, sentence);
    APPEND_LITERAL(out, "],\n");
}

static void write_note(Trace *trace, int64_t time_ns, const char *sentence)
{
    append_sentence(&trace->file.pending, "note", time_ns, sentence);
    trace_file_commit(&trace->file);
}

static void write_output(Trace *trace, int descriptor, const uint8_t *bytes, size_t length)
{
    buffer_printf(&trace->file.pending, "[\"output\",%d,", descriptor);
    json_bytes(&trace->file.pending, bytes, length);
    APPEND_LITERAL(&trace->file.pending, "],\n");
    trace_file_commit(&trace->file);
}

static void write_marker(Buffer *out, const char *sentence)
{
    append_sentence(out, "truncated", step_time_now_ns(), sentence);
}

const TraceFormat format_page = {.style = {"[\"end\"]]</script>\n</body>\n</html>\n", write_marker, false},
                                 .default_limit_bytes = DEFAULT_LIMIT_BYTES,
                                 .begin = begin,
                                 .step = write_step,
                                 .note = write_note,
                                 .output = write_output};
