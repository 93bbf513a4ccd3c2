#include "vm/jdk/invoke/member_name.h"

#include "classfile/bytecode.h"
#include "runtime/call.h"
#include "runtime/class_access.h"
#include "runtime/java_string.h"
#include "runtime/resolve.h"
#include "vm/jdk/invoke/signature.h"
#include "vm/jdk/native.h"
#include "vm/jdk/reflection_objects.h"

/* MemberName.flags: the modifiers, then these. */
enum {
    IS_METHOD = 0x10000,
    IS_CONSTRUCTOR = 0x20000,
    IS_FIELD = 0x40000,
    IS_CALLER_SENSITIVE = 0x100000,
    IS_TRUSTED_FINAL = 0x200000,
    IS_HIDDEN = 0x400000,
    KIND_SHIFT = 24,
    KIND_MASK = 0xF,
};

#define MEMBER_NAME "java/lang/invoke/MemberName"
static LibraryField class_field = LIBRARY_FIELD(MEMBER_NAME, "clazz");
static LibraryField name_field = LIBRARY_FIELD(MEMBER_NAME, "name");
static LibraryField type_field = LIBRARY_FIELD(MEMBER_NAME, "type");
static LibraryField flags_field = LIBRARY_FIELD(MEMBER_NAME, "flags");
static LibraryField target_field = LIBRARY_FIELD(MEMBER_NAME, "vmtarget");

static int32_t flags_of(const Object *member_name)
{
    return LIBRARY_VALUE(const int32_t, member_name, &flags_field);
}

static MethodHandleKind kind_of(const Object *member_name)
{
    return (MethodHandleKind)(flags_of(member_name) >> KIND_SHIFT & KIND_MASK);
}

static void *target_of(const Object *member_name)
{
    return LIBRARY_VALUE(void *const, member_name, &target_field);
}

Method *member_name_method(const Object *member_name)
{
    return target_of(member_name);
}

static void set_target(Object *member_name, void *target, Class *class, int32_t flags, MethodHandleKind kind)
{
    LIBRARY_VALUE(void *, member_name, &target_field) = target;
    LIBRARY_VALUE(int32_t, member_name, &flags_field) = flags | (int32_t)kind << KIND_SHIFT;
    library_set(member_name, &class_field, class_mirror(class));
}

uint8_t member_name_bytecode(MethodHandleKind kind)
{
    static const uint8_t bytecodes[] = {
        [REF_GET_FIELD] = BYTECODE_GETFIELD,
        [REF_GET_STATIC] = BYTECODE_GETSTATIC,
        [REF_PUT_FIELD] = BYTECODE_PUTFIELD,
        [REF_PUT_STATIC] = BYTECODE_PUTSTATIC,
        [REF_INVOKE_VIRTUAL] = BYTECODE_INVOKEVIRTUAL,
        [REF_INVOKE_STATIC] = BYTECODE_INVOKESTATIC,
        [REF_INVOKE_SPECIAL] = BYTECODE_INVOKESPECIAL,
        [REF_NEW_INVOKE_SPECIAL] = BYTECODE_INVOKESPECIAL,
        [REF_INVOKE_INTERFACE] = BYTECODE_INVOKEINTERFACE,
    };
    return bytecodes[kind];
}

int32_t member_name_method_flags(const Method *method)
{
    int32_t flags = method->flags | (method->name == SYMBOL("<init>") ? IS_CONSTRUCTOR : IS_METHOD);
    if (method->info && (method->info->vm_annotations & VM_ANNOTATION_CALLER_SENSITIVE))
        flags |= IS_CALLER_SENSITIVE;
    return method->is_hidden ? flags | IS_HIDDEN : flags;
}

/* The kind says how the method is really dispatched, which need not be what was asked for: a final method is
 * "special", and an interface's method that was found through a class is a virtual method of that class. */
static void set_method(Object *member_name, Method *method, Class *referenced, bool is_special)
{
    Class *class = method->holder;
    MethodHandleKind kind = REF_INVOKE_VIRTUAL;
    if (method->flags & ACC_STATIC)
        kind = REF_INVOKE_STATIC;
    else if (is_special || method->vtable_index == DISPATCH_DIRECT ||
             (method->flags & (ACC_PRIVATE | ACC_FINAL)))
        kind = REF_INVOKE_SPECIAL;
    else if (class_is_interface(class) && class_is_interface(referenced))
        kind = REF_INVOKE_INTERFACE;
    else if (class_is_interface(class))
        class = referenced;
    set_target(member_name, method, class, member_name_method_flags(method), kind);
}

void member_name_set_method(Object *member_name, Method *method)
{
    set_method(member_name, method, method->holder, false);
}

static void set_field(Object *member_name, Field *field, bool is_setter)
{
    Class *holder = field->holder;
    bool is_static = field->flags & ACC_STATIC;
    int32_t flags = field->flags | IS_FIELD;
    if (reflection_is_trusted_final(field))
        flags |= IS_TRUSTED_FINAL;
    MethodHandleKind getter = is_static ? REF_GET_STATIC : REF_GET_FIELD;
    MethodHandleKind setter = is_static ? REF_PUT_STATIC : REF_PUT_FIELD;
    set_target(member_name, field, holder, flags, is_setter ? setter : getter);
}

/* init(MemberName self, Object reflected). Java code sees to signature-polymorphic methods itself. */
NATIVE(init)
{
    static LibraryClass field_class = LIBRARY_CLASS("java/lang/reflect/Field");
    Object *reflected = arguments[1].object;
    if (library_is_instance(reflected, &field_class)) {
        set_field(arguments[0].object, reflection_field_of(reflected), false);
        return NO_VALUE;
    }
    Method *method = reflection_method_of(reflected);
    if (!method_is_signature_polymorphic(method))
        member_name_set_method(arguments[0].object, method);
    return NO_VALUE;
}

bool member_name_fill_text(Thread *thread, Handle object, LibraryField *field, const Symbol *text)
{
    return library_get(*object, field) ||
           native_store(thread, object, field, string_intern_symbol(thread, text));
}

/* Only a stack frame's MemberName lacks a name and a type. Java code makes a MethodType of the descriptor. */
NATIVE(expand)
{
    Handle member_name = ARGUMENT(0);
    Method *method = flags_of(*member_name) & IS_FIELD ? NULL : member_name_method(*member_name);
    if (!method)
        throw_new(thread, JAVA_LANG("InternalError"), "nothing to expand");
    else if (member_name_fill_text(thread, member_name, &name_field, method->name))
        member_name_fill_text(thread, member_name, &type_field, method->descriptor);
    return NO_VALUE;
}

/* False if there is no such member, with or without an exception. */
static bool resolve_member(Thread *thread, Handle member_name, Class *caller)
{
    Class *class = mirror_class(library_get(*member_name, &class_field));
    const Symbol *name = string_to_symbol(library_get(*member_name, &name_field));
    const Object *type = library_get(*member_name, &type_field);
    const Symbol *descriptor =
        object_class(type) == core_classes.string ? string_to_symbol(type) : signature_descriptor_of(type);
    MethodHandleKind kind = kind_of(*member_name);
    int32_t flags = flags_of(*member_name);

    if (class->kind == CLASS_PRIMITIVE || name == SYMBOL("<clinit>"))
        return false;
    if (caller && !class_access_check(thread, caller, class))
        return false;
    if (class_is_array(class))
        class = core_classes.object;

    if (flags & IS_FIELD) {
        /* The Lookup checks the access to a field, and whether it is static. */
        Field *field = resolve_field_named(thread, NULL, class, name, descriptor, BYTECODE_NOP);
        if (field)
            set_field(*member_name, field, kind == REF_PUT_FIELD || kind == REF_PUT_STATIC);
        return field;
    }
    if ((name == SYMBOL("<init>")) != ((flags & IS_CONSTRUCTOR) != 0))
        return false;
    uint8_t bytecode = member_name_bytecode(kind);
    Method *method = resolve_method_named(thread, caller, class, name, descriptor, bytecode);
    /* invokeExact and its kin have no body to point at: the library makes an invoker for each type. */
    if (!method || (method->operation == METHOD_HANDLE_NONE && method_is_signature_polymorphic(method)))
        return false;
    set_method(*member_name, method, class, bytecode == BYTECODE_INVOKESPECIAL);
    return true;
}

/* resolve(MemberName self, Class<?> caller, int lookupMode, boolean speculative) */
NATIVE(resolve)
{
    Handle member_name = ARGUMENT(0);
    Class *caller = arguments[1].object ? CLASS_ARGUMENT(1) : NULL;
    if (target_of(*member_name) || resolve_member(thread, member_name, caller))
        return object_value(*member_name);

    bool is_speculative = arguments[3].i;
    if (is_speculative && exception_is(thread, JAVA_LANG("LinkageError")))
        exception_take(thread);
    if (is_speculative || thread->exception)
        return NO_VALUE;
    if (flags_of(*member_name) & IS_FIELD)
        throw_new(thread, JAVA_LANG("NoSuchFieldError"), "field resolution failed");
    else
        throw_new(thread, JAVA_LANG("NoSuchMethodError"), "method resolution failed");
    return NO_VALUE;
}

NATIVE(field_offset)
{
    const Field *field = target_of(arguments[0].object);
    return long_value(field->offset);
}

NATIVE(static_field_base)
{
    const Field *field = target_of(arguments[0].object);
    return object_value(class_mirror(field->holder));
}

/* For the library's assertions: {offset, holder} of a field, {index, self} of a method, whose index is
 * negative unless its calls are dispatched. */
NATIVE(get_member_vm_info)
{
    Handle member_name = ARGUMENT(0);
    const Field *field = flags_of(*member_name) & IS_FIELD ? target_of(*member_name) : NULL;
    MethodHandleKind kind = kind_of(*member_name);
    int64_t index = field ? (int64_t)field->offset : DISPATCH_DIRECT;
    if (kind == REF_INVOKE_VIRTUAL || kind == REF_INVOKE_INTERFACE) {
        const Method *method = member_name_method(*member_name);
        index = method->vtable_index >= 0 ? method->vtable_index : method - method->holder->methods;
    }
    Handle boxed_index = handle_new(thread, value_box(thread, 'J', long_value(index)));
    Object *pair = *boxed_index ? native_new_array(thread, core_classes.object, 2) : NULL;
    if (pair) {
        array_set(pair, 0, *boxed_index);
        array_set(pair, 1, field ? class_mirror(field->holder) : *member_name);
    }
    return object_value(pair);
}

static const Builtin builtins[] = {
    BUILTIN("init", init),
    BUILTIN("expand", expand),
    BUILTIN("resolve", resolve),
    BUILTIN("objectFieldOffset", field_offset),
    BUILTIN("staticFieldOffset", field_offset),
    BUILTIN("staticFieldBase", static_field_base),
    BUILTIN("getMemberVMInfo", get_member_vm_info),
    BUILTINS_END,
};

void member_name_register(void)
{
    builtins_register("java/lang/invoke/MethodHandleNatives", builtins);
}
