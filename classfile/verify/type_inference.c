#include "classfile/verify/type_inference.h"

#include "classfile/bytecode.h"
#include "classfile/support/array.h"
#include "classfile/verify/effects.h"
#include "classfile/verify/frame.h"
#include "classfile/verify/handlers.h"
#include "classfile/verify/subroutines.h"
#include "classfile/verify/subtyping.h"

/* A block starts at each target, and at each jsr and ret, whose frames are needed to join the two. */
typedef struct Block {
    uint32_t bci;
    bool is_pending;
    Frame frame;
    Subroutines *running; /* NULL until the block is reached */
} Block;

typedef ARRAY(Block *) BlockList;

typedef struct Inference {
    Verifier *verifier;
    Handler *handlers;
    Block **blocks; /* by bci */
    uint32_t first_pending_bci;
    BlockList calls;      /* the jsr instructions */
    BlockList returns;    /* the ret instructions */
    Subroutines *running; /* goes with the verifier's current frame */
} Inference;

static Block *start_block(Inference *inference, uint32_t bci)
{
    if (!inference->blocks[bci]) {
        inference->blocks[bci] = verifier_allocate(inference->verifier, 1, sizeof(Block));
        inference->blocks[bci]->bci = bci;
    }
    return inference->blocks[bci];
}

static void find_blocks(Inference *inference)
{
    const Code *code = inference->verifier->code;
    inference->blocks = verifier_allocate(inference->verifier, code->length, sizeof(Block *));
    for (uint32_t bci = 0; bci < code->length; bci += bytecode_length(code->bytes, bci)) {
        for (uint32_t i = 0, count = bytecode_target_count(code->bytes, bci); i < count; i++)
            start_block(inference, bytecode_target(code->bytes, bci, i));
        if (bytecode_is_jsr(code->bytes, bci))
            ARRAY_PUSH(&inference->calls, start_block(inference, bci));
        if (bytecode_is_ret(code->bytes, bci))
            ARRAY_PUSH(&inference->returns, start_block(inference, bci));
    }
    for (size_t i = 0; i < code->handler_count; i++)
        start_block(inference, code_handler(code, i).handler_bci);
}

static bool merge_types(Verifier *verifier, Type *into, const Type *from, uint32_t count)
{
    bool changed = false;
    for (uint32_t i = 0; i < count && verifier_spend(verifier, 1); i++) {
        Type merged = subtyping_merge(verifier, into[i], from[i]);
        changed |= merged != into[i];
        into[i] = merged;
    }
    return changed;
}

static bool merge_frames(Verifier *verifier, Frame *into, const Frame *from)
{
    if (into->stack_size != from->stack_size) {
        verifier_reject(verifier, "Inconsistent stack height %u != %u", from->stack_size, into->stack_size);
        return false;
    }
    bool changed = from->this_is_uninitialized && !into->this_is_uninitialized;
    into->this_is_uninitialized |= from->this_is_uninitialized;
    changed |= merge_types(verifier, into->locals, from->locals, into->local_count);
    changed |= merge_types(verifier, into->stack, from->stack, into->stack_size);
    for (uint32_t i = 0; i < into->stack_size; i++)
        if (into->stack[i] == TYPE_TOP)
            verifier_reject(verifier, "Mismatched stack types");
    return changed;
}

static void flow(void *context, const Frame *frame, uint32_t target_bci)
{
    Inference *inference = context;
    Verifier *verifier = inference->verifier;
    if (target_bci >= verifier->code->length)
        verifier_reject(verifier, "Falling off the end of the code");
    if (!verifier_spend(verifier, 1))
        return;
    Block *block = start_block(inference, target_bci);
    if (block->running) {
        block->is_pending |= merge_frames(verifier, &block->frame, frame);
        block->is_pending |= subroutines_merge(verifier, block->running, inference->running);
    } else {
        block->frame = frame_save(verifier, frame);
        block->running = subroutines_new(verifier);
        subroutines_copy(verifier, block->running, inference->running);
        block->is_pending = true;
    }
    if (block->is_pending && target_bci < inference->first_pending_bci)
        inference->first_pending_bci = target_bci;
}

static void enter_block(Inference *inference, const Block *block)
{
    frame_restore(inference->verifier, &block->frame);
    subroutines_copy(inference->verifier, inference->running, block->running);
}

static uint32_t callee_of(const Inference *inference, const Block *call)
{
    return bytecode_branch_target(inference->verifier->code->bytes, call->bci);
}

static bool is_recursive(const Inference *inference, const Block *call)
{
    return call->running && subroutines_find(call->running, callee_of(inference, call)) >= 0;
}

/* The position among the running subroutines of the one that a ret leaves, or -1 if its local names none. */
static int subroutine_left_by(const Inference *inference, const Block *ret)
{
    LocalAccess local;
    bytecode_local_access(inference->verifier->code->bytes, ret->bci, &local);
    Type address = ret->frame.locals[local.slot];
    return type_has_kind(address, TYPE_RETURN_ADDRESS) ? subroutines_find(ret->running, type_bci(address))
                                                       : -1;
}

static bool have_same_stack_shape(const Frame *left, const Frame *right)
{
    bool is_same = left->stack_size == right->stack_size;
    for (uint32_t i = 0; is_same && i < left->stack_size; i++)
        is_same = type_is_reference(left->stack[i]) == type_is_reference(right->stack[i]);
    return is_same;
}

/* If the ret returns to the jsr, takes the edge to the instruction after that. Uses up the current frame. */
static void join(Inference *inference, const Block *call, const Block *ret)
{
    Verifier *verifier = inference->verifier;
    if (!verifier_spend(verifier, 1) || !call->running || !ret->running)
        return;
    int position = subroutine_left_by(inference, ret);
    if (position < 0 || ret->running->entry_bcis[position] != callee_of(inference, call))
        return;
    if (!have_same_stack_shape(&call->frame, &ret->frame))
        verifier_reject(verifier, "Subroutine changes the shape of the operand stack");

    enter_block(inference, call);
    Frame frame = ret->frame;
    frame.locals = verifier->frame.locals;
    frame.this_is_uninitialized &= call->frame.this_is_uninitialized;
    for (uint32_t slot = 0; slot < frame.local_count; slot++) {
        /* The subroutine may have initialised an object without writing the caller's local that holds it. */
        if (subroutines_wrote(ret->running, position, slot) || type_is_uninitialized(frame.locals[slot])) {
            frame.locals[slot] = ret->frame.locals[slot];
            subroutines_note_write(inference->running, slot);
        }
    }
    flow(inference, &frame, call->bci + bytecode_length(verifier->code->bytes, call->bci));
}

static void run_jsr(Inference *inference, const Block *call)
{
    Verifier *verifier = inference->verifier;
    /* It may only seem so, until a path from outside the subroutine is merged in. It is judged at the end. */
    if (is_recursive(inference, call))
        return;
    uint32_t entry_bci = callee_of(inference, call);
    Type address = type_at_bci(TYPE_RETURN_ADDRESS, entry_bci);
    frame_forget(verifier, address);
    frame_push(verifier, address);
    subroutines_enter(verifier, inference->running, entry_bci);
    flow(inference, &verifier->frame, entry_bci);
    for (size_t i = 0; i < inference->returns.count; i++)
        join(inference, call, inference->returns.items[i]);
}

static void run_ret(Inference *inference, const Block *ret)
{
    if (subroutine_left_by(inference, ret) < 0)
        verifier_reject(inference->verifier, "Illegal return from subroutine");
    for (size_t i = 0; i < inference->calls.count; i++)
        join(inference, inference->calls.items[i], ret);
}

static void run_instruction(Inference *inference)
{
    Verifier *verifier = inference->verifier;
    const uint8_t *code = verifier->code->bytes;
    uint32_t bci = verifier->bci;
    handlers_flow(verifier, inference->handlers, flow, inference);
    if (bytecode_is_jsr(code, bci)) {
        run_jsr(inference, inference->blocks[bci]);
    } else if (bytecode_is_ret(code, bci)) {
        run_ret(inference, inference->blocks[bci]);
    } else {
        effects_apply(verifier);
        LocalAccess local;
        if (bytecode_local_access(code, bci, &local) && bytecode_local_is_store(local))
            for (int i = 0; i < bytecode_local_slots(local); i++)
                subroutines_note_write(inference->running, local.slot + i);
        for (uint32_t i = 0, count = bytecode_target_count(code, bci); i < count; i++)
            flow(inference, &verifier->frame, bytecode_target(code, bci, i));
    }
}

static void run_block(Inference *inference, Block *block)
{
    Verifier *verifier = inference->verifier;
    const Code *code = verifier->code;
    block->is_pending = false;
    enter_block(inference, block);
    for (uint32_t bci = block->bci; verifier_spend(verifier, 1);) {
        verifier->bci = bci;
        run_instruction(inference);
        if (!bytecode_falls_through(code->bytes, bci))
            return;
        bci += bytecode_length(code->bytes, bci);
        if (bci == code->length || inference->blocks[bci]) {
            flow(inference, &verifier->frame, bci);
            return;
        }
    }
}

void type_inference_run(Verifier *verifier)
{
    Inference inference = {.verifier = verifier, .handlers = handlers_read(verifier)};
    inference.running = subroutines_new(verifier);
    find_blocks(&inference);
    frame_begin_method(verifier);
    flow(&inference, &verifier->frame, 0);

    /* The lowest bci first: compilers lay code out so that a block then seldom runs before those that feed
     * it. */
    while (inference.first_pending_bci < verifier->code->length && verifier_spend(verifier, 1)) {
        Block *block = inference.blocks[inference.first_pending_bci++];
        if (block && block->is_pending)
            run_block(&inference, block);
    }
    for (size_t i = 0; i < inference.calls.count; i++) {
        verifier->bci = inference.calls.items[i]->bci;
        if (is_recursive(&inference, inference.calls.items[i]))
            verifier_reject(verifier, "Recursive call to jsr entry");
    }
    ARRAY_FREE(&inference.calls);
    ARRAY_FREE(&inference.returns);
}
