#include "vm/observe/object_name.h"

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/class_loader.h"
#include "runtime/hooks.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "vm/observe/escape.h"

#include <ctype.h>

/* These bound the cost of a name, for a program that makes a new lock on every turn of a loop. */
enum { MAX_FRAMES_SEARCHED = 16, MAX_STACK_VISITED = 256, MAX_ELEMENTS_SEARCHED = 64 };

/* How often each name has been given. */
static PointerMap name_counts;

void object_name_print_class(Buffer *out, Class *class)
{
    if (class_is_array(class)) {
        object_name_print_class(out, class->component);
        buffer_append_text(out, "[]");
        return;
    }
    const char *name = class_external_name(class);
    for (const char *each = name; *each && *each != '/'; each++)
        if (each[1] && (*each == '.' || (*each == '$' && !class->is_hidden && isalpha((uint8_t)each[1]))))
            name = each + 1;
    buffer_append(out, name, strcspn(name, "/"));
}

enum { NOT_AN_ELEMENT = -1 };

static int index_in(const Object *array, const Object *object)
{
    if (array && object_class(array)->kind == CLASS_OBJECT_ARRAY)
        for (int i = 0; i < array_length(array) && i < MAX_ELEMENTS_SEARCHED; i++)
            if (array_get(array, i) == object)
                return i;
    return NOT_AN_ELEMENT;
}

/* Threads park not on a ReentrantLock, a Semaphore or a latch, but on an object inside it. */
static bool is_synchronizer_of(const Object *wrapper, const Object *object)
{
    if (!wrapper || !symbol_starts_with(object_class(object)->name, "java/util/concurrent/"))
        return false;
    const Field *sync = class_find_field(object_class(wrapper), SYMBOL("sync"), NULL);
    return sync && sync->type == 'L' && !(sync->flags & ACC_STATIC) &&
           object_get(wrapper, sync->offset) == object;
}

/* Searches the fields that `class` declares: those of `holder`, or if that is NULL the static ones. */
static bool name_by_field(Buffer *out, const Object *object, Class *class, const Object *holder)
{
    for (const Field *field = class->fields; field < class->fields + class->field_count; field++) {
        bool is_static = field->flags & ACC_STATIC;
        if ((field->type != 'L' && field->type != '[') || (field->flags & ACC_SYNTHETIC) ||
            is_static != !holder)
            continue;
        const Object *value = object_get(holder ? holder : class_mirror(class), field->offset);
        int index = index_in(value, object);
        bool is_inside = is_synchronizer_of(value, object);
        if (value != object && index == NOT_AN_ELEMENT && !is_inside)
            continue;
        object_name_print_class(out, class);
        buffer_printf(out, ".%s%s", field->name->text, is_inside ? ".sync" : "");
        if (value != object && !is_inside)
            buffer_printf(out, "[%d]", index);
        return true;
    }
    return false;
}

/* The class that `class` is nested in, if that is loaded. */
static Class *outer_class(const Class *class)
{
    const char *dollar = strrchr(class->name->text, '$');
    const Symbol *name = dollar ? symbol_find(class->name->text, dollar - class->name->text) : NULL;
    return name ? loader_find_loaded(class->loader, name) : NULL;
}

typedef ARRAY(const Symbol *) ClassNames;

/* The other classes whose static fields the method reads. */
static const ClassNames *classes_read_by(const Method *method)
{
    static PointerMap lists;
    ClassNames *names = pointer_map_get(&lists, method);
    if (names)
        return names;
    pointer_map_put(&lists, method, names = checked_calloc(1, sizeof *names));
    const ClassFile *file = method->holder->file;
    const Code *code = &method->info->code;
    PointerMap seen = {0};
    for (uint32_t bci = 0; bci < code->length; bci += bytecode_length(code->bytes, bci)) {
        if (code->bytes[bci] != BYTECODE_GETSTATIC)
            continue;
        const Symbol *name = constant_member(file, read_u2(code->bytes + bci + 1)).class_name;
        if (name != file->name && !pointer_map_put(&seen, name, names))
            ARRAY_PUSH(names, name);
    }
    pointer_map_free(&seen);
    return names;
}

/* Locks are often kept in a class of their own. */
static bool name_by_class_read(Buffer *out, const Object *object, const Method *method)
{
    const ClassNames *names = classes_read_by(method);
    for (size_t i = 0; i < names->count; i++) {
        Class *class = loader_find_loaded(method->holder->loader, names->items[i]);
        if (class && name_by_field(out, object, class, NULL))
            return true;
    }
    return false;
}

static bool name_by_static_field(Buffer *out, const Object *object, Thread *thread)
{
    const Frame *frame = frame_skip_entries(thread->frame);
    for (int depth = 0; frame && depth < MAX_FRAMES_SEARCHED; frame = frame_caller(frame), depth++) {
        if (!frame->method->holder->is_program)
            continue;
        for (Class *class = frame->method->holder; class; class = outer_class(class))
            if (name_by_field(out, object, class, NULL))
                return true;
        if (frame->method->info && name_by_class_read(out, object, frame->method))
            return true;
    }
    return false;
}

typedef struct InstanceSearch {
    Buffer *out;
    const Object *object;
    const Frame *frame;
    bool is_found;
} InstanceSearch;

static void search_local(Object **root, void *context)
{
    InstanceSearch *search = context;
    const Value *slot = (const Value *)root, *locals = search->frame->slots;
    if (!*root || slot < locals || slot >= locals + search->frame->method->info->code.max_locals)
        return;
    for (Class *class = object_class(*root); class && class->is_program && !search->is_found;
         class = class->super)
        search->is_found = name_by_field(search->out, search->object, class, *root);
}

/* NULL also if the stack is too deep to visit. */
static const Frame *frame_to_search(const Thread *thread)
{
    const Frame *found = NULL, *frame = frame_skip_entries(thread->frame);
    for (int depth = 0; frame && depth < MAX_STACK_VISITED; frame = frame_caller(frame), depth++)
        if (!found && frame->method->holder->is_program && frame->method->info)
            found = frame;
    return frame ? NULL : found;
}

/* Only the collector's maps can tell which locals are references. */
static bool name_by_instance_field(Buffer *out, const Object *object, Thread *thread)
{
    /* For the program's own objects, Account#1 says more than Transfer.from would. */
    InstanceSearch search = {out, object, object_class(object)->is_program ? NULL : frame_to_search(thread),
                             false};
    if (search.frame)
        runtime_hooks.visit_frames(thread, search_local, &search);
    return search.is_found;
}

/* Numbers the name that fills `out`, if this is at least its `first`th use. */
static void append_number(Buffer *out, uintptr_t first)
{
    const void *key = text_key(out->data, out->length);
    uintptr_t count = (uintptr_t)pointer_map_get(&name_counts, key) + 1;
    pointer_map_put(&name_counts, key, (void *)count);
    if (count >= first) {
        buffer_append_char(out, '#');
        json_number(out, (int64_t)count);
    }
}

bool object_name_by_field(Buffer *out, const Object *object, NameSearch search)
{
    if (object_class(object) == core_classes.class) {
        object_name_print_class(out, mirror_class(object));
        buffer_append_text(out, ".class");
    } else if (!name_by_static_field(out, object, search.thread) &&
               !(search.reads_locals && name_by_instance_field(out, object, search.thread))) {
        return false;
    }
    append_number(out, 2);
    return true;
}

void object_name_by_number(Buffer *out, const Object *object)
{
    object_name_print_class(out, object_class(object));
    append_number(out, 1);
}
