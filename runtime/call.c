#include "runtime/call.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "runtime/hooks.h"
#include "runtime/library.h"

Value call_with_slots(Thread *thread, Method *method, const Value *arguments)
{
    return runtime_hooks.interpret(thread, method, arguments);
}

/* The types narrower than int and double come promoted. */
static Value next_argument(char kind, va_list *arguments)
{
    switch (kind) {
    case 'L': return object_value(handle_object(va_arg(*arguments, Handle)));
    case 'J': return long_value(va_arg(*arguments, int64_t));
    case 'D': return double_value(va_arg(*arguments, double));
    case 'F': return float_value((float)va_arg(*arguments, double));
    case 'Z': return int_value((uint8_t)va_arg(*arguments, int) != 0);
    case 'B': return int_value((int8_t)va_arg(*arguments, int));
    case 'C': return int_value((uint16_t)va_arg(*arguments, int));
    case 'S': return int_value((int16_t)va_arg(*arguments, int));
    default: return int_value(va_arg(*arguments, int));
    }
}

Value call_with_list(Thread *thread, Method *method, Handle receiver, va_list arguments)
{
    Value slots[method->argument_slots + 1];
    size_t count = 0;
    if (!(method->flags & ACC_STATIC))
        slots[count++] = object_value(handle_object(receiver));
    va_list remaining;
    va_copy(remaining, arguments);
    DescriptorType type;
    for (const char *cursor = method->descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        slots[count++] = next_argument(type.kind, &remaining);
        if (descriptor_kind_slots(type.kind) == 2)
            slots[count++] = NO_VALUE;
    }
    va_end(remaining);
    return call_with_slots(thread, method, slots);
}

Value call(Thread *thread, Method *method, ...)
{
    va_list arguments;
    va_start(arguments, method);
    Handle receiver = method->flags & ACC_STATIC ? NULL : va_arg(arguments, Handle);
    Value result = call_with_list(thread, method, receiver, arguments);
    va_end(arguments);
    return result;
}

typedef struct Box {
    char type;
    LibraryClass class;
    LibraryMethod value_of;
    LibraryField value;
} Box;

// clang-format off
#define BOX(type, letter, name) \
    {type, LIBRARY_CLASS("java/lang/" name), \
     LIBRARY_METHOD("java/lang/" name, "valueOf", "(" letter ")Ljava/lang/" name ";"), \
     LIBRARY_FIELD("java/lang/" name, "value")}
// clang-format on

static Box boxes[] = {BOX('I', "I", "Integer"), BOX('J', "J", "Long"),      BOX('D', "D", "Double"),
                      BOX('Z', "Z", "Boolean"), BOX('C', "C", "Character"), BOX('F', "F", "Float"),
                      BOX('B', "B", "Byte"),    BOX('S', "S", "Short")};

Object *value_box(Thread *thread, char type, Value value)
{
    for (Box *box = boxes; box < boxes + COUNT_OF(boxes); box++) {
        if (box->type != type)
            continue;
        Method *value_of = library_method(thread, &box->value_of);
        return value_of ? call_with_slots(thread, value_of, (Value[]){value, NO_VALUE}).object : NULL;
    }
    return type == 'V' ? NULL : value.object;
}

char value_unbox(const Object *object, Value *value)
{
    for (Box *box = boxes; object && box < boxes + COUNT_OF(boxes); box++) {
        if (library_is_instance(object, &box->class)) {
            *value = value_load(&LIBRARY_VALUE(const char, object, &box->value), box->type, false);
            return box->type;
        }
    }
    return 0;
}
