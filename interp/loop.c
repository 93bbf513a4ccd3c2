/* One switch over the instructions of opcodes.h. Under GCC and Clang each case jumps straight to the next
 * case, which predicts better than going back to one shared jump; `make DISPATCH=switch` turns that off.
 *
 * `frame`, `pc` and `slots` live in registers. Before anything that can collect or throw, SAVE() shows them
 * to the rest of the VM; afterwards objects may have moved, so they are read from their slots again. Java
 * calls push a Frame and stay in the loop. A thread looks at its poll flag after each jump and each return.
 */
#include "interp/loop.h"

#include "interp/arithmetic.h"
#include "interp/dispatch.h"
#include "interp/frame_locks.h"
#include "interp/method_entry.h"
#include "interp/probes.h"
#include "interp/rewrite.h"
#include "interp/unwind.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/heap.h"
#include "runtime/java_thread.h"
#include "runtime/locking.h"
#include "runtime/mirror.h"
#include "runtime/resolve.h"

/* The entry frame's code: the call that C made, whose result goes to slot 0, and the way back. */
static Instruction entry_code[] = {{.opcode = OP_CALL_STATIC}, {.opcode = OP_RETURN_TO_C}};

static int32_t lookup_switch(const SwitchTable *table, int32_t key)
{
    uint32_t low = 0, high = table->count;
    while (low < high) {
        uint32_t middle = low + (high - low) / 2;
        if (table->cases[middle].key == key)
            return table->cases[middle].jump_bytes;
        if (table->cases[middle].key < key)
            low = middle + 1;
        else
            high = middle;
    }
    return table->default_jump_bytes;
}

static __attribute__((noinline)) Object *new_multi_array(Thread *thread, const Instruction *pc,
                                                         const Value *slots)
{
    int32_t lengths[UINT8_MAX];
    for (int i = 0; i < pc->c; i++)
        lengths[i] = slots[pc->b + i].i;
    return heap_new_multi_array(thread, pc->class, pc->c, lengths);
}

/* Where a field is, given the slot of the object, which a static field does not need. NULL for null. */
static inline char *field_place(const Field *field, const Value *slot)
{
    Object *object = field->flags & ACC_STATIC ? class_mirror(field->holder) : slot->object;
    return object ? (char *)object + field->offset : NULL;
}

static inline Object *reference_load_volatile(const void *place)
{
    if (likely(LAYOUT(compressed_references)))
        return reference_expand(*(const _Atomic uint32_t *)place);
    return *(Object *const _Atomic *)place;
}

/* Puts the first two arguments in their places; the rest are there already. */
static inline Value *gather_arguments(const Instruction *pc, Value *slots)
{
    Value *arguments = slots + pc->c;
    Value first = slots[pc->b], second = slots[pc->call.second];
    arguments[0] = first;
    arguments[1] = second;
    return arguments;
}

/* Relaxed: thread_poll() looks again, and a flag that is seen late only costs time. */
static inline bool should_poll(const Thread *thread)
{
    return atomic_load_explicit(&thread->poll, memory_order_relaxed) != 0;
}

// clang-format off
#if defined(__GNUC__) && !defined(SYNCVM_SWITCH_DISPATCH)
#define THREADED_DISPATCH
#define CASE(NAME) case OP_##NAME: run_##NAME
#define RUN(next_opcode) goto *cases[next_opcode]
#define RUN_AS(NAME) goto run_##NAME
#else
#define CASE(NAME) case OP_##NAME
#define RUN_AS(NAME) RUN(OP_##NAME)
#define RUN(next_opcode) do { opcode = (next_opcode); goto run; } while (0)
#endif

#define A (slots[pc->a])
#define B (slots[pc->b])
#define C (slots[pc->c])
#define TARGET(type) ((type *)(uintptr_t)pc->call.target)

#define NEXT() RUN(instruction_opcode(++pc))
#define POLL_AND_RUN() do { if (unlikely(should_poll(thread))) goto poll; RUN(instruction_opcode(pc)); } while (0)
#define JUMP(bytes) do { pc = (Instruction *)((char *)pc + (bytes)); POLL_AND_RUN(); } while (0)
#define JUMP_IF(condition) if (condition) JUMP(pc->branch.jump_bytes); NEXT()

#define SAVE() (frame->pc = pc, thread->frame = frame)
#define SLOW(statement) do { SAVE(); statement; if (unlikely(thread->exception)) goto exception; } while (0)
#define THROW(statement) do { SAVE(); statement; goto exception; } while (0)
#define NOT_NULL(pointer) if (unlikely(!(pointer))) goto null_pointer
#define IN_BOUNDS() NOT_NULL(B.object); if (unlikely((uint32_t)C.i >= (uint32_t)array_length(B.object))) goto out_of_bounds

/* Each caller has its own copy of the jump into the callee, for the sake of the branch predictor. */
#define CALL(callee) do { \
        Frame *pushed = (Frame *)frame->newest_record - 1; \
        if (unlikely((char *)(arguments + SMALL_FRAME_SLOTS + FRAME_MARGIN_SLOTS) > (char *)pushed)) \
            goto stack_overflow; \
        frame->pc = pc; \
        pushed->caller = frame; \
        pushed->method = (callee); \
        pushed->slots = slots = arguments; \
        pushed->newest_record = frame_records_end(pushed); \
        frame = pushed; \
        pc = method_entry(pushed->method); \
        RUN(instruction_opcode(pc)); \
    } while (0)
#define POP_FRAME() (frame = frame->caller, pc = frame->pc, slots = frame->slots)
#define RETURN(value) do { Value returned = (value); POP_FRAME(); A = returned; pc++; POLL_AND_RUN(); } while (0)

/* An instruction and its _IMMEDIATE twin, from an expression in `left` and `right`. */
#define BINARY(NAME, make, expression) \
    CASE(NAME): { Value left = B, right = C; A = make(expression); NEXT(); } \
    CASE(NAME##_IMMEDIATE): { Value left = B, right = pc->constant; A = make(expression); NEXT(); }
#define DIVISION(NAME, make, x, operator, checked) \
    CASE(NAME): if (unlikely(C.x == 0)) goto division_by_zero; A = make(checked(B.x, C.x)); NEXT(); \
    CASE(NAME##_IMMEDIATE): A = make(B.x operator pc->constant.x); NEXT();
#define BRANCH(NAME, x, operator) \
    CASE(NAME): JUMP_IF(B.x operator C.x); \
    CASE(NAME##_IMMEDIATE): JUMP_IF(B.x operator pc->branch.immediate);

#define INTEGER_CASES(T, make, x, Unsigned, shift_mask) \
    BINARY(T##_ADD, make, left.x + right.x) \
    BINARY(T##_SUBTRACT, make, left.x - right.x) \
    BINARY(T##_MULTIPLY, make, left.x * right.x) \
    DIVISION(T##_DIVIDE, make, x, /, JAVA_DIVIDE) \
    DIVISION(T##_REMAINDER, make, x, %, JAVA_REMAINDER) \
    BINARY(T##_AND, make, left.x & right.x) \
    BINARY(T##_OR, make, left.x | right.x) \
    BINARY(T##_XOR, make, left.x ^ right.x) \
    BINARY(T##_SHIFT_LEFT, make, (Unsigned)left.x << (right.i & shift_mask)) \
    BINARY(T##_SHIFT_RIGHT, make, left.x >> (right.i & shift_mask)) \
    BINARY(T##_SHIFT_RIGHT_UNSIGNED, make, (Unsigned)left.x >> (right.i & shift_mask)) \
    CASE(T##_NEGATE): A = make(-B.x); NEXT(); \
    BRANCH(IF_##T##_EQUAL, x, ==) \
    BRANCH(IF_##T##_NOT_EQUAL, x, !=) \
    BRANCH(IF_##T##_LESS, x, <) \
    BRANCH(IF_##T##_GREATER_OR_EQUAL, x, >=) \
    BRANCH(IF_##T##_GREATER, x, >) \
    BRANCH(IF_##T##_LESS_OR_EQUAL, x, <=)

#define FLOATING_CASES(T, make, x, remainder) \
    BINARY(T##_ADD, make, left.x + right.x) \
    BINARY(T##_SUBTRACT, make, left.x - right.x) \
    BINARY(T##_MULTIPLY, make, left.x * right.x) \
    BINARY(T##_DIVIDE, make, left.x / right.x) \
    CASE(T##_REMAINDER): A = make(remainder(B.x, C.x)); NEXT(); \
    CASE(T##_NEGATE): A = make(-B.x); NEXT(); \
    CASE(T##_COMPARE_LESS): A = int_value(java_compare(B.x, C.x, -1)); NEXT(); \
    CASE(T##_COMPARE_GREATER): A = int_value(java_compare(B.x, C.x, 1)); NEXT();

#define ELEMENT(type) (ARRAY_ELEMENTS(type, B.object)[(uint32_t)C.i])
#define FIELD(type) OBJECT_FIELD(type, B.object, pc->offset)
#define STATIC(type) OBJECT_FIELD(type, *pc->handle, pc->b)

#define UNLOCK(found) do { \
        LockRecord *record = (found); \
        if (unlikely(!record)) \
            goto unbalanced_locking; \
        if (unlikely(!record_try_exit(thread, record))) \
            SLOW(locking_exit(thread, record)); \
    } while (0)

/* The work of the instructions that can be the first of a fused pair. */
#define DO_CONSTANT() A = pc->constant
#define DO_MOVE() A = B
#define DO_ARRAY_LENGTH() NOT_NULL(B.object); A = int_value(array_length(B.object))
#define DO_LOAD_BYTE() IN_BOUNDS(); A = int_value(ELEMENT(int8_t))
#define DO_LOAD_LONG() IN_BOUNDS(); A.j = ELEMENT(int64_t)
#define DO_LOAD_OBJECT() IN_BOUNDS(); A.object = array_get(B.object, (uint32_t)C.i)
#define DO_GET_INT() NOT_NULL(B.object); A = int_value(FIELD(int32_t))
#define DO_GET_OBJECT() NOT_NULL(B.object); A.object = object_get(B.object, pc->offset)
#define DO_PUT_OBJECT() NOT_NULL(B.object); object_set(B.object, pc->offset, C.object)
#define DO_INT_ADD() A = int_value(B.i + C.i)
#define DO_INT_ADD_IMMEDIATE() A = int_value(B.i + pc->constant.i)
#define DO_DOUBLE_MULTIPLY() A = double_value(B.d * C.d)
#define DO_DOUBLE_ADD() A = double_value(B.d + C.d)
#define DO_MONITOR_EXIT() NOT_NULL(B.object); UNLOCK(frame_find_record(frame, B.object))
#define DO_UNLOCK_METHOD() UNLOCK(frame_method_record(frame)->object ? frame_method_record(frame) : NULL)
#define PAIR_CASE(unused, FIRST, SECOND) CASE(FIRST##_THEN_##SECOND): DO_##FIRST(); pc++; RUN_AS(SECOND);

Value loop_run(Thread *thread, Method *method, const Value *given)
{
#ifdef THREADED_DISPATCH
#define X(NAME) &&run_##NAME,
    static const void *const labels[] = {OPCODES(X)};
#undef X
    /* Hidden from the compiler, which would otherwise work out this address anew in every case. */
    const void *const *cases = labels;
    __asm__("" : "+r"(cases));
#endif
    Frame *frame = frame_push_entry(thread, method->argument_slots);
    if (!frame)
        return NO_VALUE;
    Instruction *pc = entry_code;
    Value *slots = frame->slots;
    Value *arguments = slots;
    Opcode opcode = OP_NOTHING;
    for (int i = 0; i < method->argument_slots; i++)
        arguments[i] = given[i];
    CALL(method);

#ifndef THREADED_DISPATCH
run:
#endif
    switch (opcode) {
    CASE(NOTHING): NEXT();
    CASE(CONSTANT): DO_CONSTANT(); NEXT();
    CASE(CONSTANT_OBJECT): A.object = *pc->handle; NEXT();
    CASE(MOVE): DO_MOVE(); NEXT();
    CASE(MOVE_PAIR): A = B; C = slots[pc->offset]; NEXT();

    /* Arithmetic, comparisons and conversions */

    INTEGER_CASES(INT, int_value, i, uint32_t, 31)
    INTEGER_CASES(LONG, long_value, j, uint64_t, 63)
    FLOATING_CASES(FLOAT, float_value, f, fmodf)
    FLOATING_CASES(DOUBLE, double_value, d, fmod)
    CASE(LONG_COMPARE): A = int_value((B.j > C.j) - (B.j < C.j)); NEXT();
    CASE(INT_TO_LONG): A = long_value(B.i); NEXT();
    CASE(INT_TO_FLOAT): A = float_value((float)B.i); NEXT();
    CASE(INT_TO_DOUBLE): A = double_value(B.i); NEXT();
    CASE(LONG_TO_INT): A = int_value((int32_t)B.j); NEXT();
    CASE(LONG_TO_FLOAT): A = float_value((float)B.j); NEXT();
    CASE(LONG_TO_DOUBLE): A = double_value((double)B.j); NEXT();
    CASE(FLOAT_TO_INT): A = int_value(java_to_int(B.f)); NEXT();
    CASE(FLOAT_TO_LONG): A = long_value(java_to_long(B.f)); NEXT();
    CASE(FLOAT_TO_DOUBLE): A = double_value(B.f); NEXT();
    CASE(DOUBLE_TO_INT): A = int_value(java_to_int(B.d)); NEXT();
    CASE(DOUBLE_TO_LONG): A = long_value(java_to_long(B.d)); NEXT();
    CASE(DOUBLE_TO_FLOAT): A = float_value((float)B.d); NEXT();
    CASE(INT_TO_BYTE): A = int_value((int8_t)B.i); NEXT();
    CASE(INT_TO_CHAR): A = int_value((uint16_t)B.i); NEXT();
    CASE(INT_TO_SHORT): A = int_value((int16_t)B.i); NEXT();

    /* Jumps */

    CASE(INCREMENT_IF_LESS): B = int_value(B.i + 1); JUMP_IF(B.i < C.i);
    CASE(INCREMENT_IF_LESS_IMMEDIATE): B = int_value(B.i + 1); JUMP_IF(B.i < pc->branch.immediate);
    CASE(GOTO): JUMP(pc->branch.jump_bytes);
    CASE(LOOKUP_SWITCH): JUMP(lookup_switch(pc->table, B.i));
    CASE(TABLE_SWITCH): {
        const SwitchTable *table = pc->table;
        uint32_t index = (uint32_t)B.i - (uint32_t)table->cases[0].key;
        JUMP(index < table->count ? table->cases[index].jump_bytes : table->default_jump_bytes);
    }
    CASE(SUBROUTINE_CALL): A = int_value(pc->branch.immediate); JUMP(pc->branch.jump_bytes);
    CASE(SUBROUTINE_RETURN): pc += B.i - pc->branch.immediate; POLL_AND_RUN();

    /* Arrays */

    CASE(ARRAY_LENGTH): DO_ARRAY_LENGTH(); NEXT();
    CASE(LOAD_BYTE): DO_LOAD_BYTE(); NEXT();
    CASE(LOAD_CHAR): IN_BOUNDS(); A = int_value(ELEMENT(uint16_t)); NEXT();
    CASE(LOAD_SHORT): IN_BOUNDS(); A = int_value(ELEMENT(int16_t)); NEXT();
    CASE(LOAD_INT): IN_BOUNDS(); A = int_value(ELEMENT(int32_t)); NEXT();
    CASE(LOAD_LONG): DO_LOAD_LONG(); NEXT();
    CASE(LOAD_OBJECT): DO_LOAD_OBJECT(); NEXT();
    CASE(STORE_SHORT): IN_BOUNDS(); ELEMENT(int16_t) = (int16_t)A.i; NEXT();
    CASE(STORE_INT): IN_BOUNDS(); ELEMENT(int32_t) = A.i; NEXT();
    CASE(STORE_LONG): IN_BOUNDS(); ELEMENT(int64_t) = A.j; NEXT();
    CASE(STORE_BYTE):
        IN_BOUNDS();
        ELEMENT(int8_t) = (int8_t)((A.i & ~1) && object_class(B.object)->component->type == 'Z' ? A.i & 1 : A.i);
        NEXT();
    CASE(STORE_OBJECT):
        IN_BOUNDS();
        if (A.object && unlikely(!class_is_subtype(object_class(A.object), object_class(B.object)->component)))
            THROW(throw_new(thread, JAVA_LANG("ArrayStoreException"), "%s", class_external_name(object_class(A.object))));
        array_set(B.object, (uint32_t)C.i, A.object);
        NEXT();

    /* Fields */

    CASE(GET_BYTE): NOT_NULL(B.object); A = int_value(FIELD(int8_t)); NEXT();
    CASE(GET_CHAR): NOT_NULL(B.object); A = int_value(FIELD(uint16_t)); NEXT();
    CASE(GET_SHORT): NOT_NULL(B.object); A = int_value(FIELD(int16_t)); NEXT();
    CASE(GET_INT): DO_GET_INT(); NEXT();
    CASE(GET_LONG): NOT_NULL(B.object); A.j = FIELD(int64_t); NEXT();
    CASE(GET_OBJECT): DO_GET_OBJECT(); NEXT();
    CASE(GET_VOLATILE_INT): NOT_NULL(B.object); A = int_value(FIELD(_Atomic int32_t)); NEXT();
    CASE(GET_VOLATILE_LONG): NOT_NULL(B.object); A.j = FIELD(_Atomic int64_t); NEXT();
    CASE(GET_VOLATILE_OBJECT): NOT_NULL(B.object); A.object = reference_load_volatile(&FIELD(char)); NEXT();
    CASE(PUT_BOOLEAN): NOT_NULL(B.object); FIELD(int8_t) = (int8_t)(C.i & 1); NEXT();
    CASE(PUT_BYTE): NOT_NULL(B.object); FIELD(int8_t) = (int8_t)C.i; NEXT();
    CASE(PUT_SHORT): NOT_NULL(B.object); FIELD(int16_t) = (int16_t)C.i; NEXT();
    CASE(PUT_INT): NOT_NULL(B.object); FIELD(int32_t) = C.i; NEXT();
    CASE(PUT_LONG): NOT_NULL(B.object); FIELD(int64_t) = C.j; NEXT();
    CASE(PUT_OBJECT): DO_PUT_OBJECT(); NEXT();
    CASE(GET_STATIC_INT): A = int_value(STATIC(int32_t)); NEXT();
    CASE(GET_STATIC_LONG): A.j = STATIC(int64_t); NEXT();
    CASE(GET_STATIC_OBJECT): A.object = object_get(*pc->handle, pc->b); NEXT();
    CASE(PUT_STATIC_INT): STATIC(int32_t) = C.i; NEXT();
    CASE(PUT_STATIC_LONG): STATIC(int64_t) = C.j; NEXT();
    CASE(PUT_STATIC_OBJECT): object_set(*pc->handle, pc->b, C.object); NEXT();
    CASE(GET_ANY): {
        char *place = field_place(pc->field, &B);
        NOT_NULL(place);
        A = value_load(place, pc->field->type, pc->field->flags & ACC_VOLATILE);
        NEXT();
    }
    CASE(PUT_ANY): {
        char *place = field_place(pc->field, &B);
        NOT_NULL(place);
        value_store(place, pc->field->type, C, pc->field->flags & ACC_VOLATILE);
        NEXT();
    }

    /* Objects */

    CASE(NEW): {
        Object *object = heap_try_allocate(thread, pc->class, pc->class->instance_size);
        if (unlikely(!object))
            RUN_AS(NEW_FINALIZABLE);
        A.object = object;
        NEXT();
    }
    CASE(NEW_FINALIZABLE): {
        Object *object;
        SLOW(object = heap_new_object(thread, pc->class));
        A.object = object;
        NEXT();
    }
    CASE(NEW_ARRAY): {
        Object *array = B.i < 0 ? NULL : heap_try_allocate(thread, pc->class, array_size(pc->class, B.i));
        if (likely(array))
            OBJECT_FIELD(int32_t, array, LAYOUT(fields_offset)) = B.i;
        else
            SLOW(array = heap_new_array(thread, pc->class, B.i));
        A.object = array;
        NEXT();
    }
    CASE(NEW_MULTI_ARRAY): {
        Object *array;
        SLOW(array = new_multi_array(thread, pc, slots));
        A.object = array;
        NEXT();
    }
    CASE(CHECK_CAST):
        if (B.object && unlikely(!class_is_subtype(object_class(B.object), pc->class)))
            THROW(throw_class_cast(thread, object_class(B.object), pc->class));
        NEXT();
    CASE(INSTANCE_OF): A = int_value(B.object && class_is_subtype(object_class(B.object), pc->class)); NEXT();

    /* Locks */

    CASE(MONITOR_ENTER): {
        NOT_NULL(B.object);
        LockRecord *record = frame_take_record(frame, B.object, pc->c);
        if (unlikely(!record))
            goto stack_overflow;
        if (unlikely(!record_try_enter(thread, record, B.object)))
            SLOW(locking_enter(thread, record));
        NEXT();
    }
    CASE(MONITOR_EXIT): DO_MONITOR_EXIT(); NEXT();
    CASE(LOCK_METHOD): { /* `a` says whether the method is static. */
        LockRecord *record = --frame->newest_record;
        if (unlikely(!record_try_enter(thread, record, pc->a ? class_mirror(frame->method->holder) : slots[0].object)))
            SLOW(locking_enter(thread, record));
        NEXT();
    }
    CASE(UNLOCK_METHOD): DO_UNLOCK_METHOD(); NEXT();
    CASE(CHECK_UNLOCKED):
        if (unlikely(frame_holds_locks(frame)))
            goto unbalanced_locking;
        NEXT();

    /* Calls and returns */

    CASE(CHECK_NOT_NULL): NOT_NULL(B.object); NEXT();
    CASE(CALL_STATIC):
        arguments = gather_arguments(pc, slots);
        CALL(TARGET(Method));
    CASE(CALL_DIRECT):
        NOT_NULL(B.object);
        arguments = gather_arguments(pc, slots);
        CALL(TARGET(Method));
    CASE(CALL_VIRTUAL):
        NOT_NULL(B.object);
        method = object_class(B.object)->vtable[pc->call.target];
        arguments = gather_arguments(pc, slots);
        CALL(method);
    CASE(CALL_INTERFACE):
        NOT_NULL(B.object);
        method = dispatch_cached(object_class(B.object), pc->call.target, pc->call.cache_index);
        if (unlikely(!method))
            SLOW(method = dispatch_interface(thread, frame, object_class(B.object), TARGET(Method)));
        arguments = gather_arguments(pc, slots);
        CALL(method);
    CASE(CALL_DIRECT_LEAF):
        NOT_NULL(B.object);
        RUN_AS(CALL_STATIC_LEAF);
    CASE(CALL_STATIC_LEAF):
        SAVE(); /* Only for the crash report: Unsafe's leaves touch any address that they are given. */
        if (likely(TARGET(Method)->leaf(thread, gather_arguments(pc, slots), &A)))
            NEXT();
        RUN_AS(CALL_STATIC);
    CASE(CALL_LINKED): {
        const LinkedSite *site = TARGET(LinkedSite);
        if (site->has_receiver)
            NOT_NULL(B.object);
        method = site->call.target;
        arguments = gather_arguments(pc, slots);
        if (site->call.appendix)
            arguments[method->argument_slots - 1].object = *site->call.appendix;
        if (method->leaf && method->leaf(thread, arguments, &A))
            NEXT();
        CALL(method);
    }
    CASE(CHECK_STACK):
        if (unlikely((char *)(slots + pc->c + FRAME_MARGIN_SLOTS) > (char *)frame))
            goto stack_overflow;
        NEXT();
    CASE(RETURN): POP_FRAME(); pc++; POLL_AND_RUN();
    CASE(RETURN_VALUE): RETURN(B);
    CASE(RETURN_VALUE_IMMEDIATE): RETURN(pc->constant);
    CASE(RETURN_TO_C):
        thread->frame = frame->caller;
        return slots[0];
    CASE(THROW):
        NOT_NULL(B.object);
        THROW(thread->exception = B.object);

    /* Methods without a translation. The last two become the frame of the method that they choose. */

    CASE(NATIVE): {
        Value result;
        if (!frame->method->leaf || !frame->method->leaf(thread, slots, &result))
            SLOW(result = method_run_native(thread, frame));
        RETURN(result);
    }
    CASE(UNTRANSLATED):
        SLOW(method_prepare(thread, frame->method));
        RUN(instruction_opcode(pc = method_entry(frame->method)));
    CASE(INVOKE_BASIC):
        frame->method = dispatch_invoke_basic(frame);
        RUN(instruction_opcode(pc = method_entry(frame->method)));
    CASE(LINK_TO):
        SLOW(method = dispatch_link_to(thread, frame));
        frame->method = method;
        RUN(instruction_opcode(pc = method_entry(method)));

    /* Fused sequences */

    FUSED_PAIRS(PAIR_CASE, )
    CASE(INCREMENT_INT_FIELD): NOT_NULL(B.object); A = int_value(FIELD(int32_t) += pc[1].constant.i); pc += 2; NEXT();
    CASE(INCREMENT_LONG_FIELD): NOT_NULL(B.object); A.j = FIELD(int64_t) += pc[1].constant.j; pc += 2; NEXT();

    /* Resolution and reporting */

    CASE(UNRESOLVED): SLOW(opcode = rewrite_instruction(thread, frame)); RUN(opcode);
    CASE(FAILED_LINK): THROW(resolve_repeat_failure(thread, pc->handle));
    CASE(WATCH): SLOW(probe_watch(thread, frame)); NEXT();
    CASE(TRACE): SLOW(probe_trace(thread, frame)); NEXT();
    }
    __builtin_unreachable();

poll:
    /* An entry frame has no map for the result that it holds, and is about to end anyway. */
    if (frame->method)
        SLOW(thread_poll(thread));
    RUN(instruction_opcode(pc));

null_pointer: THROW(throw_null_pointer(thread));
out_of_bounds: THROW(throw_index_out_of_bounds(thread, C.i, array_length(B.object)));
division_by_zero: THROW(throw_new(thread, JAVA_LANG("ArithmeticException"), "/ by zero"));
unbalanced_locking: THROW(throw_unbalanced_locking(thread));
stack_overflow: THROW(throw_stack_overflow(thread));

exception:
    if (!unwind(thread)) {
        thread->frame = thread->frame->caller;
        return NO_VALUE;
    }
    frame = thread->frame;
    pc = frame->pc;
    slots = frame->slots;
    POLL_AND_RUN();
}
// clang-format on
