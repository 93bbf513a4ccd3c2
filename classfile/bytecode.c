#include "classfile/bytecode.h"

const BytecodeInfo bytecode_info[BYTECODE_COUNT] = {
#define X(NAME, mnemonic, length, pops, pushes) {mnemonic, length, pops, pushes},
    BYTECODE_LIST(X)
#undef X
};

static bool is_switch(Bytecode opcode)
{
    return opcode == BYTECODE_TABLESWITCH || opcode == BYTECODE_LOOKUPSWITCH;
}

static bool has_slot_operand(Bytecode opcode)
{
    return (opcode >= BYTECODE_ILOAD && opcode <= BYTECODE_ALOAD) ||
           (opcode >= BYTECODE_ISTORE && opcode <= BYTECODE_ASTORE) || opcode == BYTECODE_IINC ||
           opcode == BYTECODE_RET;
}

/* A switch's operands are padded to a multiple of four bytes from the start of the method. */
static uint32_t switch_operands_bci(uint32_t bci)
{
    return (bci + 4) & ~3U;
}

/* An offset so large that the sum wraps gives a negative target, which is as far out of bounds. */
static int32_t offset_target(uint32_t bci, int32_t offset)
{
    return (int32_t)(bci + (uint32_t)offset);
}

/* Where a switch ends, or 0 if it is malformed. Reads no further than `code_length`. */
static int64_t switch_end(const uint8_t *code, uint32_t code_length, uint32_t bci)
{
    bool is_table = code[bci] == BYTECODE_TABLESWITCH;
    uint32_t operands = switch_operands_bci(bci);
    int64_t cases = operands + (is_table ? 12 : 8);
    if (cases > code_length)
        return 0;
    int64_t first = read_s4(code + operands + 4);
    if (!is_table)
        return first < 0 ? 0 : cases + 8 * first;
    int64_t last = read_s4(code + operands + 8);
    return last < first ? 0 : cases + 4 * (last - first + 1);
}

uint32_t bytecode_checked_length(const uint8_t *code, uint32_t code_length, uint32_t bci)
{
    if (bci >= code_length || code[bci] >= BYTECODE_COUNT)
        return 0;
    int64_t end = bci + bytecode_info[code[bci]].length;
    if (is_switch(code[bci]))
        end = switch_end(code, code_length, bci);
    else if (code[bci] == BYTECODE_WIDE && bci + 1 < code_length && has_slot_operand(code[bci + 1]))
        end = bci + 2 * bytecode_info[code[bci + 1]].length;
    return end > bci && end <= code_length ? end - bci : 0;
}

uint32_t bytecode_length(const uint8_t *code, uint32_t bci)
{
    uint32_t fixed = (uint8_t)bytecode_info[code[bci]].length;
    return fixed ? fixed : bytecode_checked_length(code, UINT16_MAX, bci);
}

BytecodeSwitch bytecode_switch(const uint8_t *code, uint32_t bci)
{
    const uint8_t *operands = code + switch_operands_bci(bci);
    BytecodeSwitch table = {.bci = bci,
                            .default_target = offset_target(bci, read_s4(operands)),
                            .is_table = code[bci] == BYTECODE_TABLESWITCH};
    if (table.is_table) {
        table.low = read_s4(operands + 4);
        table.case_count = read_u4(operands + 8) - read_u4(operands + 4) + 1;
        table.cases = operands + 12;
    } else {
        table.case_count = read_u4(operands + 4);
        table.cases = operands + 8;
    }
    return table;
}

int32_t bytecode_switch_key(const BytecodeSwitch *table, uint32_t position)
{
    return table->is_table ? table->low + (int32_t)position : read_s4(table->cases + 8 * position);
}

int32_t bytecode_switch_target(const BytecodeSwitch *table, uint32_t position)
{
    return offset_target(table->bci,
                         read_s4(table->cases + (table->is_table ? 4 * position : 8 * position + 4)));
}

int32_t bytecode_branch_target(const uint8_t *code, uint32_t bci)
{
    bool is_wide = code[bci] == BYTECODE_GOTO_W || code[bci] == BYTECODE_JSR_W;
    return offset_target(bci, is_wide ? read_s4(code + bci + 1) : read_s2(code + bci + 1));
}

uint32_t bytecode_target_count(const uint8_t *code, uint32_t bci)
{
    return is_switch(code[bci]) ? bytecode_switch(code, bci).case_count + 1 : bytecode_is_branch(code[bci]);
}

int32_t bytecode_target(const uint8_t *code, uint32_t bci, uint32_t position)
{
    if (!is_switch(code[bci]))
        return bytecode_branch_target(code, bci);
    BytecodeSwitch table = bytecode_switch(code, bci);
    return position < table.case_count ? bytecode_switch_target(&table, position) : table.default_target;
}

bool bytecode_falls_through(const uint8_t *code, uint32_t bci)
{
    Bytecode opcode = code[bci] == BYTECODE_WIDE ? code[bci + 1] : code[bci];
    /* From goto to return lie jsr, ret, the switches and the other returns. */
    return !(opcode >= BYTECODE_GOTO && opcode <= BYTECODE_RETURN) && opcode != BYTECODE_ATHROW &&
           opcode != BYTECODE_GOTO_W && opcode != BYTECODE_JSR_W;
}

bool bytecode_local_access(const uint8_t *code, uint32_t bci, LocalAccess *access)
{
    const uint8_t *at = code + bci;
    if (at[0] >= BYTECODE_ILOAD_0 && at[0] <= BYTECODE_ALOAD_3)
        *access =
            (LocalAccess){BYTECODE_ILOAD + (at[0] - BYTECODE_ILOAD_0) / 4, (at[0] - BYTECODE_ILOAD_0) % 4, 0};
    else if (at[0] >= BYTECODE_ISTORE_0 && at[0] <= BYTECODE_ASTORE_3)
        *access = (LocalAccess){BYTECODE_ISTORE + (at[0] - BYTECODE_ISTORE_0) / 4,
                                (at[0] - BYTECODE_ISTORE_0) % 4, 0};
    else if (at[0] == BYTECODE_WIDE)
        *access = (LocalAccess){at[1], read_u2(at + 2), at[1] == BYTECODE_IINC ? read_s2(at + 4) : 0};
    else if (has_slot_operand(at[0]))
        *access = (LocalAccess){at[0], at[1], at[0] == BYTECODE_IINC ? (int8_t)at[2] : 0};
    else
        return false;
    return true;
}

char bytecode_newarray_kind(uint8_t array_type)
{
    return array_type >= 4 && array_type <= 11 ? "ZCFDBSIJ"[array_type - 4] : 0;
}
