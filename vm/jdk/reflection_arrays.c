/* java.lang.reflect.Array. Its accessors take (array, index) and perhaps a value. */
#include "classfile/names.h"
#include "runtime/call.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"
#include "vm/jdk/widening.h"

#include <string.h>

/* The array's class, or NULL when thrown. */
static Class *check_array(Thread *thread, const Object *array, bool must_be_primitive)
{
    if (!native_require(thread, array))
        return NULL;
    Class *class = object_class(array);
    if (!class_is_array(class))
        native_illegal_argument(thread, "Argument is not an array");
    else if (must_be_primitive && class->kind != CLASS_PRIMITIVE_ARRAY)
        native_illegal_argument(thread, "Argument is not an array of primitive type");
    return thread->exception ? NULL : class;
}

/* NULL when thrown. */
static void *element_place(Thread *thread, const Value *arguments)
{
    Object *array = arguments[0].object;
    size_t index = (uint32_t)arguments[1].i;
    if (index < (size_t)array_length(array))
        return ARRAY_ELEMENTS(char, array) + (index << object_class(array)->element_shift);
    throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"), NULL);
    return NULL;
}

NATIVE(get_length)
{
    return check_array(thread, arguments[0].object, false) ? int_value(array_length(arguments[0].object))
                                                           : NO_VALUE;
}

NATIVE(get_boxed)
{
    const Class *class = check_array(thread, arguments[0].object, false);
    const void *place = class ? element_place(thread, arguments) : NULL;
    if (!place)
        return NO_VALUE;
    char type = class->component->type;
    return object_value(value_box(thread, type, value_load(place, type, false)));
}

/* getInt and its kin, which differ only in the type that they return. */
NATIVE(get_primitive)
{
    const Class *class = check_array(thread, arguments[0].object, true);
    const void *place = class ? element_place(thread, arguments) : NULL;
    if (!place)
        return NO_VALUE;
    Value value = value_load(place, class->component->type, false);
    widening_convert(thread, &value, class->component->type, thread->frame->method->return_type);
    return value;
}

NATIVE(set_boxed)
{
    const Class *class = check_array(thread, arguments[0].object, false);
    void *place = class ? element_place(thread, arguments) : NULL;
    if (!place)
        return NO_VALUE;
    Class *component = class->component;
    Value value = arguments[2];
    if (component->kind == CLASS_PRIMITIVE)
        widening_unbox(thread, value.object, component->type, &value);
    else if (value.object && !class_is_subtype(object_class(value.object), component))
        native_illegal_argument(thread, "array element type mismatch");
    if (!thread->exception)
        value_store(place, component->type, value, false);
    return NO_VALUE;
}

/* setInt and its kin, which differ only in their last parameter. */
NATIVE(set_primitive)
{
    const Class *class = check_array(thread, arguments[0].object, true);
    void *place = class ? element_place(thread, arguments) : NULL;
    char type = strchr(thread->frame->method->descriptor->text, ')')[-1];
    Value value = arguments[2];
    if (place && widening_convert(thread, &value, type, class->component->type))
        value_store(place, class->component->type, value, false);
    return NO_VALUE;
}

static Class *add_dimensions(Thread *thread, Class *class, int dimensions)
{
    if (class->type == 'V' || (int)strspn(class->name->text, "[") + dimensions > MAX_ARRAY_DIMENSIONS) {
        native_illegal_argument(thread, NULL);
        return NULL;
    }
    for (int i = 0; i < dimensions && class; i++)
        class = class_array_of(thread, class);
    return class;
}

NATIVE(new_array)
{
    Class *class =
        native_require(thread, arguments[0].object) ? add_dimensions(thread, CLASS_ARGUMENT(0), 1) : NULL;
    return object_value(class ? heap_new_array(thread, class, arguments[1].i) : NULL);
}

/* Behind every Arrays.copyOf and toArray of a typed array. */
static bool new_array_leaf(Thread *thread, const Value *arguments, Value *result)
{
    Class *class = arguments[0].object ? CLASS_ARGUMENT(0)->array_class : NULL;
    int32_t length = arguments[1].i;
    Object *array =
        class && length >= 0 ? heap_try_allocate(thread, class, array_size(class, (size_t)length)) : NULL;
    if (!array)
        return false;
    OBJECT_FIELD(int32_t, array, object_layout.fields_offset) = length;
    *result = object_value(array);
    return true;
}

NATIVE(new_multi_array)
{
    if (!native_require(thread, arguments[1].object) || !native_require(thread, arguments[0].object))
        return NO_VALUE;
    int32_t dimensions = array_length(arguments[1].object);
    if (dimensions < 1 || dimensions > MAX_ARRAY_DIMENSIONS)
        return native_illegal_argument(thread, NULL);
    int32_t lengths[MAX_ARRAY_DIMENSIONS];
    memcpy(lengths, ARRAY_ELEMENTS(int32_t, arguments[1].object), (size_t)dimensions * sizeof *lengths);
    Class *class = add_dimensions(thread, CLASS_ARGUMENT(0), dimensions);
    return object_value(class ? heap_new_multi_array(thread, class, dimensions, lengths) : NULL);
}

#define ACCESSORS(type) BUILTIN("get" type, get_primitive), BUILTIN("set" type, set_primitive)

static const Builtin builtins[] = {
    BUILTIN("getLength", get_length),
    BUILTIN("get", get_boxed),
    BUILTIN("set", set_boxed),
    ACCESSORS("Boolean"),
    ACCESSORS("Byte"),
    ACCESSORS("Char"),
    ACCESSORS("Short"),
    ACCESSORS("Int"),
    ACCESSORS("Long"),
    ACCESSORS("Float"),
    ACCESSORS("Double"),
    LEAF_BUILTIN("newArray", new_array),
    BUILTIN("multiNewArray", new_multi_array),
    BUILTINS_END,
};

void reflection_arrays_register(void)
{
    builtins_register(REFLECT("Array"), builtins);
}
