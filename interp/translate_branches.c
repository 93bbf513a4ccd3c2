#include "interp/translator.h"

#include "classfile/support/checked_memory.h"

enum {
    CONDITION_EQUAL,
    CONDITION_NOT_EQUAL,
    /* The usual tests (i < n, i < a.length, i < this.a.length, it.hasNext()) are no longer than this. */
    LOOP_TEST_LIMIT = 3,
};

static int32_t distance(size_t from, size_t to)
{
    return (int32_t)(((int64_t)to - (int64_t)from) * (int64_t)sizeof(Instruction));
}

static Instruction *emit_jump(Translator *translator, Opcode opcode, int b, int c, int32_t target_bci)
{
    ARRAY_PUSH(&translator->jumps, translator->out.instructions.count);
    Instruction *jump = emit(&translator->out, opcode, 0, b, c);
    jump->branch.jump_bytes = target_bci;
    return jump;
}

/* `if (x) continue;` and `if (x) break;` branch over a goto. The opposite branch can go where that goes. */
static bool branches_over_goto(const Translator *translator, uint32_t target)
{
    uint32_t next = translator->next_bci;
    return translator_may_drop_jumps(translator) && translator_may_fold(translator, next) &&
           translator->bytes[next] == BYTECODE_GOTO &&
           target == next + bytecode_length(translator->bytes, next);
}

/* `right_position` is negative for a comparison with zero or null. */
static void emit_comparison(Translator *translator, Opcode family, int condition, int right_position,
                            uint32_t if_bci)
{
    Emitter *out = &translator->out;
    int32_t target = bytecode_branch_target(translator->bytes, if_bci);
    translator->next_bci = if_bci + bytecode_length(translator->bytes, if_bci);
    if (branches_over_goto(translator, target)) {
        uint32_t goto_bci = translator->next_bci;
        translator->next_bci = target;
        target = bytecode_branch_target(translator->bytes, goto_bci);
        condition ^= 1;
    }
    Opcode opcode = family + 2 * condition;
    int left = emitter_slot_of(out, translator->first);
    Operand right = right_position < 0 ? operand_constant(NO_VALUE) : out->operands[right_position];
    if (right.kind == OPERAND_CONSTANT && (family == OP_IF_INT_EQUAL || right.constant.j == right.constant.i))
        emit_jump(translator, opcode + 1, left, 0, target)->branch.immediate = right.constant.i;
    else
        emit_jump(translator, opcode, left, emitter_slot_of(out, right_position), target);
}

static bool is_conditional(Opcode opcode)
{
    return opcode >= OP_IF_INT_EQUAL && opcode <= OP_IF_LONG_LESS_OR_EQUAL_IMMEDIATE;
}

/* The conditional branch that ends a short loop test starting at `start`; 0 if there is none. */
static size_t loop_test_end(const Translator *translator, size_t start)
{
    const Emitter *out = &translator->out;
    for (size_t index = start; index < start + LOOP_TEST_LIMIT && index < out->instructions.count; index++) {
        Opcode opcode = instruction_opcode(&out->instructions.items[index]);
        if (is_conditional(opcode))
            return index + 1;
        /* An invokedynamic is linked once for each instruction, so it cannot be copied. */
        if (opcode > OP_IF_INT_EQUAL ||
            translator->bytes[out->sites.items[index].bci] == BYTECODE_INVOKEDYNAMIC)
            break;
    }
    return 0;
}

static bool jump_is_pending(const Translator *translator, size_t index)
{
    for (size_t i = translator->jumps.count; i > 0 && translator->jumps.items[i - 1] >= index; i--)
        if (translator->jumps.items[i - 1] == index)
            return true;
    return false;
}

/* javac ends a loop with a goto back to its test. Repeating the test here, reversed, saves that goto on each
 * round, and lets the usual `i++` and `i < n` become one instruction. */
static bool repeat_loop_test(Translator *translator, size_t start)
{
    Emitter *out = &translator->out;
    size_t end = loop_test_end(translator, start);
    if (end == 0 || !jump_is_pending(translator, end - 1))
        return false;
    for (size_t index = start; index < end - 1; index++) {
        out->site = out->sites.items[index];
        Instruction copy = out->instructions.items[index];
        *emit(out, OP_NOTHING, 0, 0, 0) = copy;
    }

    Instruction test = out->instructions.items[end - 1];
    int32_t exit_bci = test.branch.jump_bytes;
    Opcode reversed = OP_IF_INT_EQUAL + ((instruction_opcode(&test) - OP_IF_INT_EQUAL) ^ 2);
    out->site = out->sites.items[end - 1];
    Instruction *branch = emitter_last(out, OP_INT_ADD_IMMEDIATE);
    if (branch && branch->a == test.b && branch->b == test.b && branch->constant.i == 1 &&
        (reversed == OP_IF_INT_LESS || reversed == OP_IF_INT_LESS_IMMEDIATE))
        reversed += OP_INCREMENT_IF_LESS - OP_IF_INT_LESS;
    else
        branch = emit(out, OP_NOTHING, 0, 0, 0);
    *branch = (Instruction){reversed, 0, test.b, test.c,
                            .branch = {test.branch.immediate, distance(out->instructions.count - 1, end)}};

    if ((uint32_t)exit_bci != translator->next_bci) {
        out->site = (Site){exit_bci, 0};
        emit_jump(translator, OP_GOTO, 0, 0, exit_bci);
    }
    return true;
}

static void translate_goto(Translator *translator)
{
    uint32_t target = bytecode_branch_target(translator->bytes, translator->bci);
    bool is_loop = translator_may_drop_jumps(translator) && target < translator->bci;
    if (!is_loop || !repeat_loop_test(translator, translator->index_of_bci[target]))
        emit_jump(translator, OP_GOTO, 0, 0, (int32_t)target);
}

static void translate_switch(Translator *translator)
{
    BytecodeSwitch source = bytecode_switch(translator->bytes, translator->bci);
    SwitchTable *table = checked_malloc(sizeof *table + source.case_count * sizeof(SwitchCase));
    *table = (SwitchTable){translator->result->tables, source.default_target, source.case_count};
    translator->result->tables = table;
    for (uint32_t i = 0; i < source.case_count; i++)
        table->cases[i] = (SwitchCase){bytecode_switch_key(&source, i), bytecode_switch_target(&source, i)};
    int key = emitter_slot_of(&translator->out, translator->first);
    emit_jump(translator, source.is_table ? OP_TABLE_SWITCH : OP_LOOKUP_SWITCH, key, 0, 0)->table = table;
}

static bool is_comparison_with_zero(Bytecode bytecode)
{
    return bytecode >= BYTECODE_IFEQ && bytecode <= BYTECODE_IFLE;
}

bool translate_branch(Translator *translator)
{
    uint32_t bci = translator->bci, next = translator->next_bci;
    Bytecode bytecode = translator->bytes[bci];
    int first = translator->first;
    bool is_switch = bytecode == BYTECODE_TABLESWITCH || bytecode == BYTECODE_LOOKUPSWITCH;
    bool is_long_test = bytecode == BYTECODE_LCMP && translator_may_fold(translator, next) &&
                        is_comparison_with_zero(translator->bytes[next]);
    if (!bytecode_is_branch(bytecode) && !is_switch && !is_long_test)
        return false;

    emitter_settle(&translator->out, 0, first);
    if (is_switch) {
        translate_switch(translator);
    } else if (is_long_test) {
        emit_comparison(translator, OP_IF_LONG_EQUAL, translator->bytes[next] - BYTECODE_IFEQ, first + 2,
                        next);
    } else if (is_comparison_with_zero(bytecode)) {
        emit_comparison(translator, OP_IF_INT_EQUAL, bytecode - BYTECODE_IFEQ, -1, bci);
    } else if (bytecode >= BYTECODE_IF_ICMPEQ && bytecode <= BYTECODE_IF_ICMPLE) {
        emit_comparison(translator, OP_IF_INT_EQUAL, bytecode - BYTECODE_IF_ICMPEQ, first + 1, bci);
    } else if (bytecode == BYTECODE_IF_ACMPEQ || bytecode == BYTECODE_IF_ACMPNE) {
        emit_comparison(translator, OP_IF_LONG_EQUAL, bytecode - BYTECODE_IF_ACMPEQ, first + 1, bci);
    } else if (bytecode == BYTECODE_IFNULL || bytecode == BYTECODE_IFNONNULL) {
        int condition = bytecode == BYTECODE_IFNULL ? CONDITION_EQUAL : CONDITION_NOT_EQUAL;
        emit_comparison(translator, OP_IF_LONG_EQUAL, condition, -1, bci);
    } else if (bytecode_is_subroutine_call(bytecode)) {
        /* A return address is an instruction's index: too small a number to pass for a reference. */
        Instruction *call =
            emit_jump(translator, OP_SUBROUTINE_CALL, 0, 0, bytecode_branch_target(translator->bytes, bci));
        call->a = translator->out.stack_base + first;
        call->branch.immediate = (int32_t)translator->out.instructions.count;
    } else {
        translate_goto(translator);
    }
    emitter_pop(&translator->out, translator->point.pops);
    return true;
}

void translate_fix_jumps(Translator *translator)
{
    const uint32_t *index_of = translator->index_of_bci;
    for (size_t i = 0; i < translator->jumps.count; i++) {
        size_t index = translator->jumps.items[i];
        Instruction *jump = &translator->out.instructions.items[index];
        Opcode opcode = instruction_opcode(jump);
        if (opcode != OP_TABLE_SWITCH && opcode != OP_LOOKUP_SWITCH) {
            jump->branch.jump_bytes = distance(index, index_of[jump->branch.jump_bytes]);
            continue;
        }
        SwitchTable *table = jump->table;
        table->default_jump_bytes = distance(index, index_of[table->default_jump_bytes]);
        for (SwitchCase *each = table->cases; each < table->cases + table->count; each++)
            each->jump_bytes = distance(index, index_of[each->jump_bytes]);
    }
}
