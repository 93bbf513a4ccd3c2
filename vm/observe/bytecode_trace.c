#include "vm/observe/bytecode_trace.h"

#include "classfile/descriptor.h"
#include "classfile/disassembler.h"
#include "classfile/modified_utf8.h"
#include "interp/interpreter.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "vm/flags.h"
#include "vm/observe/escape.h"

#include <inttypes.h>

enum { INSTRUCTION_WIDTH = 44, MAX_STRING_UNITS = 32 };

static Trace *terminal;
static Filter filter;

static bool wants(const Method *method)
{
    return filter_takes_programs_own(&filter)
               ? method->holder->is_program
               : filter_takes_class(&filter, method->holder, method->name->text);
}

static bool append_string(Buffer *out, const Object *object)
{
    static LibraryField value_field = LIBRARY_FIELD("java/lang/String", "value");
    /* A String under construction has no characters yet. */
    if (object_class(object) != core_classes.string || !library_get(object, &value_field))
        return false;
    StringView view = string_view(object);
    char text[3 * MAX_STRING_UNITS + 1] = "";
    uint16_t units[MAX_STRING_UNITS];
    size_t count = 0;
    for (; count < view.length && count < MAX_STRING_UNITS; count++)
        units[count] = string_view_at(view, count);
    modified_utf8_from_utf16(units, count, text);
    buffer_append_char(out, '"');
    escape_for_terminal(out, text);
    buffer_append_text(out, count < view.length ? "...\"" : "\"");
    return true;
}

static void append_object(Buffer *out, Thread *thread, const Object *object)
{
    if (!object)
        buffer_append_text(out, "null");
    else if (!append_string(out, object))
        buffer_append_text(out, watched_object(object, (NameSearch){thread, false})->name.terminal);
}

static void append_value(Buffer *out, Thread *thread, char type, Value value)
{
    switch (type) {
    case 'I': buffer_printf(out, "%" PRId32, value.i); break;
    case 'J': buffer_printf(out, "%" PRId64 "L", value.j); break;
    case 'F': buffer_printf(out, "%gF", value.f); break;
    case 'D': buffer_printf(out, "%gD", value.d); break;
    default: append_object(out, thread, value.object); break;
    }
}

static void append_operands(Buffer *out, Thread *thread, const Frame *frame, const char *types,
                            int slot_count)
{
    const char *separator = "";
    buffer_append_text(out, "  stack=[");
    for (int slot = frame->method->info->code.max_locals; slot < slot_count; slot++) {
        if (types[slot] == ' ')
            continue;
        buffer_append_text(out, separator);
        append_value(out, thread, types[slot], frame->slots[slot]);
        separator = ", ";
    }
    buffer_append_char(out, ']');
}

static void append_record(Buffer *out, Thread *thread, const LockRecord *record)
{
    if (!record->object) {
        buffer_append_text(out, "free");
        return;
    }
    append_object(out, thread, (const Object *)record->object);
    if (sync_era.has_lock_stack)
        return;
    if (mark_has_bias_pattern(mark_load(record->object)))
        buffer_append_text(out, " (biased)");
    else if (record->displaced == LOCK_RECORD_RECURSIVE)
        buffer_append_text(out, " (header 0: recursive)");
    else if (record->displaced == LOCK_RECORD_UNUSED)
        buffer_append_text(out, " (header 3: fat)");
    else
        buffer_printf(out, " (header 0x%" PRIxPTR ")", record->displaced);
}

static void append_records(Buffer *out, Thread *thread, const Frame *frame)
{
    const char *separator = "  records=[";
    for (const LockRecord *record = frame_records_end(frame); record > frame->newest_record;
         separator = ", ") {
        buffer_append_text(out, separator);
        append_record(out, thread, --record);
        if (record == frame->newest_record)
            buffer_append_char(out, ']');
    }
}

/* A heading whenever the next line is of another thread or another call than the last. */
static void append_heading(Buffer *out, const WatchedThread *thread, const Frame *frame)
{
    static const Frame *last_frame;
    static const Method *last_method;
    const Method *method = frame->method;
    if (frame == last_frame && method == last_method)
        return;
    last_frame = frame;
    last_method = method;
    Buffer signature = {0};
    descriptor_print_method(&signature, method->holder->name, method->name, method->descriptor);
    buffer_printf(out, "[%s] %s", thread->name.terminal,
                  method->flags & ACC_SYNCHRONIZED ? "synchronized " : "");
    escape_for_terminal(out, signature.data);
    buffer_append_char(out, '\n');
    buffer_free(&signature);
}

static void append_instruction(Buffer *out, const Method *method, int bci)
{
    static Buffer instruction;
    buffer_truncate(&instruction, 0);
    disassemble_instruction(&instruction, method->holder->file, &method->info->code, bci);
    buffer_printf(out, "%9d: ", bci);
    size_t start = out->length;
    escape_for_terminal(out, buffer_text(&instruction));
    for (size_t width = escaped_width(out->data + start); width < INSTRUCTION_WIDTH; width++)
        buffer_append_char(out, ' ');
}

static void step(Thread *thread, const Frame *frame, int bci, const char *types, int slot_count)
{
    static Buffer lines;
    watched_lock();
    const WatchedThread *watched = watched_thread(&thread->sync);
    if (terminal->file.is_open && filter_takes_thread(&filter, watched->name.text)) {
        buffer_truncate(&lines, 0);
        append_heading(&lines, watched, frame);
        append_instruction(&lines, frame->method, bci);
        append_operands(&lines, thread, frame, types, slot_count);
        append_records(&lines, thread, frame);
        buffer_append_char(&lines, '\n');
        trace_text_write(terminal, &lines);
    }
    watched_unlock();
}

bool bytecode_trace_initialize(Trace *trace)
{
    terminal = trace;
    bytecode_tracer = (BytecodeTracer){wants, step};
    return filter_parse(&filter, "TraceBytecodesFilter", flags.trace_bytecodes_filter);
}
