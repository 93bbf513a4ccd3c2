#include "interp/translate.h"

#include "classfile/code.h"
#include "classfile/constant_pool.h"
#include "classfile/descriptor.h"
#include "classfile/support/checked_memory.h"
#include "interp/fuse.h"
#include "interp/plain_bytecodes.h"
#include "interp/slot_types.h"
#include "interp/translator.h"
#include "runtime/frame.h"

#include <string.h>

static int slot_of(Translator *translator, int operand)
{
    return emitter_slot_of(&translator->out, translator->first + operand);
}

static int local_slot(const Translator *translator, LocalAccess local)
{
    bool is_reference =
        local.opcode == BYTECODE_ALOAD || local.opcode == BYTECODE_ASTORE || local.opcode == BYTECODE_RET;
    return local.slot + (is_reference ? translator->result->reference_locals : 0);
}

static bool is_foldable_store(const Translator *translator, uint32_t bci, LocalAccess *store)
{
    return translator_may_fold(translator, bci) && bytecode_local_access(translator->bytes, bci, store) &&
           store->opcode >= BYTECODE_ISTORE && store->opcode <= BYTECODE_ASTORE;
}

/* Writes the instruction for the bytecode at hand, and takes its operands off the stack. If the result's next
 * stop is a local, by a store or by `dup` and a store, it goes straight there. */
static Instruction *emit_operation(Translator *translator, Opcode opcode, int b, int c)
{
    Emitter *out = &translator->out;
    int width = translator->point.pushes;
    int destination = out->stack_base + translator->first;
    uint32_t store_bci = translator->next_bci;
    bool is_kept = width > 0 && translator_may_fold(translator, store_bci) &&
                   translator->bytes[store_bci] == (width == 1 ? BYTECODE_DUP : BYTECODE_DUP2);
    store_bci += is_kept;

    LocalAccess store;
    bool is_stored = width > 0 && is_foldable_store(translator, store_bci, &store);
    uint32_t after_store = is_stored ? store_bci + bytecode_length(translator->bytes, store_bci) : 0;
    /* Before a jump's target all is settled anyway; and a copy would have to be, with the wrong Site. */
    if (is_stored && translator->flow.points[after_store].is_target) {
        is_stored = !is_kept;
        emitter_settle(out, 0, translator->first);
    }
    if (is_stored && is_kept && translator->first >= FOLDED_OPERANDS_LIMIT)
        is_stored = false;
    if (is_stored) {
        destination = local_slot(translator, store);
        emitter_settle_copies(out, destination, width, translator->first);
        translator->next_bci = after_store;
    }

    Instruction *instruction = emit(out, opcode, destination, b, c);
    emitter_pop(out, translator->point.pops);
    if (!is_stored || is_kept)
        emitter_push(out, operand_in(destination), width);
    return instruction;
}

static bool suits_immediate(const Translator *translator, PlainBytecode plain, int operand)
{
    const Operand *value = &translator->out.operands[translator->first + operand];
    if (value->kind != OPERAND_CONSTANT)
        return false;
    int64_t divisor = plain.second == 2 ? value->constant.j : value->constant.i;
    return !(plain.traits & DIVIDES) || (divisor != 0 && divisor != -1);
}

static void translate_plain(Translator *translator, Bytecode bytecode)
{
    PlainBytecode plain = plain_bytecodes[bytecode];
    int left = 0, right = plain.second;
    if ((plain.traits & COMMUTES) && suits_immediate(translator, plain, left))
        left = plain.second, right = 0;
    int b = slot_of(translator, left);
    if ((plain.traits & HAS_IMMEDIATE) && suits_immediate(translator, plain, right)) {
        Value constant = translator->out.operands[translator->first + right].constant;
        emit_operation(translator, plain.opcode + 1, b, 0)->constant = constant;
        return;
    }

    int c = slot_of(translator, right);
    bool is_store = plain.opcode >= OP_STORE_BYTE && plain.opcode <= OP_STORE_OBJECT;
    if (translator->options.watch_arrays && plain.opcode >= OP_LOAD_BYTE && plain.opcode <= OP_STORE_OBJECT)
        emit(&translator->out, OP_WATCH, 0, b, c);
    int stored = is_store ? slot_of(translator, 2) : 0;
    Instruction *instruction = emit_operation(translator, plain.opcode, b, c);
    if (is_store)
        instruction->a = stored;
}

static void translate_local(Translator *translator, LocalAccess local)
{
    Emitter *out = &translator->out;
    int slot = local_slot(translator, local);
    if (local.opcode == BYTECODE_RET) {
        emitter_settle(out, 0, out->depth);
        Instruction *instruction = emit(out, OP_SUBROUTINE_RETURN, 0, slot, 0);
        instruction->branch.immediate = (int32_t)out->instructions.count - 1;
    } else if (local.opcode == BYTECODE_IINC) {
        emitter_settle_copies(out, slot, 1, out->depth);
        emit(out, OP_INT_ADD_IMMEDIATE, slot, slot, 0)->constant = int_value(local.increment);
    } else if (translator->point.pushes > 0) {
        emitter_push(out, operand_in(slot), translator->point.pushes);
    } else {
        emitter_settle_copies(out, slot, translator->point.pops, translator->first);
        emit_copy(out, slot, out->operands[translator->first]);
        emitter_pop(out, translator->point.pops);
    }
}

static void translate_shuffle(Translator *translator, Bytecode bytecode)
{
    Emitter *out = &translator->out;
    int count = translator->point.pops;
    if (bytecode == BYTECODE_DUP || bytecode == BYTECODE_DUP2) {
        for (int i = 0; i < count; i++)
            emitter_push(out, out->operands[translator->first + i], 1);
        return;
    }

    /* The rest copy the top to above itself, shift everything up, and put that copy at the bottom. */
    emitter_settle(out, translator->first, out->depth);
    int bottom = out->stack_base + translator->first;
    int copied = bytecode == BYTECODE_SWAP ? 1 : translator->point.pushes - count;
    for (int i = count - 1; i >= 0; i--)
        emit_copy(out, bottom + copied + i, operand_in(bottom + i));
    for (int i = 0; i < copied; i++)
        emit_copy(out, bottom + i, operand_in(bottom + count + i));
    emitter_pop(out, count);
    for (int i = 0; i < translator->point.pushes; i++)
        emitter_push_settled(out, 1);
}

/* False if the bytecode pushes no number that is known now, nor null. */
static bool constant_of(const Translator *translator, Bytecode bytecode, Value *value)
{
    const uint8_t *operand = translator->bytes + translator->bci + 1;
    const ClassFile *file = translator->result->file;
    if (bytecode == BYTECODE_NOP || bytecode > BYTECODE_LDC2_W)
        return false;
    if (bytecode == BYTECODE_ACONST_NULL)
        *value = object_value(NULL);
    else if (bytecode <= BYTECODE_ICONST_5)
        *value = int_value((int)bytecode - BYTECODE_ICONST_0);
    else if (bytecode <= BYTECODE_LCONST_1)
        *value = long_value(bytecode - BYTECODE_LCONST_0);
    else if (bytecode <= BYTECODE_FCONST_2)
        *value = float_value((float)(bytecode - BYTECODE_FCONST_0));
    else if (bytecode <= BYTECODE_DCONST_1)
        *value = double_value(bytecode - BYTECODE_DCONST_0);
    else if (bytecode <= BYTECODE_SIPUSH)
        *value = int_value(bytecode == BYTECODE_BIPUSH ? (int8_t)*operand : read_s2(operand));
    if (bytecode < BYTECODE_LDC)
        return true;

    uint16_t index = bytecode == BYTECODE_LDC ? *operand : read_u2(operand);
    switch (constant_tag(file, index)) {
    case CONSTANT_INTEGER:
    case CONSTANT_FLOAT: *value = int_value(read_s4(constant_body(file, index))); return true;
    case CONSTANT_LONG:
    case CONSTANT_DOUBLE: *value = long_value((int64_t)read_u8(constant_body(file, index))); return true;
    default: return false;
    }
}

static void translate_field(Translator *translator, Bytecode bytecode)
{
    bool has_object = bytecode == BYTECODE_GETFIELD || bytecode == BYTECODE_PUTFIELD;
    int object = has_object ? slot_of(translator, 0) : 0;
    int value = translator->point.pushes == 0 ? slot_of(translator, has_object) : 0;
    if (translator->options.watch_fields)
        emit(&translator->out, OP_WATCH, 0, object, 0);
    emit_operation(translator, OP_UNRESOLVED, object, value);
}

/* Every constructor leads to Object's, which does nothing, and whose receiver cannot be null. */
static bool calls_object_constructor(const Translator *translator)
{
    const uint8_t *call = translator->bytes + translator->bci;
    if (*call != BYTECODE_INVOKESPECIAL || translator->point.pops != 1 || !translator->out.folds)
        return false;
    MemberReference callee = constant_member(translator->result->file, read_u2(call + 1));
    return callee.class_name == SYMBOL("java/lang/Object") && callee.name == SYMBOL("<init>") &&
           !callee.is_interface;
}

static void translate_call(Translator *translator)
{
    Emitter *out = &translator->out;
    if (calls_object_constructor(translator)) {
        emitter_pop(out, 1);
        return;
    }
    int base = out->stack_base + translator->first;
    int sources[2] = {base, base + 1};
    for (int i = 0; i < 2 && i < translator->point.pops; i++)
        sources[i] = slot_of(translator, i);
    emitter_settle(out, translator->first + 2, out->depth);
    emit_operation(translator, OP_UNRESOLVED, sources[0], base)->call.second = sources[1];
}

/* JVMS has ireturn cut its value down to the method's type. javac's code never needs that. */
static int narrow_result(Translator *translator, int position)
{
    Emitter *out = &translator->out;
    int slot = emitter_slot_of(out, position), narrowed = out->stack_base + position;
    char type = descriptor_return_type(translator->result->info->descriptor).kind;
    if (type == 'I' || translator->result->file->is_trusted)
        return slot;
    if (type == 'Z')
        emit(out, OP_INT_AND_IMMEDIATE, narrowed, slot, 0)->constant = int_value(1);
    else
        emit(out,
             type == 'B'   ? OP_INT_TO_BYTE
             : type == 'C' ? OP_INT_TO_CHAR
                           : OP_INT_TO_SHORT,
             narrowed, slot, 0);
    return narrowed;
}

static void translate_return(Translator *translator, Bytecode bytecode)
{
    Emitter *out = &translator->out;
    if (translator->result->info->access_flags & ACC_SYNCHRONIZED)
        emit(out, OP_UNLOCK_METHOD, 0, 0, 0);
    if (translator->flow.has_monitors)
        emit(out, OP_CHECK_UNLOCKED, 0, 0, 0);
    if (bytecode == BYTECODE_RETURN) {
        emit(out, OP_RETURN, 0, 0, 0);
        return;
    }
    int top = out->depth - bytecode_info[bytecode].pops;
    Operand result = out->operands[top];
    /* 0 and 1 fit any type. */
    if (result.kind == OPERAND_CONSTANT && (bytecode != BYTECODE_IRETURN || (uint32_t)result.constant.i <= 1))
        emit(out, OP_RETURN_VALUE_IMMEDIATE, 0, 0, 0)->constant = result.constant;
    else
        emit(out, OP_RETURN_VALUE, 0,
             bytecode == BYTECODE_IRETURN ? narrow_result(translator, top) : emitter_slot_of(out, top), 0);
}

static bool is_return(Bytecode bytecode)
{
    return bytecode >= BYTECODE_IRETURN && bytecode <= BYTECODE_RETURN;
}

/* `return c ? x : y` has a goto to a shared return. Where returning cannot throw, the goto can return
 * instead. */
static bool return_in_place_of_goto(Translator *translator, Bytecode bytecode)
{
    if (bytecode != BYTECODE_GOTO || !translator_may_drop_jumps(translator) ||
        translator->flow.has_monitors || (translator->result->info->access_flags & ACC_SYNCHRONIZED))
        return false;
    Bytecode target = translator->bytes[bytecode_branch_target(translator->bytes, translator->bci)];
    if (is_return(target))
        translate_return(translator, target);
    return is_return(target);
}

static void translate_other(Translator *translator, Bytecode bytecode)
{
    Emitter *out = &translator->out;
    switch (bytecode) {
    case BYTECODE_NOP:
    case BYTECODE_POP:
    case BYTECODE_POP2: emitter_pop(out, translator->point.pops); break;
    case BYTECODE_MONITORENTER:
        emit_operation(translator, OP_MONITOR_ENTER, slot_of(translator, 0), translator->result->slot_count);
        break;
    case BYTECODE_CHECKCAST: emit(out, OP_UNRESOLVED, 0, slot_of(translator, 0), 0); break;
    case BYTECODE_MULTIANEWARRAY:
        emitter_settle(out, translator->first, out->depth);
        emit_operation(translator, OP_UNRESOLVED, out->stack_base + translator->first,
                       translator->point.pops);
        break;
    default: /* ldc, new, newarray, anewarray, instanceof */
        emit_operation(translator, OP_UNRESOLVED, translator->point.pops ? slot_of(translator, 0) : 0, 0);
    }
}

static void translate_bytecode(Translator *translator)
{
    Bytecode bytecode = translator->bytes[translator->bci];
    LocalAccess local;
    Value constant;
    if (bytecode_local_access(translator->bytes, translator->bci, &local))
        translate_local(translator, local);
    else if (constant_of(translator, bytecode, &constant))
        emitter_push(&translator->out, operand_constant(constant), translator->point.pushes);
    else if (bytecode >= BYTECODE_GETSTATIC && bytecode <= BYTECODE_PUTFIELD)
        translate_field(translator, bytecode);
    else if (bytecode >= BYTECODE_INVOKEVIRTUAL && bytecode <= BYTECODE_INVOKEDYNAMIC)
        translate_call(translator);
    else if (is_return(bytecode))
        translate_return(translator, bytecode);
    else if (stack_shuffle(bytecode))
        translate_shuffle(translator, bytecode);
    else if (return_in_place_of_goto(translator, bytecode) || translate_branch(translator))
        return;
    else if (plain_bytecodes[bytecode].opcode != OP_NOTHING)
        translate_plain(translator, bytecode);
    else
        translate_other(translator, bytecode);
}

static void translate_prologue(Translator *translator)
{
    Emitter *out = &translator->out;
    const Translation *result = translator->result;
    emitter_start_bytecode(out, SITE_PROLOGUE);
    if (result->slot_count > SMALL_FRAME_SLOTS)
        emit(out, OP_CHECK_STACK, 0, 0, result->slot_count);
    if (result->info->access_flags & ACC_SYNCHRONIZED)
        emit(out, OP_LOCK_METHOD, result->info->access_flags & ACC_STATIC, 0, 0);
    if (result->reference_locals == 0)
        return;
    char types[256];
    int arguments = slot_types_of_arguments(result->info->descriptor, result->info->access_flags, types);
    for (int local = 0; local < result->reference_locals; local++)
        emit_copy(out, result->reference_locals + local,
                  local < arguments && types[local] == 'L' ? operand_in(local) : operand_constant(NO_VALUE));
}

static void translate_body(Translator *translator)
{
    Emitter *out = &translator->out;
    const FlowPoint *points = translator->flow.points;
    for (uint32_t bci = 0; bci < translator->result->info->code.length; bci = translator->next_bci) {
        translator->next_bci = bci + 1;
        if (!points[bci].is_reached)
            continue;
        if (points[bci].is_target) {
            emitter_start_block(out, points[bci].depth);
            translator->index_of_bci[bci] = out->instructions.count;
        }
        translator->bci = bci;
        translator->next_bci = bci + bytecode_length(translator->bytes, bci);
        translator->point = points[bci];
        translator->first = out->depth - points[bci].pops;
        emitter_start_bytecode(out, bci);
        if (translator->options.trace)
            emit(out, OP_TRACE, 0, 0, 0);

        /* What can be settled before a block's last bytecode is, while the Site still describes the frame. */
        bool goes_on = bytecode_falls_through(translator->bytes, bci);
        if (goes_on && points[translator->next_bci].is_target)
            emitter_settle(out, 0, translator->first);
        translate_bytecode(translator);
        if (goes_on && points[translator->next_bci].is_target)
            emitter_settle(out, 0, out->depth);
    }
}

/* One allocation: the head, the instructions, their sites, and the handlers' entries. */
static Translation *assemble(const Translator *translator)
{
    const Code *code = &translator->result->info->code;
    size_t count = translator->out.instructions.count;
    Translation *whole = checked_malloc(sizeof *whole + count * (sizeof(Instruction) + sizeof(Site)) +
                                        code->handler_count * sizeof(uint32_t));
    *whole = *translator->result;
    whole->count = count;
    whole->sites = (Site *)(whole->instructions + count);
    whole->handler_entries = (uint32_t *)(whole->sites + count);
    for (size_t i = 0; i < count; i++) {
        whole->instructions[i] = translator->out.instructions.items[i];
        whole->sites[i] = translator->out.sites.items[i];
    }
    for (size_t i = 0; i < code->handler_count; i++)
        whole->handler_entries[i] = translator->index_of_bci[code_handler(code, i).handler_bci];
    for (size_t i = count; i > 0; i--)
        fuse_at(whole, i - 1);
    return whole;
}

static const char *plan_frame(Translator *translator)
{
    Translation *result = translator->result;
    const Code *code = &result->info->code;
    if (!control_flow_analyze(result->file, code, &translator->flow))
        return "the depth of its operand stack is inconsistent";
    bool has_subroutines = translator->flow.has_subroutines;
    size_t locals = (size_t)code->max_locals << has_subroutines;
    if (locals + code->max_stack + FRAME_SPARE_SLOTS > UINT16_MAX)
        return "its locals and operands take more than syncvm's limit of 65533 slots";
    result->reference_locals = has_subroutines ? code->max_locals : 0;
    result->stack_base = locals;
    result->slot_count = locals + code->max_stack + FRAME_SPARE_SLOTS;
    if ((has_subroutines || translator->options.trace) &&
        !(result->types = slot_types_analyze(result->file, result->info)))
        return "the types on its operand stack are inconsistent";
    return NULL;
}

Translation *translate(const ClassFile *file, const MethodInfo *info, TranslateOptions options,
                       const char **problem)
{
    Translation head = {.file = file, .info = info};
    Translator translator = {.result = &head, .options = options, .bytes = info->code.bytes};
    Translation *whole = NULL;
    *problem = plan_frame(&translator);
    if (!*problem) {
        translator.index_of_bci = checked_calloc(info->code.length, sizeof(uint32_t));
        translator.out = (Emitter){.folds = !options.trace,
                                   .stack_base = head.stack_base,
                                   .operands = checked_calloc(info->code.max_stack + 1, sizeof(Operand))};
        translate_prologue(&translator);
        translate_body(&translator);
        translate_fix_jumps(&translator);
        whole = assemble(&translator);
    }
    free(translator.flow.points);
    free(translator.index_of_bci);
    free(translator.out.operands);
    ARRAY_FREE(&translator.jumps);
    ARRAY_FREE(&translator.out.instructions);
    ARRAY_FREE(&translator.out.sites);
    return whole;
}

void translation_free(Translation *translation)
{
    for (SwitchTable *table = translation->tables, *next; table; table = next) {
        next = table->next;
        free(table);
    }
    slot_types_free(translation->types);
    free(translation);
}
