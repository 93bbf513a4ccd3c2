#include "interp/rewrite.h"

#include "classfile/bytecode.h"
#include "classfile/constant_pool.h"
#include "interp/dispatch.h"
#include "interp/fuse.h"
#include "interp/method_entry.h"
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/library.h"
#include "runtime/mirror.h"
#include "runtime/resolve.h"
#include "runtime/watch.h"

#include <string.h>

/* Threads that race to resolve one instruction each work on a copy, and the first to get here wins. */
static pthread_mutex_t rewrite_lock = PTHREAD_MUTEX_INITIALIZER;

typedef struct Rewrite {
    Thread *thread;
    Method *user;
    Bytecode bytecode;
    uint16_t index;
    Instruction copy;
    const Value *slots;
    bool is_lasting;
} Rewrite;

static bool initialize(Rewrite *rewrite, Class *class)
{
    if (rewrite->slots && !class_initialize(rewrite->thread, class))
        return false;
    rewrite->is_lasting = class_is_initialized(class);
    return true;
}

/* Each of these fills in the copy's operands and returns its opcode, or throws. */

static Opcode access_instance_field(Instruction *copy, Field *field, bool is_put)
{
    static const char types[] = "ZBCSIFJDL[";
    static const uint8_t gets[] = {OP_GET_BYTE, OP_GET_BYTE, OP_GET_CHAR, OP_GET_SHORT,  OP_GET_INT,
                                   OP_GET_INT,  OP_GET_LONG, OP_GET_LONG, OP_GET_OBJECT, OP_GET_OBJECT};
    static const uint8_t puts[] = {OP_PUT_BOOLEAN, OP_PUT_BYTE, OP_PUT_SHORT, OP_PUT_SHORT,  OP_PUT_INT,
                                   OP_PUT_INT,     OP_PUT_LONG, OP_PUT_LONG,  OP_PUT_OBJECT, OP_PUT_OBJECT};
    Opcode opcode = (is_put ? puts : gets)[strchr(types, field->type) - types];
    if ((field->flags & ACC_VOLATILE) && (is_put || opcode < OP_GET_INT)) {
        copy->field = field;
        return is_put ? OP_PUT_ANY : OP_GET_ANY;
    }
    copy->offset = field->offset;
    return field->flags & ACC_VOLATILE ? opcode - OP_GET_INT + OP_GET_VOLATILE_INT : opcode;
}

static Opcode access_static_field(Rewrite *rewrite, Field *field, bool is_put)
{
    static const char types[] = "IFJDL[";
    Instruction *copy = &rewrite->copy;
    Class *holder = field->holder;
    if (!initialize(rewrite, holder))
        return OP_NOTHING;
    const char *type = strchr(types, field->type);
    bool is_primitive = field->type != 'L' && field->type != '[';
    /* A program may change its own constants through Unsafe, and expect to see that. */
    if (!is_put && is_primitive && (field->flags & ACC_FINAL) && rewrite->is_lasting && !holder->is_program) {
        copy->constant = value_load((char *)class_mirror(holder) + field->offset, field->type, false);
        return OP_CONSTANT;
    }
    if (!type || (field->flags & ACC_VOLATILE) || field->offset > UINT16_MAX) {
        copy->field = field;
        return is_put ? OP_PUT_ANY : OP_GET_ANY;
    }
    copy->handle = holder->mirror;
    copy->b = field->offset;
    return (is_put ? OP_PUT_STATIC_INT : OP_GET_STATIC_INT) + (type - types) / 2;
}

static Opcode access_field(Rewrite *rewrite)
{
    Field *field = resolve_field(rewrite->thread, rewrite->user, rewrite->index, rewrite->bytecode);
    bool is_put = rewrite->bytecode == BYTECODE_PUTFIELD || rewrite->bytecode == BYTECODE_PUTSTATIC;
    if (!field)
        return OP_NOTHING;
    return field->flags & ACC_STATIC ? access_static_field(rewrite, field, is_put)
                                     : access_instance_field(&rewrite->copy, field, is_put);
}

/* A traced method shows its bytecodes, unless a scheduler is counting returns: tracing must not change a run.
 */
static bool must_be_called(const Method *method)
{
    return !park_scheduler && method_is_traced(method);
}

/* A lone `return`, or a constructor that only calls such a constructor of its superclass. */
static bool does_nothing(const Method *method)
{
    for (; method && method->info && !method->native && !must_be_called(method);
         method = class_find_method(method->holder->super, SYMBOL("<init>"), SYMBOL("()V"))) {
        const Code *code = &method->info->code;
        if (code->length == 1)
            return code->bytes[0] == BYTECODE_RETURN;
        if (code->length != 5 || code->bytes[0] != BYTECODE_ALOAD_0 ||
            code->bytes[1] != BYTECODE_INVOKESPECIAL || code->bytes[4] != BYTECODE_RETURN ||
            !method->holder->file->is_trusted)
            return false;
        MemberReference callee = constant_member(method->holder->file, read_u2(code->bytes + 2));
        if (callee.class_name != method->holder->super->name || callee.name != SYMBOL("<init>"))
            return false;
    }
    return false;
}

/* The field of its own class that a method only returns, or NULL. */
static Field *field_returned_by(const Method *method)
{
    const Code *code = &method->info->code;
    if (code->length != 5 || code->bytes[0] != BYTECODE_ALOAD_0 || code->bytes[1] != BYTECODE_GETFIELD ||
        code->bytes[4] < BYTECODE_IRETURN || code->bytes[4] > BYTECODE_ARETURN || must_be_called(method))
        return NULL;
    MemberReference member = constant_member(method->holder->file, read_u2(code->bytes + 2));
    if (member.class_name != method->holder->name)
        return NULL;
    Field *field = class_find_field(method->holder, member.name, member.descriptor);
    bool keeps_type = field && (field->type == method->return_type || code->bytes[4] == BYTECODE_ARETURN);
    return keeps_type && !(field->flags & ACC_STATIC) ? field : NULL;
}

static Opcode call_directly(Rewrite *rewrite, Method *callee)
{
    rewrite->copy.call.target = (uint32_t)(uintptr_t)callee;
    bool is_static = callee->flags & ACC_STATIC;
    if (is_static && !initialize(rewrite, callee->holder))
        return OP_NOTHING;
    if (callee->leaf && !must_be_called(callee))
        return is_static ? OP_CALL_STATIC_LEAF : OP_CALL_DIRECT_LEAF;
    if (is_static)
        return OP_CALL_STATIC;

    /* A body that cannot throw, once the receiver is known not to be null, needs no frame of its own. */
    if (callee->info && !callee->native && !(callee->flags & ACC_SYNCHRONIZED)) {
        if (does_nothing(callee))
            return OP_CHECK_NOT_NULL;
        Field *field = watcher ? NULL : field_returned_by(callee);
        if (field)
            return access_instance_field(&rewrite->copy, field, false);
    }
    return OP_CALL_DIRECT;
}

static Opcode call_linked(Rewrite *rewrite)
{
    static LibraryClass linkage_error = LIBRARY_CLASS("java/lang/LinkageError");
    Thread *thread = rewrite->thread;
    LinkedSite linked = {.has_receiver = rewrite->bytecode != BYTECODE_INVOKEDYNAMIC};
    if (!runtime_hooks.link_call(thread, rewrite->user, rewrite->index, &linked.call)) {
        if (linked.has_receiver || !library_is_instance(thread->exception, &linkage_error))
            return OP_NOTHING;
        rewrite->copy.handle = root_permanent(exception_take(thread));
        return OP_FAILED_LINK;
    }
    if (!linked.has_receiver && !linked.call.appendix) {
        rewrite->copy.call.target = (uint32_t)(uintptr_t)linked.call.target;
        return linked.call.target->leaf ? OP_CALL_STATIC_LEAF : OP_CALL_STATIC;
    }
    LinkedSite *site = class_space_allocate(sizeof *site);
    if (!site) {
        throw_out_of_memory(thread, "Compressed class space");
        return OP_NOTHING;
    }
    *site = linked;
    rewrite->copy.call.target = (uint32_t)(uintptr_t)site;
    return OP_CALL_LINKED;
}

/* The verifier lets any object pass for an interface, so each such call is checked, and none is rewritten. */
static Opcode call_special_from_interface(Rewrite *rewrite, Method *callee)
{
    Class *interface = rewrite->user->holder;
    const Object *receiver = rewrite->slots ? rewrite->slots[rewrite->copy.b].object : NULL;
    if (receiver && !class_is_subtype(object_class(receiver), interface))
        throw_new(rewrite->thread, JAVA_LANG("IllegalAccessError"),
                  "Receiver class %s must be the current class or a subtype of interface %s",
                  class_external_name(object_class(receiver)), class_external_name(interface));
    rewrite->is_lasting = false;
    rewrite->copy.call.target = (uint32_t)(uintptr_t)callee;
    return OP_CALL_DIRECT;
}

static Opcode call_method(Rewrite *rewrite)
{
    Method *callee = resolve_method(rewrite->thread, rewrite->user, rewrite->index, rewrite->bytecode);
    if (!callee)
        return OP_NOTHING;
    if (callee->operation != METHOD_HANDLE_NONE)
        return call_directly(rewrite, callee);
    if (method_is_signature_polymorphic(callee))
        return call_linked(rewrite);
    const Class *user = rewrite->user->holder;
    if (rewrite->bytecode == BYTECODE_INVOKESPECIAL && class_is_interface(user) && user->is_program &&
        callee->name != SYMBOL("<init>"))
        return call_special_from_interface(rewrite, callee);
    if (rewrite->bytecode == BYTECODE_INVOKESTATIC || rewrite->bytecode == BYTECODE_INVOKESPECIAL)
        return call_directly(rewrite, callee);

    if (rewrite->bytecode == BYTECODE_INVOKEINTERFACE || callee->vtable_index == DISPATCH_INTERFACE) {
        rewrite->copy.call.target = (uint32_t)(uintptr_t)callee;
        rewrite->copy.call.cache_index = dispatch_cache_index(callee);
        return OP_CALL_INTERFACE;
    }
    if (callee->vtable_index == DISPATCH_DIRECT || (callee->flags & ACC_FINAL) ||
        (callee->holder->flags & ACC_FINAL))
        return call_directly(rewrite, callee);
    rewrite->copy.call.target = callee->vtable_index;
    return OP_CALL_VIRTUAL;
}

static Opcode load_constant(Rewrite *rewrite)
{
    Class *holder = rewrite->user->holder;
    Handle constant = resolve_constant(rewrite->thread, holder, rewrite->index);
    if (!constant)
        return OP_NOTHING;
    if (constant_loadable_type(holder->file, rewrite->index) == 'L') {
        rewrite->copy.handle = constant;
        return OP_CONSTANT_OBJECT;
    }
    value_unbox(*constant, &rewrite->copy.constant);
    return OP_CONSTANT;
}

static Opcode use_class(Rewrite *rewrite)
{
    Class *class = rewrite->copy.class =
        resolve_class(rewrite->thread, rewrite->user->holder, rewrite->index);
    if (!class)
        return OP_NOTHING;
    switch (rewrite->bytecode) {
    case BYTECODE_CHECKCAST: return OP_CHECK_CAST;
    case BYTECODE_INSTANCEOF: return OP_INSTANCE_OF;
    case BYTECODE_MULTIANEWARRAY: return OP_NEW_MULTI_ARRAY;
    case BYTECODE_ANEWARRAY:
        rewrite->copy.class = class_array_of(rewrite->thread, class);
        return OP_NEW_ARRAY;
    default: break;
    }
    if (class->flags & (ACC_ABSTRACT | ACC_INTERFACE))
        throw_new(rewrite->thread, JAVA_LANG("InstantiationError"), "%s", class_external_name(class));
    else if (class == core_classes.class)
        throw_new(rewrite->thread, JAVA_LANG("IllegalAccessError"), "%s", class_external_name(class));
    else
        initialize(rewrite, class);
    return class->has_finalizer ? OP_NEW_FINALIZABLE : OP_NEW;
}

static Opcode resolve(Rewrite *rewrite)
{
    Bytecode bytecode = rewrite->bytecode;
    if (bytecode <= BYTECODE_LDC2_W)
        return load_constant(rewrite);
    if (bytecode <= BYTECODE_PUTFIELD)
        return access_field(rewrite);
    if (bytecode <= BYTECODE_INVOKEINTERFACE)
        return call_method(rewrite);
    if (bytecode == BYTECODE_INVOKEDYNAMIC)
        return call_linked(rewrite);
    if (bytecode != BYTECODE_NEWARRAY)
        return use_class(rewrite);
    rewrite->copy.class = class_primitive_array(bytecode_newarray_kind(rewrite->index));
    return OP_NEW_ARRAY;
}

static Opcode publish(Instruction *instruction, const Rewrite *rewrite, Opcode opcode)
{
    pthread_mutex_lock(&rewrite_lock);
    if (instruction_opcode(instruction) == OP_UNRESOLVED) {
        instruction->b = rewrite->copy.b;
        instruction->constant = rewrite->copy.constant;
        /* Release pairs with the acquire in instruction_opcode(). */
        if (rewrite->is_lasting) {
            atomic_store_explicit(&instruction->opcode, opcode, memory_order_release);
            Translation *translation = method_translation(rewrite->user, instruction);
            fuse_around(translation, instruction - translation->instructions);
        }
    } else {
        opcode = instruction_opcode(instruction);
    }
    pthread_mutex_unlock(&rewrite_lock);
    return opcode;
}

Opcode rewrite_instruction(Thread *thread, Frame *frame)
{
    const uint8_t *bytes = frame_bytecode(frame);
    bool has_short_index = *bytes == BYTECODE_LDC || *bytes == BYTECODE_NEWARRAY;
    Rewrite rewrite = {.thread = thread,
                       .user = frame->method,
                       .slots = frame->slots,
                       .bytecode = *bytes,
                       .index = has_short_index ? bytes[1] : read_u2(bytes + 1),
                       .copy = {.b = frame->pc->b, .constant = frame->pc->constant},
                       .is_lasting = true};

    /* Null passes any cast and is an instance of nothing, so the class is not even loaded. */
    bool is_type_test = *bytes == BYTECODE_CHECKCAST || *bytes == BYTECODE_INSTANCEOF;
    if (is_type_test && frame->slots && !frame->slots[rewrite.copy.b].object)
        return *bytes == BYTECODE_CHECKCAST ? OP_CHECK_CAST : OP_INSTANCE_OF;

    Handle mark = handles_mark(thread);
    Opcode opcode = resolve(&rewrite);
    handles_release(thread, mark);
    return thread->exception || (!frame->slots && !rewrite.is_lasting) ? OP_NOTHING
                                                                       : publish(frame->pc, &rewrite, opcode);
}
