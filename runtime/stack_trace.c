#include "runtime/stack_trace.h"

#include "classfile/attributes.h"
#include "classfile/code.h"
#include "classfile/support/array.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/hooks.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/module.h"

/* A Throwable's `backtrace` is an int[] that holds this. */
typedef struct Backtrace {
    uint32_t length;
    uint32_t top_is_hidden;
    struct {
        uint32_t method;
        int32_t bci;
    } entries[];
} Backtrace;

enum { INTS_PER_ENTRY = 2 }; /* and in the head */

StackTraceSettings stack_trace_settings;

static LibraryField backtrace_field = LIBRARY_FIELD("java/lang/Throwable", "backtrace");
static LibraryField depth_field = LIBRARY_FIELD("java/lang/Throwable", "depth");

static bool is_visible(const Frame *frame)
{
    const Method *method = frame->method;
    if (method->flags & ACC_ABSTRACT)
        return false; /* It has a frame only to throw from. */
    return (!method->is_hidden && !method->operation) || stack_trace_settings.show_hidden_frames;
}

static Frame *skip_own_methods(Frame *frame, const Object *throwable, const Symbol *name)
{
    while (frame && frame->method->name == name &&
           class_is_subtype(object_class(throwable), frame->method->holder))
        frame = frame_caller(frame);
    return frame;
}

/* A trace starts where the throwable was made, not inside its constructors. */
static Frame *first_traced_frame(const Thread *thread, const Object *throwable)
{
    Frame *frame = skip_own_methods(frame_skip_entries(thread->frame), throwable, SYMBOL("fillInStackTrace"));
    return skip_own_methods(frame, throwable, SYMBOL("<init>"));
}

static void record(Object *throwable, const Frame *frame)
{
    Object *array = library_get(throwable, &backtrace_field);
    Backtrace *trace = ARRAY_ELEMENTS(Backtrace, array);
    uint32_t room = array_length(array) / INTS_PER_ENTRY - 1;
    trace->top_is_hidden = frame && !is_visible(frame);
    for (; frame && trace->length < room; frame = frame_caller(frame)) {
        if (is_visible(frame)) {
            trace->entries[trace->length].method = (uint32_t)(uintptr_t)frame->method;
            trace->entries[trace->length++].bci = frame_bci(frame);
        }
    }
    LIBRARY_VALUE(int32_t, throwable, &depth_field) = (int32_t)trace->length;
}

void stack_trace_reserve(Thread *thread, Handle throwable, int depth)
{
    Object *array = heap_new_array(thread, class_primitive_array('I'), (depth + 1) * INTS_PER_ENTRY);
    library_set(*throwable, &backtrace_field, array);
    LIBRARY_VALUE(int32_t, *throwable, &depth_field) = 0;
}

void stack_trace_fill_reserved(Thread *thread, Object *throwable)
{
    record(throwable, frame_skip_entries(thread->frame));
}

void stack_trace_fill(Thread *thread, Handle throwable)
{
    const Frame *first = first_traced_frame(thread, *throwable);
    int limit = stack_trace_settings.maximum_depth ? stack_trace_settings.maximum_depth : INT32_MAX;
    int depth = 0;
    for (const Frame *frame = first; frame && depth < limit; frame = frame_caller(frame))
        depth += is_visible(frame);
    stack_trace_reserve(thread, throwable, depth);
    if (!exception_take(thread))
        record(*throwable, first);
}

size_t backtrace_length(const Object *backtrace)
{
    return ARRAY_ELEMENTS(const Backtrace, backtrace)->length;
}

StackTraceEntry backtrace_entry(const Object *backtrace, size_t index)
{
    const Backtrace *trace = ARRAY_ELEMENTS(const Backtrace, backtrace);
    return (StackTraceEntry){(Method *)(uintptr_t)trace->entries[index].method, trace->entries[index].bci};
}

bool backtrace_top_is_hidden(const Object *backtrace)
{
    return ARRAY_ELEMENTS(const Backtrace, backtrace)->top_is_hidden;
}

StackTraceEntry *stack_trace_of(const Thread *thread, size_t *count)
{
    ARRAY(StackTraceEntry) entries = {0};
    for (Frame *frame = frame_skip_entries(thread->frame); frame; frame = frame_caller(frame))
        if (is_visible(frame))
            ARRAY_PUSH(&entries, (StackTraceEntry){frame->method, frame_bci(frame)});
    *count = entries.count;
    return entries.items;
}

int stack_trace_line(StackTraceEntry entry)
{
    const Method *method = entry.method;
    if (method->flags & ACC_NATIVE)
        return -2;
    if (!method->info || !method->info->code.bytes)
        return -1;
    return code_line_at(method->holder->file, &method->info->code, entry.bci);
}

#define ELEMENT_FIELD(name) LIBRARY_FIELD("java/lang/StackTraceElement", name)

static void set_text(Thread *thread, Handle element, LibraryField *field, const char *text)
{
    Object *string = text && !thread->exception ? string_intern_symbol(thread, symbol_of(text)) : NULL;
    library_set(*element, field, string);
}

void stack_trace_fill_element(Thread *thread, Handle element, StackTraceEntry entry)
{
    static LibraryField class_object = ELEMENT_FIELD("declaringClassObject"),
                        loader_name = ELEMENT_FIELD("classLoaderName"), module = ELEMENT_FIELD("moduleName"),
                        version = ELEMENT_FIELD("moduleVersion"),
                        class_name = ELEMENT_FIELD("declaringClass"),
                        method_name = ELEMENT_FIELD("methodName"), file_name = ELEMENT_FIELD("fileName"),
                        line = ELEMENT_FIELD("lineNumber");
    static LibraryField name_of_loader = LIBRARY_FIELD("java/lang/ClassLoader", "name");
    Class *class = entry.method->holder;
    const Object *loader = loader_object(class->loader);
    library_set(*element, &class_object, class_mirror(class));
    library_set(*element, &loader_name, loader ? library_get(loader, &name_of_loader) : NULL);
    LIBRARY_VALUE(int32_t, *element, &line) = stack_trace_line(entry);

    const Symbol *source_file = class->file ? class_file_source_file(class->file) : NULL;
    set_text(thread, element, &module, module_name(class->module));
    set_text(thread, element, &version, module_version(class->module));
    set_text(thread, element, &class_name, class_external_name(class));
    set_text(thread, element, &method_name, entry.method->name->text);
    set_text(thread, element, &file_name, source_file ? source_file->text : NULL);
}

Object *stack_trace_elements(Thread *thread, const StackTraceEntry *entries, size_t count)
{
    static LibraryClass element_class = LIBRARY_CLASS("java/lang/StackTraceElement");
    Class *class = library_class(thread, &element_class);
    Class *array_class = class ? class_array_of(thread, class) : NULL;
    if (!array_class)
        return NULL;
    Handle array = handle_new(thread, heap_new_array(thread, array_class, (int32_t)count));
    Handle element = handle_new(thread, NULL);
    for (size_t i = 0; i < count && !thread->exception && (*element = heap_new_object(thread, class)); i++) {
        array_set(*array, i, *element);
        stack_trace_fill_element(thread, element, entries[i]);
    }
    handles_release(thread, array);
    return thread->exception ? NULL : *array;
}
