#include "vm/jdk/invoke/bootstrap.h"

#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/native_stack.h"
#include "runtime/release.h"
#include "runtime/resolve.h"
#include "vm/jdk/invoke/member_name.h"
#include "vm/jdk/invoke/signature.h"
#include "vm/jdk/native.h"

/* No name that we call is overloaded, so none needs a descriptor. */
#define UPCALL(name) LIBRARY_METHOD("java/lang/invoke/MethodHandleNatives", name, NULL)

/* NULL if making the object threw. */
static Handle hold(Thread *thread, Object *object)
{
    return thread->exception ? NULL : handle_new(thread, object);
}

static Handle new_object_array(Thread *thread, int32_t length)
{
    return hold(thread, native_new_array(thread, core_classes.object, length));
}

static Object *static_argument(Thread *thread, Class *from, uint16_t index)
{
    const ClassFile *file = from->file;
    switch (constant_tag(file, index)) {
    case CONSTANT_INTEGER: return value_box(thread, 'I', int_value(constant_integer(file, index)));
    case CONSTANT_FLOAT: return value_box(thread, 'F', float_value(constant_float(file, index)));
    case CONSTANT_LONG: return value_box(thread, 'J', long_value(constant_long(file, index)));
    case CONSTANT_DOUBLE: return value_box(thread, 'D', double_value(constant_double(file, index)));
    default: return handle_object(resolve_constant(thread, from, index));
    }
}

/* As the library takes them: null for none, a lone one as itself where that is not ambiguous, or an array. */
static Object *static_arguments(Thread *thread, Class *from, IndexList indexes)
{
    Handle array = indexes.count ? new_object_array(thread, indexes.count) : NULL;
    if (!array)
        return NULL;
    for (size_t i = 0; i < indexes.count; i++) {
        Object *argument = static_argument(thread, from, index_list_at(indexes, i));
        if (thread->exception)
            return NULL;
        if (indexes.count == 1 && argument && !class_is_array(object_class(argument)))
            return argument;
        array_set(*array, i, argument);
    }
    return *array;
}

/* Calls linkCallSite, or linkDynamicConstant, which takes no `appendix_box`. */
static Object *run_bootstrap(Thread *thread, LibraryMethod *upcall, Class *from, uint16_t index,
                             Handle appendix_box)
{
    /* A constant may be among its own arguments, and that recursion never passes through Java code. */
    if (!native_stack_check(thread))
        return NULL;
    DynamicConstant dynamic = constant_dynamic(from->file, index);
    BootstrapMethod bootstrap = class_file_bootstrap_method(from->file, dynamic.bootstrap_index);
    Handle method = resolve_constant(thread, from, bootstrap.method_handle_index);
    Handle name = method ? hold(thread, string_intern_symbol(thread, dynamic.name)) : NULL;
    Handle type = name ? hold(thread, signature_type_object(thread, from, dynamic.descriptor)) : NULL;
    Handle arguments = type ? hold(thread, static_arguments(thread, from, bootstrap.arguments)) : NULL;
    if (!arguments)
        return NULL;
    if (release.bootstrap_takes_index)
        return library_call(thread, upcall, from->mirror, index, method, name, type, arguments, appendix_box)
            .object;
    return library_call(thread, upcall, from->mirror, method, name, type, arguments, appendix_box).object;
}

static bool take_linked_call(Thread *thread, const Object *member_name, Handle appendix_box, LinkedCall *call)
{
    if (thread->exception)
        return false;
    Object *appendix = array_get(*appendix_box, 0);
    *call = (LinkedCall){member_name_method(member_name), appendix ? root_permanent(appendix) : NULL};
    return class_initialize(thread, call->target->holder);
}

bool bootstrap_link_dynamic(Thread *thread, Class *from, uint16_t index, LinkedCall *call)
{
    static LibraryMethod link_call_site = UPCALL("linkCallSite");
    Handle appendix_box = new_object_array(thread, 1);
    Object *target = appendix_box ? run_bootstrap(thread, &link_call_site, from, index, appendix_box) : NULL;
    return take_linked_call(thread, target, appendix_box, call);
}

/* Calls linkMethod, or linkMethodHandleConstant, which takes no `appendix_box`. */
static Object *link_member(Thread *thread, LibraryMethod *upcall, Class *from, MethodHandleKind kind,
                           uint16_t index, Handle appendix_box)
{
    MemberReference member = constant_member(from->file, index);
    Class *class = resolve_class(thread, from, member.class_index);
    if (!class)
        return NULL;
    if (kind > REF_PUT_STATIC && member.is_interface != class_is_interface(class)) {
        throw_new(thread, JAVA_LANG("IncompatibleClassChangeError"),
                  "Inconsistent constant pool data in classfile for class %s. Method '%s' at index %d is %s",
                  class_external_name(from), member.name->text, index,
                  member.is_interface ? "CONSTANT_InterfaceMethodRef and should be CONSTANT_MethodRef"
                                      : "CONSTANT_MethodRef and should be CONSTANT_InterfaceMethodRef");
        return NULL;
    }
    Handle name = hold(thread, string_intern_symbol(thread, member.name));
    Handle type = name ? hold(thread, signature_type_object(thread, from, member.descriptor)) : NULL;
    if (!type)
        return NULL;
    return library_call(thread, upcall, from->mirror, kind, class->mirror, name, type, appendix_box).object;
}

bool bootstrap_link_polymorphic(Thread *thread, Class *from, uint16_t index, LinkedCall *call)
{
    static LibraryMethod link_method = UPCALL("linkMethod");
    Handle appendix_box = new_object_array(thread, 1);
    Object *target = appendix_box
                         ? link_member(thread, &link_method, from, REF_INVOKE_VIRTUAL, index, appendix_box)
                         : NULL;
    return take_linked_call(thread, target, appendix_box, call);
}

Object *bootstrap_make_constant(Thread *thread, Class *from, uint16_t index)
{
    static LibraryMethod link_method_handle = UPCALL("linkMethodHandleConstant");
    static LibraryMethod link_dynamic_constant = UPCALL("linkDynamicConstant");
    switch (constant_tag(from->file, index)) {
    case CONSTANT_METHOD_TYPE:
        return signature_type_object(thread, from, constant_method_type(from->file, index));
    case CONSTANT_METHOD_HANDLE: {
        MethodHandleConstant constant = constant_method_handle(from->file, index);
        return link_member(thread, &link_method_handle, from, constant.kind, constant.member_index, NULL);
    }
    default: return run_bootstrap(thread, &link_dynamic_constant, from, index, NULL);
    }
}
