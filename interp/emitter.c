#include "interp/emitter.h"

Instruction *emit(Emitter *emitter, Opcode opcode, int a, int b, int c)
{
    ARRAY_PUSH(&emitter->sites, emitter->site);
    ARRAY_PUSH(&emitter->instructions, (Instruction){.opcode = opcode, .a = a, .b = b, .c = c});
    return &emitter->instructions.items[emitter->instructions.count - 1];
}

Instruction *emitter_last(Emitter *emitter, Opcode opcode)
{
    if (!emitter->folds || emitter->instructions.count == emitter->block_start)
        return NULL;
    Instruction *last = &emitter->instructions.items[emitter->instructions.count - 1];
    return instruction_opcode(last) == opcode ? last : NULL;
}

void emit_copy(Emitter *emitter, int slot, Operand from)
{
    if (from.kind == OPERAND_CONSTANT) {
        emit(emitter, OP_CONSTANT, slot, 0, 0)->constant = from.constant;
    } else if (from.kind == OPERAND_SLOT && from.slot != slot) {
        Instruction *move = emitter_last(emitter, OP_MOVE);
        if (move)
            *move = (Instruction){OP_MOVE_PAIR, move->a, move->b, slot, .offset = from.slot};
        else
            emit(emitter, OP_MOVE, slot, from.slot, 0);
    }
}

void emitter_start_block(Emitter *emitter, int depth)
{
    emitter->block_start = emitter->instructions.count;
    emitter->unsettled = 0;
    emitter->depth = depth;
    for (int position = 0; position < depth; position++)
        emitter->operands[position] = operand_in(emitter->stack_base + position);
}

void emitter_start_bytecode(Emitter *emitter, uint16_t bci)
{
    emitter->site = (Site){bci, emitter->unsettled};
}

static void settle(Emitter *emitter, int position)
{
    int slot = emitter->stack_base + position;
    emit_copy(emitter, slot, emitter->operands[position]);
    emitter->operands[position] = operand_in(slot);
    if (position < FOLDED_OPERANDS_LIMIT) {
        emitter->unsettled &= ~(1U << position);
        emitter->site.folded &= ~(1U << position);
    }
}

static bool is_unsettled(const Emitter *emitter, int position)
{
    return position < FOLDED_OPERANDS_LIMIT && (emitter->unsettled >> position & 1);
}

void emitter_push(Emitter *emitter, Operand operand, int width)
{
    if (width == 0)
        return;
    int position = emitter->depth;
    emitter->operands[position] = operand;
    if (width == 2)
        emitter->operands[position + 1] = (Operand){.kind = OPERAND_SECOND_HALF};
    emitter->depth += width;

    if (operand.kind == OPERAND_SECOND_HALF ||
        (operand.kind == OPERAND_SLOT && operand.slot == emitter->stack_base + position))
        return;
    if (emitter->folds && position < FOLDED_OPERANDS_LIMIT)
        emitter->unsettled |= 1U << position;
    else
        settle(emitter, position);
}

void emitter_push_settled(Emitter *emitter, int width)
{
    emitter_push(emitter, operand_in(emitter->stack_base + emitter->depth), width);
}

void emitter_pop(Emitter *emitter, int width)
{
    emitter->depth -= width;
    if (emitter->depth < FOLDED_OPERANDS_LIMIT)
        emitter->unsettled &= (1U << emitter->depth) - 1;
}

void emitter_settle(Emitter *emitter, int from, int to)
{
    for (int position = from; position < to && emitter->unsettled; position++)
        if (is_unsettled(emitter, position))
            settle(emitter, position);
}

void emitter_settle_copies(Emitter *emitter, int local, int width, int limit)
{
    for (int position = 0; position < limit && position < FOLDED_OPERANDS_LIMIT; position++) {
        const Operand *operand = &emitter->operands[position];
        /* A long that starts in the local before is ruined too. */
        bool is_wide = position + 1 < emitter->depth && operand[1].kind == OPERAND_SECOND_HALF;
        if (is_unsettled(emitter, position) && operand->kind == OPERAND_SLOT &&
            operand->slot + is_wide >= local && operand->slot < local + width)
            settle(emitter, position);
    }
}

int emitter_slot_of(Emitter *emitter, int position)
{
    if (emitter->operands[position].kind != OPERAND_SLOT)
        settle(emitter, position);
    return emitter->operands[position].slot;
}
