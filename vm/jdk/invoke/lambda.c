/* Reads and checks a site's static arguments, has its class written, and makes the instances. Nobody verifies
 * that class, so these checks are what keeps it type-safe. */
#include "vm/jdk/invoke/lambda.h"

#include "classfile/descriptor.h"
#include "runtime/heap.h"
#include "runtime/resolve.h"
#include "vm/jdk/invoke/conversion.h"
#include "vm/jdk/invoke/lambda_class.h"
#include "vm/jdk/invoke/member_name.h"
#include "vm/jdk/native.h"
#include "vm/jdk/unsafe_access.h"

#include <string.h>

/* The positions of the static arguments, and the bits of altMetafactory's fourth. */
enum { DECLARED_TYPE, IMPLEMENTATION, DYNAMIC_TYPE, FLAGS };
enum { FLAG_SERIALIZABLE = 1, FLAG_MARKERS = 2, FLAG_BRIDGES = 4 };

enum { MAX_CAPTURED_SLOTS = 250 }; /* nearer to 255, the library's method handles run out of room */

typedef struct CapturingSite {
    DirectSite base;
    Class *class;
} CapturingSite;

static void store_captures(Object *instance, const Class *class, const Value *arguments)
{
    for (const Field *field = class->fields; field < class->fields + class->field_count; field++) {
        access_perform(ACCESS_SET, field->type, access_place(instance, field->offset), arguments);
        arguments += descriptor_kind_slots(field->type);
    }
}

NATIVE(capture)
{
    const CapturingSite *site = direct_site_current(thread);
    Object *instance = heap_new_object(thread, site->class);
    if (instance)
        store_captures(instance, site->class, arguments);
    return object_value(instance);
}

static bool capture_leaf(Thread *thread, DirectSite *site, const Value *arguments, Value *result)
{
    Class *class = ((CapturingSite *)site)->class;
    Object *instance = class->has_finalizer ? NULL : heap_try_allocate(thread, class, class->instance_size);
    if (!instance)
        return false;
    store_captures(instance, class, arguments);
    *result = object_value(instance);
    return true;
}

static bool read_type(Thread *thread, const DynamicSite *site, size_t position, LambdaType *type)
{
    uint16_t index = dynamic_site_argument(site, position, CONSTANT_METHOD_TYPE);
    type->descriptor = index ? constant_method_type(site->file, index) : NULL;
    return index && signature_load(thread, site->host, type->descriptor, &type->signature);
}

static bool add_declared_type(Thread *thread, Lambda *lambda, size_t position)
{
    LambdaType type;
    if (!read_type(thread, lambda->site, position, &type))
        return false;
    for (size_t i = 0; i < lambda->declared.count; i++) {
        if (lambda->declared.items[i].descriptor == type.descriptor)
            return false;
    }
    ARRAY_PUSH(&lambda->declared, type);
    return true;
}

static bool add_interface(Lambda *lambda, Class *class)
{
    if (!class || !class_is_interface(class))
        return false;
    for (size_t i = 0; i < lambda->interfaces.count; i++) {
        if (lambda->interfaces.items[i] == class)
            return true;
    }
    ARRAY_PUSH(&lambda->interfaces, class);
    return true;
}

static bool add_marker(Thread *thread, Lambda *lambda, size_t position)
{
    uint16_t index = dynamic_site_argument(lambda->site, position, CONSTANT_CLASS);
    return index && add_interface(lambda, resolve_class(thread, lambda->site->host, index));
}

/* Reads a count at *position and then that many arguments, and steps over them. */
static bool read_list(Thread *thread, Lambda *lambda, size_t *position,
                      bool (*add)(Thread *thread, Lambda *lambda, size_t position))
{
    uint16_t index = dynamic_site_argument(lambda->site, (*position)++, CONSTANT_INTEGER);
    int32_t count = index ? constant_integer(lambda->site->file, index) : -1;
    for (int32_t i = 0; i < count; i++) {
        if (!add(thread, lambda, (*position)++))
            return false;
    }
    return count >= 0;
}

/* The library calls through a method handle where the lambda's class could not call directly. */
static bool read_implementation(Thread *thread, Lambda *lambda)
{
    const DynamicSite *site = lambda->site;
    uint16_t index = dynamic_site_argument(site, IMPLEMENTATION, CONSTANT_METHOD_HANDLE);
    if (!index)
        return false;
    MethodHandleConstant handle = constant_method_handle(site->file, index);
    if (handle.kind < REF_INVOKE_VIRTUAL)
        return false;
    lambda->kind = handle.kind;
    lambda->target = constant_member(site->file, handle.member_index);
    Class *class = resolve_class(thread, site->host, lambda->target.class_index);
    if (!class || class_is_array(class))
        return false;
    Method *method =
        resolve_method(thread, site->user, handle.member_index, member_name_bytecode(handle.kind));
    if (!method || !method->info || method_is_signature_polymorphic(method))
        return false;
    if ((method->flags & ACC_PROTECTED) && !class_same_package(site->host, method->holder))
        return false;
    /* The serial form names the method as the library's Lookup reveals it. */
    if (lambda->is_serializable && (method->holder != class || handle.kind == REF_INVOKE_SPECIAL))
        return false;
    if (handle.kind == REF_INVOKE_SPECIAL) {
        if (method->holder != site->host || !(method->flags & ACC_PRIVATE))
            return false;
        lambda->kind = class_is_interface(class) ? REF_INVOKE_INTERFACE : REF_INVOKE_VIRTUAL;
    }

    Signature *signature = &lambda->implementation;
    if (!signature_load(thread, site->host, lambda->target.descriptor, signature))
        return false;
    if (handle.kind == REF_NEW_INVOKE_SPECIAL) {
        signature->result = class;
    } else if (handle.kind != REF_INVOKE_STATIC) {
        memmove(signature->parameters + 1, signature->parameters, signature->count++ * sizeof(Class *));
        signature->parameters[0] = class;
    }
    return true;
}

static bool read_arguments(Thread *thread, Lambda *lambda, int32_t flags, size_t position)
{
    const DynamicSite *site = lambda->site;
    lambda->is_serializable = flags & FLAG_SERIALIZABLE;
    return signature_load(thread, site->host, site->descriptor, &lambda->factory) &&
           add_interface(lambda, lambda->factory.result) &&
           add_declared_type(thread, lambda, DECLARED_TYPE) && read_implementation(thread, lambda) &&
           read_type(thread, site, DYNAMIC_TYPE, &lambda->dynamic) &&
           (!(flags & FLAG_MARKERS) || read_list(thread, lambda, &position, add_marker)) &&
           (!(flags & FLAG_BRIDGES) || read_list(thread, lambda, &position, add_declared_type)) &&
           position == site->arguments.count;
}

static bool is_assignable(Class *from, Class *to)
{
    return from == to ||
           (from->kind != CLASS_PRIMITIVE && to->kind != CLASS_PRIMITIVE && class_is_subtype(from, to));
}

static bool implementation_fits(const Lambda *lambda)
{
    const Signature *factory = &lambda->factory, *dynamic = &lambda->dynamic.signature;
    const Signature *implementation = &lambda->implementation;
    if (implementation->count != factory->count + dynamic->count)
        return false;
    bool has_receiver = lambda->kind == REF_INVOKE_VIRTUAL || lambda->kind == REF_INVOKE_INTERFACE;
    for (int i = 0; i < implementation->count; i++) {
        bool is_captured = i < factory->count;
        Class *given = is_captured ? factory->parameters[i] : dynamic->parameters[i - factory->count];
        Class *wanted = implementation->parameters[i];
        bool fits = i == 0 && has_receiver ? is_assignable(given, wanted)
                    : is_captured          ? given == wanted
                                           : conversion_exists(given, wanted, true);
        if (!fits)
            return false;
    }
    return dynamic->result->type == 'V' || conversion_exists(implementation->result, dynamic->result, false);
}

static bool declared_type_fits(const Lambda *lambda, const Signature *declared)
{
    const Signature *dynamic = &lambda->dynamic.signature;
    if (declared->count != dynamic->count || !is_assignable(dynamic->result, declared->result))
        return false;
    for (int i = 0; i < declared->count; i++) {
        if (!is_assignable(dynamic->parameters[i], declared->parameters[i]))
            return false;
    }
    return declared->result->type == 'V' ||
           conversion_exists(lambda->implementation.result, declared->result, false);
}

/* A lambda that is Serializable by accident gets methods that refuse it, which we leave to the library. */
static bool settle_serializable(Lambda *lambda)
{
    for (size_t i = 0; i < lambda->interfaces.count; i++) {
        if (class_is_subtype(lambda->interfaces.items[i], core_classes.serializable))
            return lambda->is_serializable;
    }
    return !lambda->is_serializable || add_interface(lambda, core_classes.serializable);
}

static bool is_sound(Lambda *lambda)
{
    const DynamicSite *site = lambda->site;
    if (site->name->text[0] == '<' || descriptor_argument_slots(site->descriptor) > MAX_CAPTURED_SLOTS ||
        !implementation_fits(lambda))
        return false;
    for (size_t i = 0; i < lambda->declared.count; i++) {
        if (descriptor_argument_slots(lambda->declared.items[i].descriptor) >= UINT8_MAX ||
            !declared_type_fits(lambda, &lambda->declared.items[i].signature))
            return false;
    }
    return settle_serializable(lambda);
}

static bool link_lambda(Thread *thread, const DynamicSite *site, int32_t flags, size_t position,
                        LinkedCall *call)
{
    /* No other class can name a hidden one. */
    if (site->host->is_hidden)
        return false;
    Lambda lambda = {.site = site};
    bool is_ready = read_arguments(thread, &lambda, flags, position) && is_sound(&lambda);
    Class *class = is_ready ? lambda_class_define(thread, &lambda) : NULL;
    ARRAY_FREE(&lambda.declared);
    ARRAY_FREE(&lambda.interfaces);
    if (!class)
        return false;
    if (lambda.factory.count == 0) {
        Object *instance = heap_new_object(thread, class);
        return instance && direct_site_constant(thread, instance, call);
    }
    CapturingSite *capturing =
        direct_site_new(thread, sizeof *capturing, site->descriptor, capture, capture_leaf, call);
    if (capturing)
        capturing->class = class;
    return capturing;
}

bool lambda_link(Thread *thread, const DynamicSite *site, LinkedCall *call)
{
    return link_lambda(thread, site, 0, FLAGS, call);
}

bool lambda_link_alternate(Thread *thread, const DynamicSite *site, LinkedCall *call)
{
    uint16_t index = dynamic_site_argument(site, FLAGS, CONSTANT_INTEGER);
    return index && link_lambda(thread, site, constant_integer(site->file, index), FLAGS + 1, call);
}
