#include "vm/jni/jni_natives.h"

#include "classfile/descriptor.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"
#include "vm/jni/jni_functions.h"
#include "vm/jni/jni_locals.h"
#include "vm/jni/jni_lookup.h"
#include "vm/jni/jni_types.h"

#include <ffi.h>

/* The JNIEnv, and the receiver or class. */
enum { LEADING_ARGUMENTS = 2 };

/* A Method's `binding`. */
typedef struct Binding {
    void *_Atomic function; /* NULL until found, and after UnregisterNatives */
    ffi_cif interface;
    char *kinds; /* the descriptor's letter for each Java argument */
    ffi_type *types[];
} Binding;

static ffi_type *type_of(char kind)
{
    switch (kind) {
    case 'V': return &ffi_type_void;
    case 'Z': return &ffi_type_uint8;
    case 'B': return &ffi_type_sint8;
    case 'C': return &ffi_type_uint16;
    case 'S': return &ffi_type_sint16;
    case 'I': return &ffi_type_sint32;
    case 'J': return &ffi_type_sint64;
    case 'F': return &ffi_type_float;
    case 'D': return &ffi_type_double;
    default: return &ffi_type_pointer;
    }
}

static Binding *new_binding(const Method *method)
{
    unsigned count = LEADING_ARGUMENTS + (unsigned)descriptor_argument_count(method->descriptor);
    Binding *binding = checked_calloc(1, sizeof *binding + count * (sizeof(ffi_type *) + sizeof(char)));
    binding->kinds = (char *)&binding->types[count];
    binding->types[0] = binding->types[1] = &ffi_type_pointer;
    const char *cursor = method->descriptor->text + 1;
    DescriptorType type;
    for (size_t i = 0; descriptor_next_argument(&cursor, &type); i++) {
        binding->kinds[i] = type.kind;
        binding->types[LEADING_ARGUMENTS + i] = type_of(type.kind);
    }
    if (ffi_prep_cif(&binding->interface, FFI_DEFAULT_ABI, count, type_of(method->return_type),
                     binding->types) != FFI_OK)
        fatal("libffi cannot call a function of type %s", method->descriptor->text);
    return binding;
}

static Binding *binding_of(Method *method)
{
    void *binding = method->binding;
    if (binding)
        return binding;
    Binding *ours = new_binding(method);
    if (atomic_compare_exchange_strong(&method->binding, &binding, ours))
        return ours;
    free(ours);
    return binding;
}

/* NULL when thrown. */
static void *function_of(Thread *thread, Method *method)
{
    Binding *binding = binding_of(method);
    void *function = binding->function;
    if (unlikely(!function) && (function = jni_lookup(thread, method)))
        binding->function = function;
    return function;
}

static Value call_native(Thread *thread, Value *slots)
{
    Method *method = thread->frame->method;
    void *function = function_of(thread, method);
    if (!function)
        return NO_VALUE;
    Binding *binding = method->binding;
    size_t depth = jni_locals_open(thread);

    jvalue arguments[binding->interface.nargs];
    void *addresses[binding->interface.nargs];
    JNIEnv *env = jni_environment(thread);
    arguments[1].l =
        jni_local(thread, method->flags & ACC_STATIC ? class_mirror(method->holder) : slots++->object);
    addresses[0] = (void *)&env;
    addresses[1] = &arguments[1];
    size_t next = LEADING_ARGUMENTS;
    for (const char *kind = binding->kinds; *kind; slots += descriptor_kind_slots(*kind++), next++) {
        arguments[next] = jni_value_to_native(thread, *kind, *slots);
        addresses[next] = &arguments[next];
    }

    /* libffi widens a narrow result to a whole word, whose first bytes are the jvalue's member. */
    _Static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ && sizeof(jvalue) == sizeof(ffi_arg),
                   "a result must fit a jvalue");
    jvalue returned = {.j = 0};
    safe_region_enter(thread, REGION_NATIVE);
    ffi_call(&binding->interface, FFI_FN(function), &returned, addresses);
    safe_region_leave(thread);

    Value result = thread->exception ? NO_VALUE : jni_value_from_native(method->return_type, returned);
    jni_locals_close(thread, depth);
    return result;
}

/* A builtin stays: libjava registers JVM_* functions for several methods that the VM has a faster way to run.
 */
static void route_through_jni(Method *method)
{
    NativeFunction none = NULL;
    atomic_compare_exchange_strong(&method->native, &none, call_native);
}

bool jni_bind_native(Thread *thread, Method *method)
{
    if (!function_of(thread, method))
        return false;
    route_through_jni(method);
    return true;
}

static bool register_native(Thread *thread, const Class *class, const JNINativeMethod *native)
{
    const Symbol *name = symbol_of(native->name), *descriptor = symbol_of(native->signature);
    Method *method = NULL;
    for (const Class *each = class; each && !method; each = each->super)
        method = class_find_method(each, name, descriptor);
    if (!method || !(method->flags & ACC_NATIVE)) {
        throw_new(thread, JAVA_LANG("NoSuchMethodError"), "Method '%s.%s%s' %s",
                  class_external_name((Class *)class), name->text, descriptor->text,
                  method ? "is not declared as native" : "name or signature does not match");
        return false;
    }
    binding_of(method)->function = native->fnPtr;
    route_through_jni(method);
    return true;
}

static jint register_natives(JNIEnv *env, jclass class, const JNINativeMethod *natives, jint count)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    bool succeeded = jni_require(thread, class);
    for (jint i = 0; succeeded && i < count; i++)
        succeeded = register_native(thread, jni_class(class), &natives[i]);
    return succeeded ? JNI_OK : JNI_ERR;
}

static jint unregister_natives(JNIEnv *env, jclass mirror)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, mirror))
        return JNI_ERR;
    const Class *class = jni_class(mirror);
    for (uint32_t i = 0; i < class->method_count; i++) {
        Binding *binding = class->methods[i].binding;
        if (binding)
            binding->function = NULL;
    }
    return JNI_OK;
}

void jni_add_registration_functions(struct JNINativeInterface_ *table)
{
    table->RegisterNatives = register_natives;
    table->UnregisterNatives = unregister_natives;
}
