/* System.arraycopy with all its checks. The interpreter has a leaf for the copies that cannot fail. */
#include "runtime/heap.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

#include <string.h>

#define STORE_FAILURE JAVA_LANG("ArrayStoreException")
#define INDEX_FAILURE JAVA_LANG("ArrayIndexOutOfBoundsException")
#define TYPE_MISMATCH "arraycopy: type mismatch: can not copy %s[] into %s[]"

/* One end of a copy. */
typedef struct Range {
    const char *role;
    Object *array;
    int32_t start;
} Range;

static const char *element_word(const Object *array)
{
    const Class *class = object_class(array);
    return class->kind == CLASS_OBJECT_ARRAY ? "object array" : class->component->name->text;
}

static bool check_is_array(Thread *thread, Range range)
{
    Class *class = object_class(range.array);
    if (!class_is_array(class))
        throw_new(thread, STORE_FAILURE, "arraycopy: %s type %s is not an array", range.role,
                  class_external_name(class));
    return class_is_array(class);
}

static bool check_kinds(Thread *thread, const Object *from, const Object *to)
{
    const Class *source = object_class(from), *destination = object_class(to);
    if (source == destination ||
        (source->kind == CLASS_OBJECT_ARRAY && destination->kind == CLASS_OBJECT_ARRAY))
        return true;
    throw_new(thread, STORE_FAILURE, TYPE_MISMATCH, element_word(from), element_word(to));
    return false;
}

static bool check_start(Thread *thread, Range range)
{
    if (range.start < 0)
        throw_new(thread, INDEX_FAILURE, "arraycopy: %s index %d out of bounds for %s[%d]", range.role,
                  range.start, element_word(range.array), array_length(range.array));
    return range.start >= 0;
}

static bool check_length(Thread *thread, int32_t length)
{
    if (length < 0)
        throw_new(thread, INDEX_FAILURE, "arraycopy: length %d is negative", length);
    return length >= 0;
}

static bool check_end(Thread *thread, Range range, int32_t length)
{
    uint32_t end = (uint32_t)range.start + (uint32_t)length;
    if (end <= (uint32_t)array_length(range.array))
        return true;
    throw_new(thread, INDEX_FAILURE, "arraycopy: last %s index %u out of bounds for %s[%d]", range.role, end,
              element_word(range.array), array_length(range.array));
    return false;
}

static void throw_element_mismatch(Thread *thread, Class *source, Class *destination)
{
    const char *source_name = class_external_name(source),
               *destination_name = class_external_name(destination);
    if (class_is_subtype(destination, source))
        throw_new(thread, STORE_FAILURE,
                  "arraycopy: element type mismatch: can not cast one of the elements of %s[] to the type of "
                  "the destination array, %s",
                  source_name, destination_name);
    else
        throw_new(thread, STORE_FAILURE, TYPE_MISMATCH, source_name, destination_name);
}

/* The arrays are of different classes, so they do not overlap. What precedes a misfit stays copied. */
static void copy_checking_each(Thread *thread, Range from, Range to, int32_t length)
{
    Class *wanted = object_class(to.array)->component;
    for (int32_t i = 0; i < length; i++) {
        Object *element = array_get(from.array, from.start + i);
        if (element && !class_is_subtype(object_class(element), wanted)) {
            throw_element_mismatch(thread, object_class(from.array)->component, wanted);
            return;
        }
        array_set(to.array, to.start + i, element);
    }
}

static char *first_byte(Range range, unsigned shift)
{
    return ARRAY_ELEMENTS(char, range.array) + ((size_t)range.start << shift);
}

NATIVE(array_copy)
{
    Range from = {"source", arguments[0].object, arguments[1].i};
    Range to = {"destination", arguments[2].object, arguments[3].i};
    int32_t length = arguments[4].i;
    if (!(native_require(thread, from.array) && native_require(thread, to.array) &&
          check_is_array(thread, from) && check_is_array(thread, to) &&
          check_kinds(thread, from.array, to.array) && check_start(thread, from) && check_start(thread, to) &&
          check_length(thread, length) && check_end(thread, from, length) && check_end(thread, to, length)))
        return NO_VALUE;

    Class *class = object_class(from.array);
    unsigned shift = class->element_shift;
    if (class->kind == CLASS_PRIMITIVE_ARRAY)
        memmove(first_byte(to, shift), first_byte(from, shift), (size_t)length << shift);
    else if (class_is_subtype(class, object_class(to.array)))
        heap_copy_references(to.array, to.start, from.array, from.start, length);
    else
        copy_checking_each(thread, from, to, length);
    return NO_VALUE;
}

static const Builtin builtins[] = {BUILTIN("arraycopy", array_copy), BUILTINS_END};

void array_copy_register(void)
{
    builtins_register(JAVA_LANG("System"), builtins);
}
