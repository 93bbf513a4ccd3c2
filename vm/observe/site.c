#include "vm/observe/site.h"

#include "classfile/attributes.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/hooks.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/module.h"
#include "runtime/stack_trace.h"
#include "vm/observe/escape.h"

/* Deep enough for Stack.push, or Object.wait() by way of wait(long) and wait0. */
enum { MAX_LIBRARY_DEPTH = 6 };

static PointerMap sites;

const char *site_source_file(const Class *class)
{
    const Symbol *name = class->file ? class_file_source_file(class->file) : NULL;
    return name ? name->text : NULL;
}

static Site *site_new(Method *method, int bci)
{
    Site *site = checked_malloc(sizeof *site);
    int line = stack_trace_line((StackTraceEntry){method, bci});
    *site = (Site){.method = method, .bci = bci, .line = line < 0 ? -1 : line};

    Buffer text = {0};
    buffer_printf(&text, "%s.%s", class_external_name(method->holder), method->name->text);
    site->method_name = label_new(text.data);
    const char *file = site_source_file(method->holder);
    if (file && line >= 0) {
        buffer_truncate(&text, 0);
        buffer_printf(&text, "%s:%d", file, line);
    }
    if (bci >= 0)
        buffer_printf(&text, " bci %d", bci);
    site->place = label_new(text.data);
    buffer_free(&text);
    return site;
}

const Site *site_of_frame(const Frame *frame)
{
    int bci = frame_bci(frame);
    /* A Method's address fits in 32 bits. */
    const void *key = (const void *)((uintptr_t)(uint32_t)bci << 32 | (uintptr_t)frame->method);
    Site *site = pointer_map_get(&sites, key);
    if (!site)
        pointer_map_put(&sites, key, site = site_new(frame->method, bci));
    return site;
}

static bool has_record_for(const Frame *frame, const SyncObject *object)
{
    for (const LockRecord *record = frame->newest_record; record < frame_records_end(frame); record++)
        if (record->object == object)
            return true;
    return false;
}

static bool is_housekeeping_class(const Class *class)
{
    const Symbol *const names[] = {SYMBOL("java/lang/Thread"),    SYMBOL("java/lang/ThreadGroup"),
                                   SYMBOL("java/lang/Throwable"), SYMBOL("java/lang/ClassLoader"),
                                   SYMBOL("java/io/PrintStream"), SYMBOL("java/lang/Class")};
    for (; class; class = class->super)
        for (size_t i = 0; i < COUNT_OF(names); i++)
            if (class->name == names[i])
                return true;
    return false;
}

/* With no call in between, the step may still be the VM's own, as it loads or links a class. */
static bool asked_directly(const Frame *frame, const LockEvent *event)
{
    if (event->operation == LOCK_OPERATION_HASH)
        return (const Class *)event->klass != core_classes.class;
    return (frame->method->flags & ACC_NATIVE) || has_record_for(frame, event->object);
}

static bool asked_by_calling(const Frame *callee, const LockEvent *event)
{
    const Method *method = callee->method;
    const Object *object = (const Object *)event->object;
    bool locks_class = (method->flags & ACC_STATIC) && (method->flags & ACC_SYNCHRONIZED);
    /* The slot is compared, never followed: it may hold anything by now. */
    if (object != (locks_class              ? class_mirror(method->holder)
                   : method->argument_slots ? callee->slots[0].object
                                            : NULL))
        return false;
    return method->holder == core_classes.object || event->operation == LOCK_OPERATION_HOLDS_LOCK ||
           !is_housekeeping_class(method->holder);
}

static bool is_housekeeping(const LockEvent *event)
{
    return event->operation == LOCK_OPERATION_HOUSEKEEPING || event->kind == LOCK_EVENT_DEFLATE;
}

const Frame *site_program_frame(const LockEvent *event)
{
    if (is_housekeeping(event))
        return NULL;
    const Frame *callee = NULL;
    const Frame *frame = thread_of_sync(event->thread)->frame;
    /* An entry frame ends the search: beyond it, it is the VM that called. */
    for (int depth = 0; frame && frame->method && depth <= MAX_LIBRARY_DEPTH; depth++) {
        if (frame->method->holder->is_program)
            return (callee ? asked_by_calling(callee, event) : asked_directly(frame, event)) ? frame : NULL;
        if (!frame->method->is_hidden)
            callee = frame;
        frame = frame->caller;
    }
    return NULL;
}

static const Frame *newest_program_frame(const Thread *thread)
{
    const Frame *frame = frame_skip_entries(thread->frame);
    while (frame && !frame->method->holder->is_program)
        frame = frame_caller(frame);
    return frame;
}

static bool is_worth_naming(const Method *method)
{
    return !(method->flags & ACC_NATIVE) && !method->is_hidden && method->holder != core_classes.object;
}

const Site *site_of_event(const LockEvent *event)
{
    const Frame *frame = is_housekeeping(event) ? newest_program_frame(thread_of_sync(event->thread))
                                                : site_program_frame(event);
    if (!frame) {
        frame = frame_skip_entries(thread_of_sync(event->thread)->frame);
        while (frame && !is_worth_naming(frame->method))
            frame = frame_caller(frame);
    }
    return frame ? site_of_frame(frame) : NULL;
}

void site_print_frame(Buffer *out, Method *method, int bci)
{
    Buffer text = {0};
    Class *class = method->holder;
    buffer_printf(&text, "%s.%s(", class_external_name(class), method->name->text);
    const char *module = class->module ? module_name(class->module) : NULL;
    if (module) {
        const char *version = module_version(class->module);
        buffer_printf(&text, "%s%s%s/", module, version ? "@" : "", version ? version : "");
    }
    const char *file = site_source_file(class);
    int line = stack_trace_line((StackTraceEntry){method, bci});
    buffer_append_text(&text, method->flags & ACC_NATIVE ? "Native Method" : file ? file : "Unknown Source");
    if (file && line >= 0)
        buffer_printf(&text, ":%d", line);
    buffer_append_char(&text, ')');
    escape_for_terminal(out, text.data);
    buffer_free(&text);
}
