#include "interp/dispatch.h"

#include "classfile/constant_pool.h"
#include "interp/method_entry.h"
#include "runtime/exception.h"
#include "runtime/library.h"
#include "runtime/resolve.h"

static LibraryField handle_form = LIBRARY_FIELD("java/lang/invoke/MethodHandle", "form");
static LibraryField form_entry = LIBRARY_FIELD("java/lang/invoke/LambdaForm", "vmentry");
static LibraryField member_target = LIBRARY_FIELD("java/lang/invoke/MemberName", "vmtarget");

static Method *search_cache(const Class *receiver, const Method *declared)
{
    size_t home = dispatch_cache_index(declared);
    for (size_t i = 0; i < CLASS_INTERFACE_CACHE_SIZE; i++) {
        Method *found =
            dispatch_cached(receiver, (uint32_t)(uintptr_t)declared, (home + i) % CLASS_INTERFACE_CACHE_SIZE);
        if (found)
            return found;
    }
    return NULL;
}

/* An entry whose own place is taken goes in the next free one, so that two methods do not keep evicting each
 * other. */
static void add_to_cache(Class *receiver, const Method *declared, const Method *selected)
{
    size_t index = dispatch_cache_index(declared);
    for (size_t i = 0; i < CLASS_INTERFACE_CACHE_SIZE && receiver->interface_cache[index]; i++)
        index = (index + 1) % CLASS_INTERFACE_CACHE_SIZE;
    receiver->interface_cache[index] = (uint64_t)(uintptr_t)selected << 32 | (uintptr_t)declared;
}

static Method *select_and_cache(Thread *thread, Class *receiver, Class *interface, Method *declared)
{
    if (!class_is_subtype(receiver, interface)) {
        throw_new(thread, JAVA_LANG("IncompatibleClassChangeError"),
                  "Class %s does not implement the requested interface %s", class_external_name(receiver),
                  class_external_name(interface));
        return NULL;
    }
    Method *selected = declared->vtable_index == DISPATCH_DIRECT
                           ? declared
                           : class_select_method(thread, receiver, declared);
    if (selected)
        add_to_cache(receiver, declared, selected);
    return selected;
}

Method *dispatch_interface(Thread *thread, const Frame *frame, Class *receiver, Method *declared)
{
    Method *selected = search_cache(receiver, declared);
    if (selected)
        return selected;
    Class *user = frame->method->holder;
    uint16_t class_index = read_u2(constant_body(user->file, read_u2(frame_bytecode(frame) + 1)));
    Class *interface = resolve_class(thread, user, class_index);
    return interface ? select_and_cache(thread, receiver, interface, declared) : NULL;
}

Method *dispatch_invoke_basic(const Frame *frame)
{
    Object *member = library_get(library_get(frame->slots[0].object, &handle_form), &form_entry);
    return LIBRARY_VALUE(Method *, member, &member_target);
}

Method *dispatch_link_to(Thread *thread, const Frame *frame)
{
    MethodHandleOperation operation = frame->method->operation;
    Object *member = frame->slots[frame->method->argument_slots - 1].object;
    Method *target = LIBRARY_VALUE(Method *, member, &member_target);
    if (operation == METHOD_HANDLE_LINK_TO_STATIC)
        return target;
    Object *receiver = frame->slots[0].object;
    if (!receiver) {
        throw_null_pointer(thread);
        return NULL;
    }
    if (operation == METHOD_HANDLE_LINK_TO_SPECIAL || target->vtable_index == DISPATCH_DIRECT)
        return target;
    if (target->vtable_index != DISPATCH_INTERFACE)
        return object_class(receiver)->vtable[target->vtable_index];
    Method *selected = search_cache(object_class(receiver), target);
    return selected ? selected : select_and_cache(thread, object_class(receiver), target->holder, target);
}
