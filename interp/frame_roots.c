#include "interp/frame_roots.h"

#include "classfile/support/checked_memory.h"
#include "interp/method_entry.h"
#include "interp/slot_types.h"

#include <string.h>

/* A bit for each slot that holds a reference before the instruction with that site. */
static uint8_t *make_reference_map(Translation *translation, Site site)
{
    if (!translation->types)
        translation->types = slot_types_analyze(translation->file, translation->info);
    uint8_t *map = checked_calloc(translation->slot_count / 8 + 1, 1);
    char *letters = checked_malloc(translation->slot_count);
    int locals = translation->info->code.max_locals;
    int count = slot_types_at(translation->types, site.bci, letters);
    if (translation->reference_locals)
        memset(letters, 'L', locals);
    for (int i = 0; i < count; i++) {
        int operand = i - locals;
        bool is_folded = operand >= 0 && operand < FOLDED_OPERANDS_LIMIT && (site.folded >> operand & 1);
        int slot = translation->reference_locals + i;
        if (letters[i] == 'L' && !is_folded)
            map[slot / 8] |= 1U << slot % 8;
    }
    free(letters);
    return map;
}

static const uint8_t *reference_map(Translation *translation, const Instruction *pc)
{
    if (!translation->reference_maps)
        translation->reference_maps = checked_calloc(translation->count, sizeof(uint8_t *));
    uint8_t **map = &translation->reference_maps[pc - translation->instructions];
    if (!*map)
        *map = make_reference_map(translation, translation_site(translation, pc));
    return *map;
}

/* The slots from `limit` up are the callee's. */
static void visit_frame(Frame *frame, ptrdiff_t limit, RootVisitor visit, void *context)
{
    const Method *method = frame->method;
    Translation *translation = method_translation(method, frame->pc);
    if (translation && translation_site(translation, frame->pc).bci != SITE_PROLOGUE) {
        const uint8_t *map = reference_map(translation, frame->pc);
        for (ptrdiff_t slot = 0; slot < limit && slot < translation->slot_count; slot++)
            if (map[slot / 8] >> slot % 8 & 1)
                visit(&frame->slots[slot].object, context);
        return;
    }
    char letters[256 + 2];
    int count = slot_types_of_arguments(method->descriptor, method->flags, letters);
    for (ptrdiff_t slot = 0; slot < limit && slot < count; slot++)
        if (letters[slot] == 'L')
            visit(&frame->slots[slot].object, context);
}

void frames_visit_roots(Thread *thread, RootVisitor visit, void *context)
{
    Value *limit = (Value *)thread->stack_end;
    for (Frame *frame = thread->frame; frame; limit = frame->slots, frame = frame->caller)
        if (frame->method)
            visit_frame(frame, limit - frame->slots, visit, context);
}
