#include "vm/observe/tracing.h"

#include "sync/synchronizer.h"
#include "vm/flags.h"
#include "vm/lifecycle.h"
#include "vm/observe/bytecode_trace.h"
#include "vm/observe/escape.h"
#include "vm/observe/hotspot_text.h"
#include "vm/observe/program_output.h"
#include "vm/observe/statistics.h"
#include "vm/observe/trace_format.h"

#include <stdio.h>
#include <strings.h>
#include <unistd.h>

#define FLUSH_EVERY_NS (200 * NANOS_PER_MILLI)

static Trace traces[2];
static Trace *const terminal = &traces[0], *const file = &traces[1];
static Filter filter;
static int64_t step_count;

static bool wants_steps(const Trace *trace)
{
    return trace->file.is_open && (trace != terminal || flags.trace_locking);
}

static void write_note(const char *sentence)
{
    for (Trace *trace = traces; trace < traces + COUNT_OF(traces); trace++) {
        if (wants_steps(trace) && trace->format->note)
            trace->format->note(trace, step_time_now_ns(), sentence);
    }
}

static void take_step(const LockEvent *event)
{
    WatchedObject *object = step_choose_object(&filter, event);
    if (!object)
        return;
    Step step;
    step_make(&step, event, object);
    if (!filter_takes_thread(&filter, step.thread->name.text))
        return;
    step.seq = ++step_count;
    if (flags.print_lock_statistics)
        statistics_add(&step);
    for (Trace *trace = traces; trace < traces + COUNT_OF(traces); trace++) {
        if (wants_steps(trace))
            trace->format->step(trace, &step);
    }
}

static void on_event(const LockEvent *event)
{
    watched_lock();
    if (hotspot_text_is_wanted())
        hotspot_text_event(event);
    if (event->kind == LOCK_EVENT_BIASING_ENABLED)
        write_note("biased locking begins: objects made from now on are biasable");
    else if (wants_steps(terminal) || wants_steps(file) || flags.print_lock_statistics)
        take_step(event);
    watched_unlock();
}

static void on_output(int descriptor, const uint8_t *bytes, size_t length)
{
    watched_lock();
    for (Trace *trace = traces; trace < traces + COUNT_OF(traces); trace++) {
        if (trace->file.is_open && trace->format->output)
            trace->format->output(trace, descriptor, bytes, length);
    }
    watched_unlock();
}

static void settle(bool is_end)
{
    for (Trace *trace = traces; trace < traces + COUNT_OF(traces); trace++) {
        if (trace->file.is_open && trace->format->settle)
            trace->format->settle(trace, is_end);
        trace_file_flush(&trace->file);
    }
}

void tracing_note(const char *sentence)
{
    watched_lock();
    write_note(sentence);
    settle(true);
    watched_unlock();
}

static void flush(Thread *thread)
{
    (void)thread;
    watched_lock();
    settle(false);
    watched_unlock();
}

static void finish(Thread *thread)
{
    (void)thread;
    watched_lock();
    settle(true);
    trace_file_close(&terminal->file);
    trace_file_close(&file->file);
    if (flags.print_lock_statistics) {
        Buffer table = {0};
        statistics_finish(&table);
        write_unbuffered(STDERR_FILENO, &table);
        buffer_free(&table);
    }
    hotspot_text_finish();
    watched_unlock();
}

static const TraceFormat *format_of_path(const char *path)
{
    static const struct {
        const char *extension;
        const TraceFormat *format;
    } formats[] = {{".txt", &format_text},
                   {".jsonl", &format_json_lines},
                   {".jsonl.gz", &format_json_lines_gzip},
                   {".html", &format_page},
                   {".json", &format_perfetto}};
    size_t length = strlen(path);
    for (size_t i = 0; i < COUNT_OF(formats); i++) {
        size_t extension_length = strlen(formats[i].extension);
        if (length >= extension_length &&
            strcasecmp(path + length - extension_length, formats[i].extension) == 0)
            return formats[i].format;
    }
    fprintf(stderr,
            "syncvm: -XX:LockTraceFile=%s: the name must end in .txt, .jsonl, .jsonl.gz, .html or .json.\n",
            path);
    return NULL;
}

static bool open_file(const char *path)
{
    file->format = format_of_path(path);
    if (!file->format)
        return false;
    size_t limit_bytes = flags.lock_trace_limit_bytes;
    if (file->format->default_limit_bytes && flag_origin(flag_find("LockTraceLimit")) == FLAG_DEFAULT)
        limit_bytes = file->format->default_limit_bytes;
    if (!trace_file_open(&file->file, path, &file->format->style, limit_bytes))
        return false;
    file->format->begin(file);
    return true;
}

static void open_terminal(void)
{
    terminal->format = &format_text;
    trace_file_open_standard_error(&terminal->file, &format_text.style, flags.lock_trace_limit_bytes);
    format_text.begin(terminal);
}

bool tracing_initialize(void)
{
    if (!filter_parse(&filter, "LockTraceFilter", flags.lock_trace_filter))
        return false;
    if (flags.trace_bytecodes && !bytecode_trace_initialize(terminal))
        return false;
    if (flags.lock_trace_file && !open_file(flags.lock_trace_file))
        return false;
    if (flags.trace_locking || flags.trace_bytecodes)
        open_terminal();

    if (flags.trace_locking || flags.lock_trace_file) {
        program_output_listen(on_output);
        lifecycle_every(FLUSH_EVERY_NS, flush);
    }
    if (flags.trace_locking || flags.lock_trace_file || flags.print_lock_statistics ||
        hotspot_text_is_wanted()) {
        sync_set_event_hook(on_event);
        lifecycle_on_halt(finish);
    }
    return true;
}
