/* The trace as people read it: one aligned line for each step. */
#include "classfile/support/checked_memory.h"
#include "vm/observe/escape.h"
#include "vm/observe/fold.h"
#include "vm/observe/trace_format.h"

#include <unistd.h>

typedef enum Column {
    COLUMN_THREAD,
    COLUMN_EVENT,
    COLUMN_OBJECT,
    COLUMN_STATE,
    COLUMN_PLACE,
    COLUMN_COUNT
} Column;

/* A column widens to fit what it has met, but one freak name does not widen it for good. */
enum { MAX_COLUMN_WIDTH = 40 };

/* How often a loop that is still running reports its count. */
#define COUNT_EVERY_NS (2 * NANOS_PER_SECOND)

typedef struct TextTrace {
    bool is_coloured;
    size_t widths[COLUMN_COUNT];
    Buffer line, key;
    Fold fold;
    int64_t settled_ns;
} TextTrace;

static bool wants_colour(const TraceFile *file)
{
    const char *no_colour = getenv("NO_COLOR"), *terminal = getenv("TERM");
    return isatty(file->descriptor) && !(no_colour && *no_colour) &&
           !(terminal && strcmp(terminal, "dumb") == 0);
}

static void begin(Trace *trace)
{
    TextTrace *text = checked_malloc(sizeof *text);
    *text = (TextTrace){.is_coloured = wants_colour(&trace->file),
                        .widths = {sizeof "thread-A" - 1, sizeof "wait-end" - 1, sizeof "Object#1" - 1,
                                   sizeof "unlocked -> thin" - 1, 0}};
    trace->state = text;
}

/* `colour` is an SGR parameter. What is added here, unlike the time and the padding, tells steps apart. */
static void append_coloured(TextTrace *text, const char *colour, const char *content)
{
    if (text->is_coloured)
        buffer_printf(&text->line, "\033[%sm%s\033[0m", colour, content);
    else
        buffer_append_text(&text->line, content);
    buffer_append(&text->key, content, strlen(content) + 1);
}

static void widen(TextTrace *text, Column column, size_t width)
{
    if (width > text->widths[column] && width <= MAX_COLUMN_WIDTH)
        text->widths[column] = width;
}

static void end_column(TextTrace *text, Column column, size_t width)
{
    widen(text, column, width);
    for (; width < text->widths[column]; width++)
        buffer_append_char(&text->line, ' ');
    APPEND_LITERAL(&text->line, "  ");
}

static void append_label(TextTrace *text, Column column, const char *colour, const Label *label)
{
    append_coloured(text, colour, label ? label->terminal : "-");
    end_column(text, column, label ? label->width : 1);
}

static void start_line(TextTrace *text, int64_t time_ns)
{
    buffer_truncate(&text->line, 0);
    buffer_truncate(&text->key, 0);
    buffer_printf(&text->line, "%5lld.%03d ", (long long)(time_ns / NANOS_PER_SECOND),
                  (int)(time_ns / NANOS_PER_MILLI % 1000));
}

static size_t append_state(TextTrace *text, LockState state)
{
    static const char *const colours[] = {
        [LOCK_STATE_UNLOCKED] = "39", [LOCK_STATE_BIASABLE] = "36",  [LOCK_STATE_BIASED] = "32",
        [LOCK_STATE_THIN] = "33",     [LOCK_STATE_INFLATING] = "35", [LOCK_STATE_FAT] = "31"};
    append_coloured(text, colours[state], lock_state_name(state));
    return strlen(lock_state_name(state));
}

static bool was_inflating(const Step *step)
{
    return step->state_before == LOCK_STATE_INFLATING;
}

static void append_states(TextTrace *text, const Step *step)
{
    size_t width = append_state(text, was_inflating(step) ? LOCK_STATE_THIN : step->state_before);
    if (step->state_after != step->state_before) {
        APPEND_LITERAL(&text->line, " -> ");
        width += strlen(" -> ") + append_state(text, step->state_after);
    }
    end_column(text, COLUMN_STATE, width);
}

static bool may_change_queues(const Step *step)
{
    LockEventKind kind = step->event->kind;
    return kind == LOCK_EVENT_ENQUEUE || kind == LOCK_EVENT_NOTIFY || kind == LOCK_EVENT_WAIT_END ||
           step->took || step->released;
}

static void append_reason(TextTrace *text, const Step *step)
{
    Buffer *line = &text->line;
    size_t start = line->length;
    escape_for_terminal(line, step->reason);
    if (was_inflating(step))
        APPEND_LITERAL(line, " (by way of INFLATING)");
    if (step->timer_rounds == 1)
        APPEND_LITERAL(line, " (its timer woke it once meanwhile)");
    else if (step->timer_rounds > 1)
        buffer_printf(line, " (its timer woke it %lld times meanwhile)", (long long)step->timer_rounds);
    if (step->monitor && may_change_queues(step))
        monitor_view_print_queues(line, step->monitor, "; ");
    buffer_append(&text->key, line->data + start, line->length - start);
    buffer_append_char(line, '\n');
}

/* Makes room for what is likely to follow, so that the columns do not shift after the first line. */
static void foresee_widths(TextTrace *text, const Step *step)
{
    if (step->object->was_biased) {
        widen(text, COLUMN_EVENT, strlen(lock_event_kind_name(LOCK_EVENT_REVOKE_REQUEST)));
        widen(text, COLUMN_STATE, strlen("biasable -> unlocked"));
    }
    if (step->site && step->site->place.width > text->widths[COLUMN_PLACE])
        widen(text, COLUMN_PLACE, step->site->place.width + 2);
}

/* A thread spins twice running before it queues, and an inflation takes two steps. */
static bool is_told_by_another_line(const Step *step)
{
    LockEventKind kind = step->event->kind;
    return step->is_timer_round || kind == LOCK_EVENT_INFLATING ||
           (kind == LOCK_EVENT_SPIN && !step->changed);
}

static void write_step(Trace *trace, const Step *step)
{
    static const char *const thread_colours[] = {"1;39", "1;34", "1;35", "1;36", "1;32", "1;33", "1;31"};
    TextTrace *text = trace->state;
    if (is_told_by_another_line(step))
        return;
    foresee_widths(text, step);
    const char *event = lock_event_kind_name(step->event->kind);
    start_line(text, step->time_ns);
    append_label(text, COLUMN_THREAD, thread_colours[(step->thread->id - 1) % COUNT_OF(thread_colours)],
                 &step->thread->name);
    append_coloured(text, "1", event);
    end_column(text, COLUMN_EVENT, strlen(event));
    append_label(text, COLUMN_OBJECT, "39", &step->object->name);
    append_states(text, step);
    append_label(text, COLUMN_PLACE, "2", step->site ? &step->site->place : NULL);
    append_reason(text, step);

    if (text->fold.repeats == 0)
        text->settled_ns = step->time_ns;
    fold_add(&text->fold, &trace->file.pending, &text->line, text_key(text->key.data, text->key.length));
    trace_file_commit(&trace->file);
}

/* After other lines, "the last steps" would no longer be the lines above. */
void trace_text_write(Trace *trace, const Buffer *lines)
{
    TextTrace *text = trace->state;
    fold_settle(&text->fold, &trace->file.pending);
    text->fold = (Fold){.held = text->fold.held};
    buffer_append(&trace->file.pending, lines->data, lines->length);
    trace_file_commit(&trace->file);
}

static void write_note(Trace *trace, int64_t time_ns, const char *sentence)
{
    TextTrace *text = trace->state;
    start_line(text, time_ns);
    escape_for_terminal(&text->line, sentence);
    buffer_append_char(&text->line, '\n');
    trace_text_write(trace, &text->line);
}

static void settle(Trace *trace, bool is_end)
{
    TextTrace *text = trace->state;
    if (is_end || text->fold.repeats == 0)
        fold_settle(&text->fold, &trace->file.pending);
    else if (step_time_now_ns() - text->settled_ns >= COUNT_EVERY_NS)
        fold_report(&text->fold, &trace->file.pending);
    trace_file_commit(&trace->file);
}

/* On a terminal, steps that came before the program's output must be seen before it. */
static void before_output(Trace *trace, int descriptor, const uint8_t *bytes, size_t length)
{
    (void)descriptor, (void)bytes, (void)length;
    if (!trace->file.path)
        settle(trace, true);
}

static void write_marker(Buffer *out, const char *sentence)
{
    buffer_printf(out, "[truncated: %s]\n", sentence);
}

const TraceFormat format_text = {.style = {"", write_marker, false},
                                 .begin = begin,
                                 .step = write_step,
                                 .note = write_note,
                                 .output = before_output,
                                 .settle = settle};
