/* The analysis is as rough as HotSpot's, since the messages must agree: it sweeps the code from top to bottom
 * until every instruction has been seen, and does not go round loops until nothing changes. */
#include "classfile/value_origins.h"

#include "classfile/bytecode.h"
#include "classfile/code.h"
#include "classfile/constant_pool.h"
#include "classfile/stack_effect.h"
#include "classfile/support/arena.h"
#include "classfile/support/checked_memory.h"

#include <string.h>

enum { UNKNOWN_ORIGIN = -1, TRACKED_LOCALS = 64, MAX_STEPS = 4000000 };

typedef struct Stack {
    uint64_t assigned_locals;
    uint32_t size;
    int32_t origins[];
} Stack;

struct ValueOrigins {
    const ClassFile *file;
    const Code *code;
    Arena arena;
    size_t steps;
    bool reached_more;
    Stack **before; /* by bci; NULL where nothing has led */
};

int value_origins_slots_popped(const ClassFile *file, const Code *code, uint32_t bci)
{
    return stack_effect(file, code->bytes, bci).pops;
}

static size_t stack_bytes(uint32_t size)
{
    return sizeof(Stack) + size * sizeof(int32_t);
}

static void flow(ValueOrigins *origins, const Stack *stack, uint32_t bci)
{
    origins->steps += stack->size + 1;
    if (bci >= origins->code->length || origins->steps > MAX_STEPS)
        return;
    Stack *known = origins->before[bci];
    if (!known) {
        origins->before[bci] = arena_copy(&origins->arena, stack, stack_bytes(stack->size));
        origins->reached_more = true;
        return;
    }
    known->assigned_locals |= stack->assigned_locals;
    for (uint32_t i = 0; i < known->size && i < stack->size; i++)
        if (known->origins[i] != stack->origins[i])
            known->origins[i] = UNKNOWN_ORIGIN;
}

static void step(ValueOrigins *origins, Stack *stack, uint32_t bci)
{
    const uint8_t *code = origins->code->bytes;
    memcpy(stack, origins->before[bci], stack_bytes(origins->before[bci]->size));
    StackEffect effect = stack_effect(origins->file, code, bci);
    /* Handlers that nothing can reach are swept too, and the verifier has not vouched for those. */
    int base = (int)stack->size - effect.pops;
    if (base < 0 || base + effect.pushes > origins->code->max_stack)
        return;
    const char *order = code[bci] == BYTECODE_CHECKCAST ? "0" : stack_shuffle(code[bci]);
    for (int i = 0; i < effect.pushes; i++)
        stack->origins[base + i] =
            order ? origins->before[bci]->origins[base + order[i] - '0'] : (int32_t)bci;
    stack->size = base + effect.pushes;

    LocalAccess local;
    if (bytecode_local_access(code, bci, &local) && bytecode_local_is_store(local) &&
        local.slot < TRACKED_LOCALS)
        stack->assigned_locals |= (bytecode_local_slots(local) == 2 ? UINT64_C(3) : UINT64_C(1))
                                  << local.slot;
    for (uint32_t i = 0, count = bytecode_target_count(code, bci); i < count; i++)
        flow(origins, stack, bytecode_target(code, bci, i));
    if (bytecode_falls_through(code, bci))
        flow(origins, stack, bci + bytecode_length(code, bci));
}

/* True if another sweep would see more. */
static bool sweep(ValueOrigins *origins, Stack *scratch)
{
    const Code *code = origins->code;
    bool skipped_some = false;
    origins->reached_more = false;
    for (uint32_t bci = 0; bci < code->length && ++origins->steps <= MAX_STEPS;
         bci += bytecode_length(code->bytes, bci)) {
        if (origins->before[bci])
            step(origins, scratch, bci);
        else
            skipped_some = true;
    }
    return skipped_some && origins->reached_more;
}

ValueOrigins *value_origins_new(const ClassFile *file, const Code *code)
{
    ValueOrigins *origins = checked_malloc(sizeof *origins);
    *origins = (ValueOrigins){.file = file, .code = code};
    origins->before = arena_allocate(&origins->arena, code->length * sizeof(Stack *));
    Stack *scratch = arena_allocate(&origins->arena, stack_bytes(code->max_stack + 1));
    flow(origins, scratch, 0);
    scratch->size = 1;
    scratch->origins[0] = UNKNOWN_ORIGIN;
    for (size_t i = 0; i < code->handler_count; i++)
        flow(origins, scratch, code_handler(code, i).handler_bci);
    while (sweep(origins, scratch))
        continue;
    return origins;
}

void value_origins_free(ValueOrigins *origins)
{
    arena_free(&origins->arena);
    free(origins);
}

int32_t value_origins_find(const ValueOrigins *origins, uint32_t bci, uint32_t depth)
{
    const Stack *stack = origins->before[bci];
    return stack && depth < stack->size ? stack->origins[stack->size - 1 - depth] : UNKNOWN_ORIGIN;
}

bool value_origins_local_was_assigned(const ValueOrigins *origins, uint32_t bci, uint32_t slot)
{
    return slot >= TRACKED_LOCALS || (origins->before[bci]->assigned_locals >> slot & 1);
}
