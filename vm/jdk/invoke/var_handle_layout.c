#include "vm/jdk/invoke/var_handle_layout.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/pointer_map.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/library.h"
#include "runtime/mirror.h"

#include <pthread.h>
#include <string.h>

/* A class's name is this prefix, "ByteArrayAs" for a view of bytes, a type and a kind. */
#define PREFIX "java/lang/invoke/VarHandle"

static const struct {
    const char *name;
    char type;
    uint8_t bytes;
} types[] = {{"References$", 'L', 0}, {"Booleans$", 'Z', 1}, {"Bytes$", 'B', 1},
             {"Shorts$", 'S', 2},     {"Chars$", 'C', 2},    {"Ints$", 'I', 4},
             {"Longs$", 'J', 8},      {"Floats$", 'F', 4},   {"Doubles$", 'D', 8}};

static const struct {
    const char *name;
    const char *holder_field, *value_class_field;
    VariableKind kind;
    bool is_writable;
} kinds[] = {
    {"FieldInstanceReadOnly", "receiverType", "fieldType", VARIABLE_INSTANCE_FIELD, false},
    {"FieldInstanceReadWrite", "receiverType", "fieldType", VARIABLE_INSTANCE_FIELD, true},
    {"FieldStaticReadOnly", "base", "fieldType", VARIABLE_STATIC_FIELD, false},
    {"FieldStaticReadWrite", "base", "fieldType", VARIABLE_STATIC_FIELD, true},
    {"Array", "arrayType", "componentType", VARIABLE_ARRAY_ELEMENT, true},
    {"ArrayHandle", "arrayType", "componentType", VARIABLE_IN_BYTES, true},
};

static bool skip(const char **text, const char *prefix)
{
    size_t length = strlen(prefix);
    bool matches = strncmp(*text, prefix, length) == 0;
    if (matches)
        *text += length;
    return matches;
}

static uint32_t offset_of(const Class *class, const char *name)
{
    for (; class; class = class->super) {
        const Field *field = class_find_field(class, symbol_of(name), NULL);
        if (field)
            return field->offset;
    }
    return 0;
}

/* Leaves layout->class NULL for a class that we do not know. */
static void describe(Class *class, VarHandleLayout *layout)
{
    const char *name = class->name->text;
    if (class->loader != boot_loader || !skip(&name, PREFIX))
        return;
    skip(&name, "ByteArrayAs");
    size_t type = 0, kind = 0;
    while (type < COUNT_OF(types) && !skip(&name, types[type].name))
        type++;
    while (kind < COUNT_OF(kinds) && strcmp(name, kinds[kind].name) != 0)
        kind++;
    if (type == COUNT_OF(types) || kind == COUNT_OF(kinds))
        return;
    *layout = (VarHandleLayout){
        .class = class,
        .kind = kinds[kind].kind,
        .type = types[type].type,
        .type_bytes = types[type].bytes,
        .is_writable = kinds[kind].is_writable,
        .is_exact = offset_of(class, "exact"),
        .holder = offset_of(class, kinds[kind].holder_field),
        .field_offset = offset_of(class, "fieldOffset"),
        .value_class = offset_of(class, kinds[kind].value_class_field),
        .is_big_endian = offset_of(class, "be"),
    };
    if (!layout->holder)
        layout->array_class = class_primitive_array(layout->kind == VARIABLE_IN_BYTES ? 'B' : layout->type);
}

const VarHandleLayout *var_handle_layout(Class *class)
{
    static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
    static PointerMap layouts;
    pthread_mutex_lock(&guard);
    VarHandleLayout *layout = pointer_map_get(&layouts, class);
    if (!layout) {
        layout = checked_calloc(1, sizeof *layout);
        describe(class, layout);
        pointer_map_put(&layouts, class, layout);
    }
    pthread_mutex_unlock(&guard);
    return layout->class ? layout : NULL;
}

Object *var_handle_unwrap(Object *handle)
{
#define WRAPPER "java/lang/invoke/LazyInitializingVarHandle"
    static LibraryField target = LIBRARY_FIELD(WRAPPER, "target");
    static LibraryField declaring_class = LIBRARY_FIELD(WRAPPER, "refc");
    bool is_ready = object_class(handle)->name == SYMBOL(WRAPPER) &&
                    class_is_initialized(mirror_class(library_get(handle, &declaring_class)));
    return is_ready ? library_get(handle, &target) : handle;
}
