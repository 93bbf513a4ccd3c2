#include "vm/jdk/native.h"

#include "classfile/support/checked_memory.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/java_string.h"

#include <string.h>
#include <uchar.h>

Value native_nothing(Thread *thread, Value *arguments)
{
    (void)thread, (void)arguments;
    return NO_VALUE;
}

bool native_nothing_leaf(Thread *thread, const Value *arguments, Value *result)
{
    (void)thread, (void)arguments, (void)result;
    return true;
}

Value native_false(Thread *thread, Value *arguments)
{
    (void)thread, (void)arguments;
    return int_value(false);
}

Value native_true(Thread *thread, Value *arguments)
{
    (void)thread, (void)arguments;
    return int_value(true);
}

Value native_unsupported(Thread *thread, Value *arguments)
{
    (void)arguments;
    const Method *method = thread->frame->method;
    char *name = checked_format("%s.%s", class_external_name(method->holder), method->name->text);
    throw_unsupported(thread, name);
    free(name);
    return NO_VALUE;
}

Value native_illegal_argument(Thread *thread, const char *message)
{
    throw_new(thread, JAVA_LANG("IllegalArgumentException"), message ? "%s" : NULL, message);
    return NO_VALUE;
}

Handle native_allocate(Thread *thread, LibraryClass *class)
{
    Class *initialized = library_class(thread, class);
    Object *object = initialized ? heap_new_object(thread, initialized) : NULL;
    return object ? handle_new(thread, object) : NULL;
}

bool native_store(Thread *thread, Handle object, LibraryField *field, Object *value)
{
    if (thread->exception)
        return false;
    library_set(*object, field, value);
    return true;
}

Object *native_new_array(Thread *thread, Class *component, size_t length)
{
    Class *array_class = component ? class_array_of(thread, component) : NULL;
    return array_class ? heap_new_array(thread, array_class, (int32_t)length) : NULL;
}

Object *native_build_array(Thread *thread, Class *component, size_t length, ElementMaker make,
                           const void *context)
{
    Handle array = handle_new(thread, native_new_array(thread, component, length));
    for (size_t i = 0; i < length && !thread->exception; i++) {
        Handle mark = handles_mark(thread);
        Object *element = make(thread, i, context);
        handles_release(thread, mark);
        if (!thread->exception)
            array_set(*array, i, element);
    }
    handles_release(thread, array);
    return thread->exception ? NULL : *array;
}

Object *native_class_array(Thread *thread, ClassList *classes)
{
    Object *array = thread->exception ? NULL : native_new_array(thread, core_classes.class, classes->count);
    for (size_t i = 0; array && i < classes->count; i++)
        array_set(array, i, class_mirror(classes->items[i]));
    ARRAY_FREE(classes);
    return array;
}

Object *native_byte_array(Thread *thread, ByteSpan bytes)
{
    Object *array =
        bytes.bytes ? heap_new_array(thread, class_primitive_array('B'), (int32_t)bytes.length) : NULL;
    if (array)
        memcpy(ARRAY_ELEMENTS(uint8_t, array), bytes.bytes, bytes.length);
    return array;
}

Object *native_symbol_string(Thread *thread, const Symbol *symbol)
{
    return symbol ? string_intern_symbol(thread, symbol) : NULL;
}

static bool is_ascii(const char *text)
{
    while (*text && (unsigned char)*text < 0x80)
        text++;
    return !*text;
}

/* libjava has called setlocale() by the time the library asks for any of these. */
Object *native_platform_string(Thread *thread, const char *text)
{
    enum { REPLACEMENT_CHARACTER = 0xFFFD };
    const size_t second_surrogate = (size_t)-3;

    if (is_ascii(text))
        return string_new(thread, text);
    ARRAY(uint16_t) units = {0};
    mbstate_t state = {0};
    for (const char *end = text + strlen(text) + 1;;) {
        char16_t unit;
        size_t used = mbrtoc16(&unit, text, (size_t)(end - text), &state);
        if (used == 0)
            break;
        if (used > second_surrogate) {
            unit = REPLACEMENT_CHARACTER;
            state = (mbstate_t){0};
            text++;
        } else if (used != second_surrogate) {
            text += used;
        }
        ARRAY_PUSH(&units, unit);
    }
    Object *string = string_from_utf16(thread, units.items, units.count);
    ARRAY_FREE(&units);
    return string;
}

static Object *make_platform_string(Thread *thread, size_t index, const void *texts)
{
    return native_platform_string(thread, ((const char *const *)texts)[index]);
}

Object *native_platform_strings(Thread *thread, const char *const *texts, size_t count)
{
    return native_build_array(thread, core_classes.string, count, make_platform_string, (const void *)texts);
}
