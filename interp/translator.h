/* The state of one translation, shared by translate.c and translate_branches.c. */
#pragma once

#include "interp/control_flow.h"
#include "interp/emitter.h"

typedef struct Translator {
    Emitter out;
    Translation *result; /* its head: the instructions are added at the end */
    TranslateOptions options;
    ControlFlow flow;
    const uint8_t *bytes;

    uint32_t bci;      /* the bytecode at hand */
    uint32_t next_bci; /* moves on when later bytecodes are folded into this one */
    FlowPoint point;
    int first; /* the position on the stack of its first operand */

    uint32_t *index_of_bci; /* for each jump target, its first instruction */
    ARRAY(uint32_t) jumps;  /* the instructions whose jumps still hold a bci */
} Translator;

/* Whether the bytecode at `bci` can be reached only from the one before, so that the two may be folded. */
static inline bool translator_may_fold(const Translator *translator, uint32_t bci)
{
    const FlowPoint *point = &translator->flow.points[bci];
    return translator->out.folds && point->is_reached && !point->is_target;
}

/* A watcher counts jumps, and their number must not depend on whether the method is traced. */
static inline bool translator_may_drop_jumps(const Translator *translator)
{
    return translator->out.folds && !translator->options.watch_fields;
}

/* An if, goto, jsr or switch; or an lcmp with the if that follows it. False for any other bytecode. */
bool translate_branch(Translator *translator);

/* Turns the bcis in jumps into distances, once every instruction has its place. */
void translate_fix_jumps(Translator *translator);
