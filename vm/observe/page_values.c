#include "vm/observe/page_values.h"

#include "classfile/code.h"
#include "classfile/disassembler.h"
#include "classfile/support/pointer_map.h"
#include "vm/observe/escape.h"
#include "vm/observe/source_file.h"

enum { MAX_FRAMES = 64 };

/* By the hash of their text; and some by address too, to save writing them out again. */
static PointerMap values, by_address;

static int64_t recall(const PointerMap *map, const void *key)
{
    return (int64_t)(intptr_t)pointer_map_get(map, key);
}

static int64_t remember(PointerMap *map, const void *key, int64_t number)
{
    pointer_map_put(map, key, (void *)(intptr_t)number);
    return number;
}

int64_t page_value(Buffer *out, Buffer *json)
{
    const void *key = text_key(json->data, json->length);
    int64_t number = recall(&values, key);
    if (!number) {
        number = remember(&values, key, (int64_t)values.count + 1);
        APPEND_LITERAL(out, "[\"value\",");
        buffer_append(out, json->data, json->length);
        APPEND_LITERAL(out, "],\n");
    }
    buffer_truncate(json, 0);
    return number;
}

static int64_t last_value(Buffer *out, Buffer *json)
{
    int64_t number = page_value(out, json);
    buffer_free(json);
    return number;
}

int64_t page_site(Buffer *out, const Site *site)
{
    if (!site || recall(&by_address, site))
        return site ? recall(&by_address, site) : 0;
    const char *file = site_source_file(site->method->holder);
    Buffer json = {0};
    buffer_printf(&json,
                  "{\"method\":%s,\"bci\":%d,\"line\":%d,\"isProgram\":%s,\"file\":", site->method_name.json,
                  site->bci, site->line, site->method->holder->is_program ? "true" : "false");
    json_string(&json, file ? file : "");
    buffer_append_char(&json, '}');
    return remember(&by_address, site, last_value(out, &json));
}

static int64_t page_source(Buffer *out, const Class *class)
{
    enum { NOT_FOUND = -1 };
    int64_t number = recall(&by_address, class);
    if (!number) {
        Buffer contents = {0}, json = {0};
        number = NOT_FOUND;
        if (source_file_read(&contents, class)) {
            json_bytes(&json, (const uint8_t *)contents.data, contents.length);
            number = last_value(out, &json);
        }
        buffer_free(&contents);
        remember(&by_address, class, number);
    }
    return number == NOT_FOUND ? 0 : number;
}

static void append_instructions(Buffer *json, const ClassFile *file, const Code *code)
{
    Buffer text = {0};
    for (uint32_t bci = 0, length = 1; bci < code->length && length > 0; bci += length) {
        buffer_truncate(&text, 0);
        length = disassemble_instruction(&text, file, code, bci);
        buffer_printf(json, "%s[%" PRIu32 ",", bci ? "," : "", bci);
        json_string(json, buffer_text(&text));
        buffer_append_char(json, ']');
    }
    buffer_free(&text);
}

int64_t page_code(Buffer *out, const Site *site)
{
    const Method *method = site && site->method->info ? site->method : NULL;
    if (!method || recall(&by_address, method))
        return method ? recall(&by_address, method) : 0;
    Buffer json = {0};
    buffer_printf(&json, "{\"source\":%" PRId64 ",\"isSynchronized\":%s,\"instructions\":[",
                  page_source(out, method->holder), method->flags & ACC_SYNCHRONIZED ? "true" : "false");
    append_instructions(&json, method->holder->file, &method->info->code);
    APPEND_LITERAL(&json, "]}");
    return remember(&by_address, method, last_value(out, &json));
}

/* The header is null where the record holds only what an earlier use left there. */
static void append_header(Buffer *json, const LockRecord *record, const WatchedObject *object,
                          bool is_entering)
{
    MarkWord mark = object ? object->mark : mark_load(record->object);
    APPEND_LITERAL(json, ",\"header\":");
    if (sync_era.has_lock_stack || mark_has_bias_pattern(mark) || is_entering)
        APPEND_LITERAL(json, "null");
    else
        json_word(json, record->displaced);
}

typedef struct StackWalk {
    const Step *step;
    bool has_entry_under_way; /* The newest record for the step's object has not been entered yet. */
} StackWalk;

static void append_record(Buffer *json, const LockRecord *record, StackWalk *walk)
{
    const LockEvent *event = walk->step->event;
    APPEND_LITERAL(json, "{\"address\":");
    json_word(json, (uintptr_t)record);
    /* The interpreter frees a record just after its exit has been reported. */
    if (record->object && !(event->kind == LOCK_EVENT_EXIT && event->record == record)) {
        const WatchedObject *object = watched_object_find((const Object *)record->object);
        object = object && object->is_in_page ? object : NULL;
        bool is_entering = walk->has_entry_under_way && record->object == event->object;
        walk->has_entry_under_way &= !is_entering;
        buffer_printf(json, ",\"object\":%" PRId64 ",\"class\":", object ? object->id : 0);
        json_string(json, class_external_name(object_class((const Object *)record->object)));
        append_header(json, record, object, is_entering);
    }
    buffer_append_char(json, '}');
}

static int64_t page_frame(Buffer *out, const Frame *frame, StackWalk *walk)
{
    static Buffer json;
    APPEND_LITERAL(&json, "{\"site\":");
    json_number(&json, frame->method ? page_site(out, site_of_frame(frame)) : 0);
    APPEND_LITERAL(&json, ",\"records\":[");
    for (const LockRecord *record = frame->newest_record; record < frame_records_end(frame); record++) {
        if (record != frame->newest_record)
            buffer_append_char(&json, ',');
        append_record(&json, record, walk);
    }
    APPEND_LITERAL(&json, "]}");
    return page_value(out, &json);
}

static bool is_entry_under_way(const LockEvent *event)
{
    bool is_entry = event->operation == LOCK_OPERATION_ENTER || event->operation == LOCK_OPERATION_SLOW_ENTER;
    return is_entry && event->kind != LOCK_EVENT_ENTER && lock_state_of(event->mark_before) != LOCK_STATE_FAT;
}

int64_t page_stack(Buffer *out, const Thread *thread, const Step *step)
{
    static Buffer json;
    StackWalk walk = {step, thread == step->thread->thread && is_entry_under_way(step->event)};
    const Frame *frame = thread->frame;
    APPEND_LITERAL(&json, "{\"frames\":[");
    for (int count = 0; frame && count < MAX_FRAMES; frame = frame->caller) {
        if ((!frame->method || frame->method->is_hidden) && frame->newest_record == frame_records_end(frame))
            continue;
        if (count++ > 0)
            buffer_append_char(&json, ',');
        json_number(&json, page_frame(out, frame, &walk));
    }
    buffer_printf(&json, "],\"isCut\":%s,\"lockStack\":[",
                  frame_skip_entries((Frame *)frame) ? "true" : "false");
    for (unsigned i = 0; i < thread->sync.lock_stack.depth; i++) {
        const WatchedObject *object = watched_object_find((const Object *)thread->sync.lock_stack.objects[i]);
        buffer_printf(&json, "%s%" PRId64, i ? "," : "", object && object->is_in_page ? object->id : 0);
    }
    APPEND_LITERAL(&json, "]}");
    return page_value(out, &json);
}
