#include "vm/explore/warm_up.h"

#include "classfile/support/array.h"
#include "classfile/support/pointer_map.h"
#include "interp/ahead.h"
#include "runtime/builtin.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "vm/explore/shared_memory.h"

#include <string.h>

enum { NOTE_LIMIT = 1 << 20, NAME_BYTES = 1 << 22 };

typedef enum NoteKind { NOTE_NOTHING, NOTE_LOAD, NOTE_INITIALIZE, NOTE_INSTRUCTION } NoteKind;

/* A pointer means the same in both processes only if it is older than the fork. New classes go by name, and
 * their methods wait for the next trial. */
typedef struct Note {
    NoteKind kind;
    int32_t number; /* an instruction's index, or where a class's name is */
    void *owner;    /* its Method, or its Loader */
} Note;

typedef struct Journal {
    bool sets_properties;
    uint32_t count, name_bytes;
    Note notes[NOTE_LIMIT];
    char names[NAME_BYTES];
} Journal;

static Journal *journal;
static bool is_open;
static Loader *program_loader;
static PointerMap older_classes;

static void add_note(NoteKind kind, int32_t number, void *owner)
{
    if (journal->count < NOTE_LIMIT)
        journal->notes[journal->count++] = (Note){kind, number, owner};
}

static void note_class(NoteKind kind, Class *class)
{
    bool can_be_found =
        !class->is_hidden && (class->loader == boot_loader || class->loader == program_loader);
    if (!can_be_found || journal->name_bytes + class->name->length >= NAME_BYTES) {
        add_note(NOTE_NOTHING, 0, NULL);
        return;
    }
    add_note(kind, (int32_t)journal->name_bytes, class->loader);
    memcpy(journal->names + journal->name_bytes, class->name->text, class->name->length + 1);
    journal->name_bytes += class->name->length + 1;
}

void warm_up_note_initializer(Class *class)
{
    if (is_open)
        note_class(NOTE_INITIALIZE, class);
}

void warm_up_withdraw_initializer(void)
{
    if (is_open && journal->count > 0)
        journal->notes[journal->count - 1].kind = NOTE_NOTHING;
}

static void note_instruction(Method *method, int32_t index)
{
    add_note(NOTE_INSTRUCTION, index, method);
}

static void report_class(Class *class, void *context)
{
    (void)context;
    if (!pointer_map_get(&older_classes, class)) {
        note_class(NOTE_LOAD, class);
        return;
    }
    for (uint32_t i = 0; i < class->method_count; i++)
        ahead_list_progress(&class->methods[i], note_instruction);
}

int warm_up_report(Thread *thread)
{
    (void)thread;
    class_for_each(report_class, NULL);
    return 0;
}

/* The library's initializers read properties, so with a program that sets one they cannot be run ahead. */
static bool see_property_set(Thread *thread, const Value *arguments, Value *result)
{
    (void)arguments, (void)result;
    if (is_open && thread->frame->method && thread->frame->method->holder->is_program)
        journal->sets_properties = true;
    return false;
}

void warm_up_initialize(void)
{
    static const Builtin setters[] = {{"setProperty", NULL, NULL, see_property_set},
                                      {"setProperties", NULL, NULL, see_property_set},
                                      {"getProperties", NULL, NULL, see_property_set},
                                      {0}};
    builtins_register("java/lang/System", setters);
}

static void add_older_class(Class *class, void *context)
{
    (void)context;
    pointer_map_put(&older_classes, class, class);
}

void warm_up_open(Class *main_class)
{
    if (!journal)
        journal = shared_memory_new(sizeof *journal);
    journal->count = journal->name_bytes = 0;
    program_loader = main_class->loader;
    class_for_each(add_older_class, NULL);
    is_open = true;
}

static bool has_no_initializer(const Class *class)
{
    if (!class || class->state == CLASS_INITIALIZED)
        return true;
    for (uint32_t i = 0; i < class->interface_count; i++)
        if (!has_no_initializer(class->interfaces[i]))
            return false;
    return !class_find_method(class, SYMBOL("<clinit>"), NULL) && has_no_initializer(class->super);
}

/* Not those that open files, start processes or seed a generator: each run must do that for itself. */
static bool is_pure_library(const Class *class)
{
    static const char *const pure[] = {"java/lang/", "java/util/", "java/math/",
                                       "java/text/", "java/time/", "sun/invoke/",
                                       "sun/util/",  "sun/text/",  "jdk/internal/"};
    static const char *const impure[] = {"Process", "Random", "logging", "prefs", "management"};
    for (size_t i = 0; i < COUNT_OF(impure); i++)
        if (strstr(class->name->text, impure[i]))
            return false;
    for (size_t i = 0; i < COUNT_OF(pure); i++)
        if (class->loader == boot_loader && symbol_starts_with(class->name, pure[i]))
            return true;
    return false;
}

static void apply(Thread *thread, const Note *note)
{
    if (note->kind == NOTE_INSTRUCTION) {
        ahead_repeat(thread, note->owner, note->number);
    } else if (note->kind != NOTE_NOTHING) {
        Class *class = loader_try_load(thread, note->owner, symbol_of(journal->names + note->number));
        if (class && note->kind == NOTE_INITIALIZE &&
            (has_no_initializer(class) || (is_pure_library(class) && !journal->sets_properties)))
            class_initialize(thread, class);
    }
}

void warm_up_apply(Thread *thread)
{
    is_open = false;
    Handle mark = handles_mark(thread);
    for (uint32_t i = 0; i < journal->count; i++) {
        apply(thread, &journal->notes[i]);
        /* What fails here fails again in the runs, where it belongs. */
        exception_take(thread);
        handles_release(thread, mark);
    }
}
