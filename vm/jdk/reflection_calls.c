/* Method.invoke and Constructor.newInstance, where the library leaves the call to the VM. */
#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/heap.h"
#include "runtime/resolve.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"
#include "vm/jdk/topics.h"
#include "vm/jdk/widening.h"

static LibraryMethod target_exception_constructor =
    LIBRARY_METHOD(REFLECT("InvocationTargetException"), "<init>", "(Ljava/lang/Throwable;)V");

static Value wrap_exception(Thread *thread)
{
    Handle target = handle_new(thread, exception_take(thread));
    Object *wrapper = library_new(thread, &target_exception_constructor, target);
    if (wrapper)
        thread->exception = wrapper;
    return NO_VALUE;
}

/* Checks an Object[] against the parameter types and lays it out as slots. Collects only when it throws. */
static bool unpack_arguments(Thread *thread, const Object *types, const Object *array, Value *slots)
{
    int32_t count = array_length(types);
    if (count != (array ? array_length(array) : 0)) {
        native_illegal_argument(thread, "wrong number of arguments");
        return false;
    }
    for (int32_t i = 0; i < count; i++) {
        Class *type = mirror_class(array_get(types, i));
        Object *argument = array_get(array, i);
        if (type->kind == CLASS_PRIMITIVE) {
            if (!widening_unbox(thread, argument, type->type, slots))
                return false;
        } else if (argument && !class_is_subtype(object_class(argument), type)) {
            native_illegal_argument(thread, "argument type mismatch");
            return false;
        } else {
            *slots = object_value(argument);
        }
        slots += descriptor_kind_slots(type->type);
    }
    return true;
}

/* A NULL `receiver` is for a static method. */
static Value call_reflectively(Thread *thread, Method *method, Handle executable, Handle receiver,
                               Handle array)
{
    Value slots[MAX_ARGUMENT_SLOTS + 1];
    slots[0] = object_value(handle_object(receiver));
    if (!unpack_arguments(thread, reflection_parameter_types(*executable), *array,
                          receiver ? slots + 1 : slots))
        return NO_VALUE;
    Value result = call_with_slots(thread, method, slots);
    return thread->exception ? wrap_exception(thread) : result;
}

static Method *select_for_receiver(Thread *thread, Method *declared, const Object *receiver)
{
    if (!native_require(thread, receiver))
        return NULL;
    Class *class = object_class(receiver);
    if (!class_is_subtype(class, declared->holder)) {
        native_illegal_argument(thread, "object is not an instance of declaring class");
        return NULL;
    }
    Method *selected =
        declared->vtable_index == DISPATCH_DIRECT ? declared : class_select_method(thread, class, declared);
    if (!selected)
        wrap_exception(thread);
    return selected;
}

/* (method, receiver, arguments) */
NATIVE(invoke_method)
{
    Method *method = reflection_method_of(arguments[0].object);
    if (!class_initialize(thread, method->holder))
        return NO_VALUE;
    Handle receiver = method->flags & ACC_STATIC ? NULL : ARGUMENT(1);
    if (receiver)
        method = select_for_receiver(thread, method, *receiver);
    if (!method)
        return NO_VALUE;
    Value result = call_reflectively(thread, method, ARGUMENT(0), receiver, ARGUMENT(2));
    if (thread->exception || method->return_type == 'V')
        return NO_VALUE;
    return object_value(value_box(thread, method->return_type, result));
}

/* (constructor, arguments) */
NATIVE(new_instance)
{
    Method *constructor = reflection_method_of(arguments[0].object);
    Class *class = constructor->holder;
    if (!class_initialize(thread, class))
        return NO_VALUE;
    if (class->flags & ACC_ABSTRACT) {
        throw_new(thread, JAVA_LANG("InstantiationException"), "%s", class_external_name(class));
        return NO_VALUE;
    }
    Handle instance = handle_new(thread, heap_new_object(thread, class));
    if (*instance)
        call_reflectively(thread, constructor, ARGUMENT(0), instance, ARGUMENT(1));
    return object_value(*instance);
}

static const Builtin method_builtins[] = {BUILTIN("invoke0", invoke_method), BUILTINS_END};
static const Builtin constructor_builtins[] = {BUILTIN("newInstance0", new_instance), BUILTINS_END};

void reflection_calls_register(void)
{
    builtins_register("jdk/internal/reflect/NativeMethodAccessorImpl", method_builtins);
    builtins_register("jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor", method_builtins);
    builtins_register("jdk/internal/reflect/NativeConstructorAccessorImpl", constructor_builtins);
    builtins_register("jdk/internal/reflect/DirectConstructorHandleAccessor$NativeAccessor",
                      constructor_builtins);
}
