/* Calls from native code into Java: three ways to pick the method, by three ways to pass the arguments. */
#include "classfile/bytecode.h"
#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/resolve.h"
#include "vm/jni/jni_functions.h"
#include "vm/jni/jni_types.h"

typedef enum CallKind { CALL_VIRTUAL, CALL_NONVIRTUAL, CALL_STATIC, CALL_NEW } CallKind;

/* If there is no list, there is an array. */
typedef struct Arguments {
    va_list *list;
    const jvalue *array;
} Arguments;

static Method *find_known_method(Thread *thread, Class *class, const Symbol *name, const Symbol *descriptor,
                                 bool is_static)
{
    Method *own = class_find_method(class, name, descriptor);
    if (own)
        return is_static == ((own->flags & ACC_STATIC) != 0) ? own : NULL;
    if (name->text[0] == '<' || class->kind == CLASS_PRIMITIVE || !name_is_method_descriptor(descriptor))
        return NULL;
    uint8_t bytecode = is_static                   ? BYTECODE_INVOKESTATIC
                       : class_is_interface(class) ? BYTECODE_INVOKEINTERFACE
                                                   : BYTECODE_INVOKEVIRTUAL;
    Method *inherited = resolve_method_named(thread, NULL, class, name, descriptor, bytecode);
    if (!inherited)
        exception_take(thread);
    return inherited;
}

static jmethodID find_method(JNIEnv *env, jclass mirror, const char *name, const char *descriptor,
                             bool is_static)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, mirror) || !class_initialize(thread, jni_class(mirror)))
        return NULL;
    name = name ? name : "<init>";
    const Symbol *known_name = jni_known_symbol(name), *known_descriptor = jni_known_symbol(descriptor);
    Method *method = known_name && known_descriptor ? find_known_method(thread, jni_class(mirror), known_name,
                                                                        known_descriptor, is_static)
                                                    : NULL;
    if (!method)
        throw_new(thread, JAVA_LANG("NoSuchMethodError"), "%s", name);
    return (jmethodID)method;
}

static jmethodID get_method_id(JNIEnv *env, jclass class, const char *name, const char *descriptor)
{
    return find_method(env, class, name, descriptor, false);
}

static jmethodID get_static_method_id(JNIEnv *env, jclass class, const char *name, const char *descriptor)
{
    return find_method(env, class, name, descriptor, true);
}

static Value call_with(Thread *thread, Method *method, jobject receiver, Arguments arguments)
{
    if (arguments.list)
        return call_with_list(thread, method, jni_handle(receiver), *arguments.list);
    Value slots[MAX_ARGUMENT_SLOTS + 1], *slot = slots;
    if (!(method->flags & ACC_STATIC))
        *slot++ = object_value(jni_object(receiver));
    DescriptorType type;
    for (const char *cursor = method->descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        slot[0] = jni_value_from_native(type.kind, *arguments.array++);
        slot[1] = NO_VALUE;
        slot += descriptor_kind_slots(type.kind);
    }
    return call_with_slots(thread, method, slots);
}

/* NULL when thrown. */
static Method *select_target(Thread *thread, CallKind kind, jobject receiver, Method *method)
{
    if (kind == CALL_STATIC)
        return class_initialize(thread, method->holder) ? method : NULL;
    if (!jni_require(thread, receiver))
        return NULL;
    if (kind == CALL_VIRTUAL && method->vtable_index != DISPATCH_DIRECT)
        return class_select_method(thread, object_class(jni_object(receiver)), method);
    return method;
}

static jobject construct(Thread *thread, jclass class, Method *constructor, Arguments arguments)
{
    if (!jni_require(thread, class))
        return NULL;
    jobject instance = jni_local(thread, jni_allocate_instance(thread, jni_class(class)));
    if (instance)
        call_with(thread, constructor, instance, arguments);
    return thread->exception ? NULL : instance;
}

/* `subject` is the receiver, or a class. */
static jvalue invoke(JNIEnv *env, CallKind kind, jobject subject, jmethodID id, Arguments arguments)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (kind == CALL_NEW)
        return (jvalue){.l = construct(thread, subject, (Method *)id, arguments)};
    Method *target = select_target(thread, kind, subject, (Method *)id);
    if (!target)
        return (jvalue){.j = 0};
    Value result = call_with(thread, target, subject, arguments);
    return jni_value_to_native(thread, target->return_type, thread->exception ? NO_VALUE : result);
}

/* Defines `name`, `name_v` and `name_a`. What follows `FINISH` are the parameters before the method. */
#define DEFINE_CALLS(name, kind, type, FINISH, ...)                                                          \
    static type name##_a(JNIEnv *env, __VA_ARGS__, jmethodID method, const jvalue *array)                    \
    {                                                                                                        \
        jvalue result = invoke(env, kind, subject, method, (Arguments){.array = array});                     \
        FINISH;                                                                                              \
    }                                                                                                        \
    static type name##_v(JNIEnv *env, __VA_ARGS__, jmethodID method, va_list given)                          \
    {                                                                                                        \
        va_list list;                                                                                        \
        va_copy(list, given);                                                                                \
        jvalue result = invoke(env, kind, subject, method, (Arguments){.list = &list});                      \
        va_end(list);                                                                                        \
        FINISH;                                                                                              \
    }                                                                                                        \
    static type name(JNIEnv *env, __VA_ARGS__, jmethodID method, ...)                                        \
    {                                                                                                        \
        va_list list;                                                                                        \
        va_start(list, method);                                                                              \
        jvalue result = invoke(env, kind, subject, method, (Arguments){.list = &list});                      \
        va_end(list);                                                                                        \
        FINISH;                                                                                              \
    }

#define DEFINE_CALLS_RETURNING(type, FINISH)                                                                 \
    DEFINE_CALLS(call_##type, CALL_VIRTUAL, type, FINISH, jobject subject)                                   \
    DEFINE_CALLS(call_static_##type, CALL_STATIC, type, FINISH, jclass subject)                              \
    DEFINE_CALLS(call_nonvirtual_##type, CALL_NONVIRTUAL, type, FINISH, jobject subject,                     \
                 __attribute__((unused)) jclass class)

#define DEFINE_CALL_FUNCTIONS(Name, type, member, letter) DEFINE_CALLS_RETURNING(type, return result.member)

JNI_VALUE_TYPES(DEFINE_CALL_FUNCTIONS)
DEFINE_CALLS_RETURNING(void, (void)result)
DEFINE_CALLS(new_object, CALL_NEW, jobject, return result.l, jclass subject)

#define ADD_CALLS(Name, name)                                                                                \
    table->Name = name;                                                                                      \
    table->Name##V = name##_v;                                                                               \
    table->Name##A = name##_a;

#define ADD_CALL_FUNCTIONS(Name, type, member, letter)                                                       \
    ADD_CALLS(Call##Name##Method, call_##type)                                                               \
    ADD_CALLS(CallStatic##Name##Method, call_static_##type)                                                  \
    ADD_CALLS(CallNonvirtual##Name##Method, call_nonvirtual_##type)

void jni_add_call_functions(struct JNINativeInterface_ *table)
{
    table->GetMethodID = get_method_id;
    table->GetStaticMethodID = get_static_method_id;
    JNI_VALUE_TYPES(ADD_CALL_FUNCTIONS)
    ADD_CALL_FUNCTIONS(Void, void, none, 'V')
    ADD_CALLS(NewObject, new_object)
}
