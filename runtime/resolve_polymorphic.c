/* Signature-polymorphic methods (JVMS 2.9.3), which take whatever descriptor a call gives them. */
#include "classfile/support/array.h"
#include "classfile/support/pointer_map.h"
#include "runtime/class_vtable.h"
#include "runtime/exception.h"
#include "runtime/heap.h"
#include "runtime/resolve.h"

static const char *const operation_names[] = {
    [METHOD_HANDLE_INVOKE_BASIC] = "invokeBasic",          [METHOD_HANDLE_LINK_TO_STATIC] = "linkToStatic",
    [METHOD_HANDLE_LINK_TO_SPECIAL] = "linkToSpecial",     [METHOD_HANDLE_LINK_TO_VIRTUAL] = "linkToVirtual",
    [METHOD_HANDLE_LINK_TO_INTERFACE] = "linkToInterface",
};

static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap methods_by_descriptor[COUNT_OF(operation_names)];

bool class_has_polymorphic_methods(const Class *class)
{
    return class->name == SYMBOL("java/lang/invoke/MethodHandle") ||
           class->name == SYMBOL("java/lang/invoke/VarHandle");
}

bool method_is_signature_polymorphic(const Method *method)
{
    return (method->flags & (ACC_NATIVE | ACC_VARARGS)) == (ACC_NATIVE | ACC_VARARGS) &&
           class_has_polymorphic_methods(method->holder);
}

static MethodHandleOperation operation_of(const Method *declared)
{
    for (size_t operation = METHOD_HANDLE_INVOKE_BASIC; operation < COUNT_OF(operation_names); operation++)
        if (symbol_equals(declared->name, operation_names[operation]))
            return (MethodHandleOperation)operation;
    return METHOD_HANDLE_NONE;
}

static Method *find_or_make(Method *declared, MethodHandleOperation operation, const Symbol *descriptor)
{
    Method *method = pointer_map_get(&methods_by_descriptor[operation], descriptor);
    if (method)
        return method;
    method = class_space_allocate(sizeof *method);
    if (!method)
        return NULL;
    method_initialize(method, declared->holder, declared->name, descriptor,
                      (declared->flags & ~ACC_VARARGS) | ACC_SYNTHETIC);
    method->operation = (uint8_t)operation;
    method->is_hidden = true;
    pointer_map_put(&methods_by_descriptor[operation], descriptor, method);
    return method;
}

Method *resolve_polymorphic_method(Thread *thread, Method *declared, const Symbol *descriptor)
{
    if (declared->name == SYMBOL("linkToNative")) {
        throw_unsupported(thread, "calling foreign functions (java.lang.foreign)");
        return NULL;
    }
    MethodHandleOperation operation = operation_of(declared);
    if (operation == METHOD_HANDLE_NONE)
        return declared;
    pthread_mutex_lock(&guard);
    Method *method = find_or_make(declared, operation, descriptor);
    pthread_mutex_unlock(&guard);
    if (!method)
        throw_out_of_memory(thread, "Metaspace");
    return method;
}
