/* A site remembers the class of the last handle that it saw, if a handle of that class takes the site's
 * arguments without converting any. With such a handle, an access that will succeed is done right here. All
 * else, be it a conversion, an odd handle or an exception, takes the library's path, linked on first need. */
#include "vm/jdk/invoke/var_handle.h"

#include "classfile/descriptor.h"
#include "classfile/support/checked_memory.h"
#include "runtime/call.h"
#include "vm/jdk/invoke/bootstrap.h"
#include "vm/jdk/invoke/signature.h"
#include "vm/jdk/invoke/var_handle_layout.h"
#include "vm/jdk/native.h"
#include "vm/jdk/unsafe_access.h"

#include <string.h>

enum { MAX_PARAMETERS = 4, MAX_SLOTS = 1 + 2 * MAX_PARAMETERS + 1 }; /* with the handle and an appendix */

typedef struct VarHandleSite {
    DirectSite base;
    /* Racing threads may store different layouts, and any of them will do. */
    const VarHandleLayout *_Atomic layout;
    const LinkedCall *_Atomic library_path;
    Access access;
    Class *result_class; /* NULL if any result will do */
    Class *from;
    uint16_t index;
    uint8_t slots;
    char result_type;
    char parameter_types[MAX_PARAMETERS + 1];
} VarHandleSite;

typedef struct Variable {
    Object *base;
    int64_t offset;
    const Value *operands;
} Variable;

static Class *class_at(const Object *handle, uint32_t offset)
{
    return mirror_class(object_get(handle, offset));
}

static inline bool is_null_or_instance(const Object *object, Class *class)
{
    return !object || class_is_subtype(object_class(object), class);
}

/* Finds the variable, from the coordinates that follow the handle. False if they are not valid. */
ACCESS_INLINE bool locate(const VarHandleLayout *layout, const Object *handle, const Value *coordinates,
                          Variable *variable)
{
    if (layout->kind == VARIABLE_STATIC_FIELD) {
        *variable = (Variable){object_get(handle, layout->holder),
                               OBJECT_FIELD(const int64_t, handle, layout->field_offset), coordinates};
        return true;
    }
    Object *base = coordinates[0].object;
    if (!base)
        return false;
    Class *class = object_class(base);
    if (layout->kind == VARIABLE_INSTANCE_FIELD) {
        *variable =
            (Variable){base, OBJECT_FIELD(const int64_t, handle, layout->field_offset), coordinates + 1};
        return class_is_subtype(class, class_at(handle, layout->holder));
    }
    /* An array of a narrower class needs a check of its own at each store. */
    if (class != (layout->array_class ? layout->array_class : class_at(handle, layout->holder)))
        return false;
    int64_t index = coordinates[1].i;
    int64_t elements = layout->kind == VARIABLE_IN_BYTES ? layout->type_bytes : 1;
    if (index < 0 || index + elements > array_length(base))
        return false;
    *variable = (Variable){base, (int64_t)object_layout.elements_offset + (index << class->element_shift),
                           coordinates + 2};
    return true;
}

/* Whether the casts of the operands will succeed, and that of any result that an update could give. */
ACCESS_INLINE bool casts_succeed(const VarHandleSite *site, Access access, const VarHandleLayout *layout,
                                 const Object *handle, const Value *operands)
{
    int count = access_operand_count(access);
    if (layout->type != 'L' || count == 0)
        return true;
    Class *value_class = class_at(handle, layout->value_class);
    return is_null_or_instance(operands[0].object, value_class) &&
           (count == 1 || is_null_or_instance(operands[1].object, value_class)) &&
           (!site->result_class || class_is_subtype(value_class, site->result_class));
}

ACCESS_INLINE bool prepare(const VarHandleSite *site, Access access, const VarHandleLayout *layout,
                           const Object *handle, const Value *arguments, Variable *variable)
{
    return !OBJECT_FIELD(const bool, handle, layout->is_exact) &&
           locate(layout, handle, arguments + 1, variable) &&
           casts_succeed(site, access, layout, handle, variable->operands);
}

static Value reverse_bytes(char type, Value value)
{
    switch (type) {
    case 'S': return int_value((int16_t)__builtin_bswap16((uint16_t)value.i));
    case 'C': return int_value(__builtin_bswap16((uint16_t)value.i));
    case 'I':
    case 'F': return int_value((int32_t)__builtin_bswap32((uint32_t)value.i));
    default: return long_value((int64_t)__builtin_bswap64((uint64_t)value.j));
    }
}

/* Does the access, or changes nothing and returns false. */
ACCESS_INLINE bool try_access(const VarHandleSite *site, Access access, const VarHandleLayout *layout,
                              const Object *handle, const Value *arguments, Value *result)
{
    Variable variable;
    if (!prepare(site, access, layout, handle, arguments, &variable))
        return false;
    bool is_reversed =
        access_is_plain(access) && layout->kind == VARIABLE_IN_BYTES &&
        OBJECT_FIELD(const bool, handle, layout->is_big_endian) != (__BYTE_ORDER__ == __ORDER_BIG_ENDIAN__);
    Value reversed;
    if (is_reversed && access == ACCESS_SET) {
        reversed = reverse_bytes(layout->type, variable.operands[0]);
        variable.operands = &reversed;
    }
    void *place = access_place(variable.base, variable.offset);
    Value outcome = access_perform(access, layout->type, place, variable.operands);
    /* A load can be done over again by the library, which then throws. */
    if (access < ACCESS_SET && site->result_class && !is_null_or_instance(outcome.object, site->result_class))
        return false;
    *result = is_reversed ? reverse_bytes(layout->type, outcome) : outcome;
    return true;
}

ACCESS_INLINE bool try_without_frame(const VarHandleSite *site, Access access, const Value *arguments,
                                     Value *result)
{
    /* Acquire pairs with the store in layout_for(): we see what the layout says. */
    const VarHandleLayout *layout = atomic_load_explicit(&site->layout, memory_order_acquire);
    const Object *handle = arguments[0].object;
    return handle && object_class(handle) == layout->class && (access_is_plain(access) || !watcher) &&
           try_access(site, access, layout, handle, arguments, result);
}

/* X(access, the name of its mode, less any Acquire or Release) */
#define ACCESSES(X)                                                                                          \
    X(GET, "get")                                                                                            \
    X(GET_VOLATILE, "getVolatile")                                                                           \
    X(SET, "set")                                                                                            \
    X(SET_RELEASE, "setRelease")                                                                             \
    X(SET_VOLATILE, "setVolatile")                                                                           \
    X(COMPARE_AND_SET, "compareAndSet")                                                                      \
    X(COMPARE_AND_EXCHANGE, "compareAndExchange")                                                            \
    X(GET_AND_SET, "getAndSet")                                                                              \
    X(GET_AND_ADD, "getAndAdd")                                                                              \
    X(GET_AND_OR, "getAndBitwiseOr")                                                                         \
    X(GET_AND_AND, "getAndBitwiseAnd")                                                                       \
    X(GET_AND_XOR, "getAndBitwiseXor")

#define DEFINE_LEAF(access, name)                                                                            \
    static bool leaf_##access(Thread *thread, DirectSite *site, const Value *arguments, Value *result)       \
    {                                                                                                        \
        (void)thread;                                                                                        \
        return try_without_frame((VarHandleSite *)site, ACCESS_##access, arguments, result);                 \
    }

ACCESSES(DEFINE_LEAF)

typedef struct Mode {
    const char *name;
    Access access;
    DirectLeaf leaf;
} Mode;

// clang-format off
#define MODE(access, name) {name, ACCESS_##access, leaf_##access},
static const Mode modes[] = {
    ACCESSES(MODE)
    MODE(GET_VOLATILE, "getOpaque")
    MODE(GET_VOLATILE, "getAcquire")
    MODE(SET_RELEASE, "setOpaque")
    MODE(COMPARE_AND_SET, "weakCompareAndSet")
    {0},
};
// clang-format on

/* The longest match. An update's name may go on with Plain, Acquire or Release, which are all one to us. */
static const Mode *mode_named(const Symbol *name)
{
    const Mode *best = NULL;
    for (const Mode *mode = modes; mode->name; mode++) {
        if (symbol_starts_with(name, mode->name) && (!best || strlen(mode->name) > strlen(best->name)))
            best = mode;
    }
    return best;
}

static bool supports(const VarHandleLayout *layout, Access access)
{
    if (layout->kind == VARIABLE_IN_BYTES)
        return access_is_plain(access);
    if (access >= ACCESS_GET_AND_ADD && strchr(access == ACCESS_GET_AND_ADD ? "LFDZ" : "LFD", layout->type))
        return false;
    return access < ACCESS_SET || layout->is_writable;
}

static bool site_fits(const VarHandleSite *site, const VarHandleLayout *layout)
{
    static const char *const coordinates[] = {[VARIABLE_STATIC_FIELD] = "",
                                              [VARIABLE_INSTANCE_FIELD] = "L",
                                              [VARIABLE_ARRAY_ELEMENT] = "LI",
                                              [VARIABLE_IN_BYTES] = "LI"};
    char expected[MAX_PARAMETERS + 1] = {0};
    memset(stpcpy(expected, coordinates[layout->kind]), layout->type,
           (size_t)access_operand_count(site->access));
    bool result_fits = site->result_type == 'V' || site->result_type == layout->type ||
                       site->access == ACCESS_COMPARE_AND_SET;
    return supports(layout, site->access) && result_fits && strcmp(expected, site->parameter_types) == 0;
}

static const VarHandleLayout *layout_for(VarHandleSite *site, const Object *handle)
{
    const VarHandleLayout *layout = site->layout;
    if (layout->class != object_class(handle)) {
        layout = var_handle_layout(object_class(handle));
        if (!layout || !site_fits(site, layout))
            return NULL;
        site->layout = layout;
    }
    return layout;
}

static Value take_library_path(Thread *thread, VarHandleSite *site, const Value *arguments)
{
    const LinkedCall *call = site->library_path;
    if (!call) {
        LinkedCall linked;
        if (!bootstrap_link_polymorphic(thread, site->from, site->index, &linked))
            return NO_VALUE;
        LinkedCall *copy = memcpy(checked_malloc(sizeof linked), &linked, sizeof linked);
        if (atomic_compare_exchange_strong(&site->library_path, &call, copy))
            call = copy;
        else
            free(copy);
    }
    Value slots[MAX_SLOTS];
    memcpy(slots, arguments, site->slots * sizeof *slots);
    slots[site->slots] = object_value(handle_object(call->appendix));
    return call_with_slots(thread, call->target, slots);
}

NATIVE(access_variable)
{
    VarHandleSite *site = direct_site_current(thread);
    Handle handle = handle_new(thread, var_handle_unwrap(arguments[0].object));
    const VarHandleLayout *layout = layout_for(site, *handle);
    Variable variable;
    if (layout && prepare(site, site->access, layout, *handle, arguments, &variable)) {
        access_report(thread, site->access, handle_new(thread, variable.base), variable.offset);
        Value result;
        if (try_access(site, site->access, layout, *handle, arguments, &result))
            return result;
    }
    return take_library_path(thread, site, arguments);
}

static char erased_type(const Class *class)
{
    return class_is_array(class) ? 'L' : class->type;
}

/* The library refuses to link a store with a result, or a compareAndSet without one. */
static bool result_is_legal(Access access, char type)
{
    if (access == ACCESS_COMPARE_AND_SET)
        return type == 'Z';
    return type == 'V' || access < ACCESS_SET || access > ACCESS_SET_VOLATILE;
}

bool var_handle_link(Thread *thread, Class *from, uint16_t index, LinkedCall *call)
{
    static const VarHandleLayout no_layout;
    MemberReference member = constant_member(from->file, index);
    const Mode *mode = mode_named(member.name);
    Signature signature;
    if (!mode || !signature_load(thread, from, member.descriptor, &signature) ||
        signature.count > MAX_PARAMETERS || !result_is_legal(mode->access, signature.result->type))
        return false;

    char *text = checked_format("(Ljava/lang/invoke/VarHandle;%s", member.descriptor->text + 1);
    const Symbol *descriptor = symbol_of(text);
    free(text);
    VarHandleSite *site =
        direct_site_new(thread, sizeof *site, descriptor, access_variable, mode->leaf, call);
    if (!site)
        return false;
    site->layout = &no_layout;
    site->access = mode->access;
    site->from = from;
    site->index = index;
    site->slots = (uint8_t)descriptor_argument_slots(descriptor);
    site->result_type = erased_type(signature.result);
    if (site->result_type == 'L' && signature.result != core_classes.object)
        site->result_class = signature.result;
    for (int i = 0; i < signature.count; i++)
        site->parameter_types[i] = erased_type(signature.parameters[i]);
    return true;
}
