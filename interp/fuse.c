#include "interp/fuse.h"

static Opcode pair_of(Opcode first, Opcode second)
{
#define KEY(first, second) ((first) << 16 | (second))
#define PAIR(unused, FIRST, SECOND)                                                                          \
    case KEY(OP_##FIRST, OP_##SECOND): return OP_##FIRST##_THEN_##SECOND;
    switch (KEY(first, second)) {
        FUSED_PAIRS(PAIR, )
    default: return first;
    }
#undef PAIR
}

static Opcode unfused(Opcode opcode)
{
#define PAIR(unused, FIRST, SECOND) [OP_##FIRST##_THEN_##SECOND] = OP_##FIRST,
    static const uint8_t firsts[OPCODE_COUNT] = {
        [OP_INCREMENT_INT_FIELD] = OP_GET_INT, [OP_INCREMENT_LONG_FIELD] = OP_GET_LONG, FUSED_PAIRS(PAIR, )};
#undef PAIR
    return firsts[opcode] ? firsts[opcode] : opcode;
}

/* object.field += constant, whose sum would otherwise pass through memory three times. */
static bool increments_field(const Instruction *get, Opcode add_opcode, Opcode put_opcode)
{
    const Instruction *add = get + 1, *put = get + 2;
    return unfused(instruction_opcode(add)) == add_opcode && unfused(instruction_opcode(put)) == put_opcode &&
           add->b == get->a && add->a == get->a && put->c == get->a && put->b == get->b && get->a != get->b &&
           put->offset == get->offset;
}

void fuse_at(Translation *translation, size_t index)
{
    Instruction *first = &translation->instructions[index];
    size_t following = translation->count - index - 1;
    if (following == 0)
        return;
    Opcode alone = unfused(instruction_opcode(first)), next = instruction_opcode(first + 1);
    Opcode fused = pair_of(alone, next);
    if (fused == alone)
        fused = pair_of(alone, unfused(next));
    if (following >= 2 && alone == OP_GET_INT && increments_field(first, OP_INT_ADD_IMMEDIATE, OP_PUT_INT))
        fused = OP_INCREMENT_INT_FIELD;
    if (following >= 2 && alone == OP_GET_LONG && increments_field(first, OP_LONG_ADD_IMMEDIATE, OP_PUT_LONG))
        fused = OP_INCREMENT_LONG_FIELD;
    /* Release pairs with the acquire in instruction_opcode(): it covers the operands of the others too. */
    if (fused != alone)
        atomic_store_explicit(&first->opcode, fused, memory_order_release);
}

void fuse_around(Translation *translation, size_t index)
{
    for (size_t back = 0; back <= 2 && back <= index; back++)
        fuse_at(translation, index - back);
}
