#include "interp/slot_types.h"

#include "classfile/code.h"
#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "interp/control_flow.h"

#include <string.h>

struct SlotTypes {
    const Code *code;
    ControlFlow flow;
    char **at_targets; /* by bci; NULL where nothing jumps to */
};

typedef struct Analysis {
    SlotTypes *types;
    ARRAY(uint32_t) changed;
    bool *is_queued; /* by bci */
    bool is_sound;
} Analysis;

int slot_types_of_arguments(const Symbol *descriptor, uint16_t access_flags, char *letters)
{
    int count = 0;
    if (!(access_flags & ACC_STATIC))
        letters[count++] = 'L';
    DescriptorType type;
    for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);) {
        letters[count++] = stack_type(type.kind);
        if (descriptor_kind_slots(type.kind) == 2)
            letters[count++] = ' ';
    }
    return count;
}

/* Applies one bytecode to the types. True if it wrote a local. */
static bool step(const SlotTypes *types, uint32_t bci, char *letters)
{
    const FlowPoint *point = &types->flow.points[bci];
    char *operands = letters + types->code->max_locals + point->depth - point->pops;
    const char *shuffle = stack_shuffle(types->code->bytes[bci]);
    LocalAccess local;
    if (shuffle) {
        char popped[4];
        memcpy(popped, operands, point->pops);
        for (int i = 0; shuffle[i]; i++)
            operands[i] = popped[shuffle[i] - '0'];
    } else if (point->result) {
        memset(operands, ' ', point->pushes);
        operands[0] = point->result;
    } else if (point->pops > 0 && bytecode_local_access(types->code->bytes, bci, &local)) {
        if (local.slot > 0 && descriptor_kind_slots(letters[local.slot - 1]) == 2)
            letters[local.slot - 1] = ' ';
        memcpy(letters + local.slot, operands, point->pops);
        return true;
    }
    return false;
}

/* A slot keeps its type only if it has that type on every path. */
static void merge(Analysis *analysis, uint32_t bci, const char *letters)
{
    SlotTypes *types = analysis->types;
    int locals = types->code->max_locals;
    int count = locals + types->flow.points[bci].depth;
    char *known = types->at_targets[bci];
    bool has_changed = !known;
    if (!known)
        known = types->at_targets[bci] = memcpy(checked_malloc(count + 1), letters, count);
    for (int i = 0; i < count; i++) {
        if (known[i] == letters[i] || known[i] == ' ')
            continue;
        if (i >= locals && types->flow.has_subroutines && (known[i] == 'L' || letters[i] == 'L'))
            analysis->is_sound = false;
        known[i] = ' ';
        has_changed = true;
    }
    if (has_changed && !analysis->is_queued[bci]) {
        analysis->is_queued[bci] = true;
        ARRAY_PUSH(&analysis->changed, bci);
    }
}

static void merge_into_handlers(Analysis *analysis, uint32_t bci, char *letters, bool locals_are_new)
{
    const Code *code = analysis->types->code;
    char bottom = letters[code->max_locals];
    letters[code->max_locals] = 'L';
    for (size_t i = 0; i < code->handler_count; i++) {
        ExceptionHandler handler = code_handler(code, i);
        if (bci == handler.start_bci || (locals_are_new && bci > handler.start_bci && bci < handler.end_bci))
            merge(analysis, handler.handler_bci, letters);
    }
    letters[code->max_locals] = bottom;
}

static void follow_block(Analysis *analysis, uint32_t bci, char *letters)
{
    SlotTypes *types = analysis->types;
    const uint8_t *bytes = types->code->bytes;
    memcpy(letters, types->at_targets[bci], types->code->max_locals + types->flow.points[bci].depth);
    for (bool locals_are_new = true;;) {
        merge_into_handlers(analysis, bci, letters, locals_are_new);
        locals_are_new = step(types, bci, letters);
        uint32_t next = bci + bytecode_length(bytes, bci);
        for (uint32_t i = bytecode_target_count(bytes, bci); i > 0; i--)
            merge(analysis, bytecode_target(bytes, bci, i - 1), letters);
        if (!bytecode_falls_through(bytes, bci) && !bytecode_is_subroutine_call(bytes[bci]))
            return;
        if (!types->flow.points[next].is_reached)
            return;
        if (types->flow.points[next].is_target) {
            merge(analysis, next, letters);
            return;
        }
        bci = next;
    }
}

SlotTypes *slot_types_analyze(const ClassFile *file, const MethodInfo *info)
{
    const Code *code = &info->code;
    SlotTypes *types = checked_malloc(sizeof *types);
    *types = (SlotTypes){.code = code, .at_targets = checked_calloc(code->length, sizeof(char *))};
    Analysis analysis = {.types = types, .is_queued = checked_calloc(code->length, sizeof(bool))};
    analysis.is_sound = control_flow_analyze(file, code, &types->flow);

    size_t size = code->max_locals + code->max_stack + 1;
    char *letters = memset(checked_malloc(size), ' ', size);
    slot_types_of_arguments(info->descriptor, info->access_flags, letters);
    merge(&analysis, 0, letters);
    while (analysis.is_sound && analysis.changed.count > 0) {
        uint32_t bci = ARRAY_POP(&analysis.changed);
        analysis.is_queued[bci] = false;
        follow_block(&analysis, bci, letters);
    }
    free(letters);
    free(analysis.is_queued);
    ARRAY_FREE(&analysis.changed);
    if (analysis.is_sound)
        return types;
    slot_types_free(types);
    return NULL;
}

void slot_types_free(SlotTypes *types)
{
    if (!types)
        return;
    for (uint32_t bci = 0; bci < types->code->length; bci++)
        free(types->at_targets[bci]);
    free(types->at_targets);
    free(types->flow.points);
    free(types);
}

int slot_types_at(const SlotTypes *types, uint32_t bci, char *letters)
{
    uint32_t at = bci;
    while (!types->at_targets[at])
        at--;
    memcpy(letters, types->at_targets[at], types->code->max_locals + types->flow.points[at].depth);
    for (; at < bci; at += bytecode_length(types->code->bytes, at))
        step(types, at, letters);
    return types->code->max_locals + types->flow.points[bci].depth;
}
