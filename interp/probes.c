#include "interp/probes.h"

#include "classfile/bytecode.h"
#include "classfile/support/checked_memory.h"
#include "interp/method_entry.h"
#include "interp/slot_types.h"
#include "interp/tracer.h"
#include "runtime/class_initializer.h"
#include "runtime/resolve.h"
#include "runtime/watch.h"

/* An access that is about to throw touches nothing, and is not reported. */
static void watch_element(Thread *thread, Frame *frame, bool is_write)
{
    Handle array = &frame->slots[frame->pc->b].object;
    int32_t index = frame->slots[frame->pc->c].i;
    if (*array && index >= 0 && index < array_length(*array))
        watcher(thread, is_write ? WATCH_WRITE : WATCH_READ, array,
                (int64_t)(object_layout.elements_offset +
                          ((size_t)index << object_class(*array)->element_shift)));
}

/* ConcurrentSkipListMap orders its plain reads with fences, so to a watcher its fields are volatile too. */
static bool orders_threads(const Field *field)
{
    return (field->flags & ACC_VOLATILE) ||
           (!(field->flags & ACC_FINAL) &&
            symbol_starts_with(field->holder->name, "java/util/concurrent/ConcurrentSkipListMap"));
}

Field *probe_watched_field(Thread *thread, Frame *frame)
{
    const uint8_t *bytecode = frame_bytecode(frame);
    Field *field = resolve_field(thread, frame->method, read_u2(bytecode + 1), *bytecode);
    if (!field || orders_threads(field) || (frame->method->holder->is_program && !(field->flags & ACC_FINAL)))
        return field;
    /* Relaxed: no operand changes with it. */
    atomic_store_explicit(&frame->pc->opcode, OP_NOTHING, memory_order_relaxed);
    return NULL;
}

static void watch_field(Thread *thread, Frame *frame, const uint8_t *bytecode)
{
    const Field *field = probe_watched_field(thread, frame);
    if (!field)
        return;
    bool is_volatile = orders_threads(field);
    bool is_static = field->flags & ACC_STATIC;
    if (is_static && !class_initialize(thread, field->holder))
        return;
    Handle subject = is_static ? field->holder->mirror : &frame->slots[frame->pc->b].object;
    bool is_write = *bytecode == BYTECODE_PUTFIELD || *bytecode == BYTECODE_PUTSTATIC;
    WatchKind plain = is_write ? WATCH_WRITE : WATCH_READ;
    WatchKind ordered = is_write ? WATCH_VOLATILE_WRITE : WATCH_VOLATILE_READ;
    if (*subject)
        watcher(thread, is_volatile ? ordered : plain, subject, field->offset);
}

void probe_watch(Thread *thread, Frame *frame)
{
    const uint8_t *bytecode = frame_bytecode(frame);
    if (*bytecode >= BYTECODE_GETSTATIC)
        watch_field(thread, frame, bytecode);
    else
        watch_element(thread, frame, *bytecode >= BYTECODE_IASTORE);
}

void probe_trace(Thread *thread, Frame *frame)
{
    const Translation *translation = method_translation(frame->method, frame->pc);
    int bci = translation_site(translation, frame->pc).bci;
    char *letters = checked_calloc(translation->slot_count + 1, 1);
    int count = slot_types_at(translation->types, bci, letters);

    /* The tracer is shown one set of locals, also where a method with jsr has two. */
    Value *slots = frame->slots;
    Value *shown = checked_calloc(count + 1, sizeof(Value));
    for (int i = 0; i < count; i++) {
        bool is_shifted = letters[i] == 'L' || i >= translation->info->code.max_locals;
        shown[i] = slots[is_shifted ? translation->reference_locals + i : i];
    }
    frame->slots = shown;
    bytecode_tracer.step(thread, frame, bci, letters, count);
    frame->slots = slots;
    free(shown);
    free(letters);
}
