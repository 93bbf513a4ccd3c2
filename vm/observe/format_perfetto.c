/* The Trace Event format, which Perfetto and chrome://tracing open. Each thread's track shows its steps and
 * when it spun, was blocked or waited; each lock has a track of its own that shows who held it. */
#include "vm/observe/escape.h"
#include "vm/observe/trace_format.h"

static void begin(Trace *trace)
{
    Buffer *out = &trace->file.pending;
    APPEND_LITERAL(out, "{\"displayTimeUnit\":\"ns\",\"otherData\":");
    trace_json_header(out);
    APPEND_LITERAL(out, ",\"traceEvents\":[\n{\"ph\":\"M\",\"pid\":1,\"name\":\"process_name\",\"args\":{"
                        "\"name\":\"syncvm\"}}");
    trace_file_commit_header(&trace->file);
}

/* The format counts in microseconds. */
static void open_event(Buffer *out, const char *phase, int64_t time_ns)
{
    buffer_printf(out, ",\n{\"ph\":\"%s\",\"pid\":1,\"ts\":%lld.%03d", phase, (long long)(time_ns / 1000),
                  (int)(time_ns % 1000));
}

static void open_thread_event(Buffer *out, const char *phase, const Step *step, WatchedThread *thread)
{
    if (thread->name_version_in_file != thread->name_version) {
        thread->name_version_in_file = thread->name_version;
        open_event(out, "M", step->time_ns);
        buffer_printf(out, ",\"tid\":%lld,\"name\":\"thread_name\",\"args\":{\"name\":%s}}",
                      (long long)thread->id, thread->name.json);
    }
    open_event(out, phase, step->time_ns);
    buffer_printf(out, ",\"tid\":%lld", (long long)thread->id);
}

/* A label's JSON without its opening quote goes on a string that is open already. */
static void append_name(Buffer *out, const char *verb, const Label *label)
{
    buffer_printf(out, ",\"name\":\"%s %s", verb, label->json + 1);
}

static void append_activity(Buffer *out, const Step *step)
{
    static const char *const verbs[] = {[ACTIVITY_SPINNING] = "spinning on",
                                        [ACTIVITY_BLOCKED] = "blocked on",
                                        [ACTIVITY_WAITING] = "waiting on"};
    if (step->activity_before != ACTIVITY_RUNNING) {
        open_thread_event(out, "E", step, step->changed);
        buffer_append_char(out, '}');
    }
    if (step->changed->activity != ACTIVITY_RUNNING) {
        open_thread_event(out, "B", step, step->changed);
        append_name(out, verbs[step->changed->activity], &step->object->name);
        buffer_append_char(out, '}');
    }
}

/* Locks need not be released in the order in which they were taken, so these are asynchronous slices. */
static void append_hold(Buffer *out, const Step *step)
{
    open_thread_event(out, step->took ? "b" : "e", step, step->thread);
    buffer_printf(out, ",\"cat\":\"lock\",\"id\":%lld", (long long)step->object->id);
    append_name(out, "holding", &step->object->name);
    buffer_printf(out, ",\"args\":{\"holder\":%s}}", step->thread->name.json);
}

static void write_step(Trace *trace, const Step *step)
{
    Buffer *out = &trace->file.pending;
    open_thread_event(out, "i", step, step->thread);
    append_name(out, lock_event_kind_name(step->event->kind), &step->object->name);
    APPEND_LITERAL(out, ",\"s\":\"t\",\"cat\":\"step\",\"args\":");
    trace_json_step(out, step);
    buffer_append_char(out, '}');
    if (step->changed)
        append_activity(out, step);
    if (step->took || step->released)
        append_hold(out, step);
    trace_file_commit(&trace->file);
}

static void append_global_mark(Buffer *out, int64_t time_ns, const char *sentence)
{
    open_event(out, "i", time_ns);
    APPEND_LITERAL(out, ",\"tid\":0,\"s\":\"g\",\"name\":");
    json_string(out, sentence);
    buffer_append_char(out, '}');
}

static void write_note(Trace *trace, int64_t time_ns, const char *sentence)
{
    append_global_mark(&trace->file.pending, time_ns, sentence);
    trace_file_commit(&trace->file);
}

static void write_marker(Buffer *out, const char *sentence)
{
    append_global_mark(out, step_time_now_ns(), sentence);
}

const TraceFormat format_perfetto = {
    .style = {"\n]}\n", write_marker, false}, .begin = begin, .step = write_step, .note = write_note};
