#include "interp/control_flow.h"

#include "classfile/code.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"

typedef struct Search {
    const ClassFile *file;
    const Code *code;
    ControlFlow *flow;
    ARRAY(uint32_t) unexplored;
    bool is_sound;
} Search;

/* True if this is the first path to get there. */
static bool arrive(Search *search, uint32_t bci, int depth)
{
    if (bci >= search->code->length || depth > search->code->max_stack)
        return search->is_sound = false;
    FlowPoint *point = &search->flow->points[bci];
    if (point->is_reached) {
        search->is_sound &= point->depth == depth;
        return false;
    }
    point->is_reached = true;
    point->depth = depth;
    return true;
}

static void jump(Search *search, uint32_t bci, int depth)
{
    if (arrive(search, bci, depth))
        ARRAY_PUSH(&search->unexplored, bci);
    if (search->is_sound)
        search->flow->points[bci].is_target = true;
}

static void explore(Search *search, uint32_t bci)
{
    const uint8_t *bytes = search->code->bytes;
    for (;;) {
        FlowPoint *point = &search->flow->points[bci];
        StackEffect effect = stack_effect(search->file, bytes, bci);
        point->pops = effect.pops;
        point->pushes = effect.pushes;
        point->result = effect.result;
        search->is_sound &= effect.pops <= point->depth;
        search->flow->has_monitors |= bytes[bci] == BYTECODE_MONITORENTER;

        int depth = point->depth - effect.pops + effect.pushes;
        uint32_t next = bci + bytecode_length(bytes, bci);
        for (uint32_t i = bytecode_target_count(bytes, bci); i > 0; i--)
            jump(search, bytecode_target(bytes, bci, i - 1), depth);
        if (bytecode_is_subroutine_call(bytes[bci])) {
            search->flow->has_subroutines = true;
            if (next < search->code->length)
                jump(search, next, point->depth);
        }
        if (!search->is_sound || !bytecode_falls_through(bytes, bci) || !arrive(search, next, depth))
            return;
        bci = next;
    }
}

static bool covers_reached_code(const ControlFlow *flow, ExceptionHandler handler)
{
    for (uint32_t bci = handler.start_bci; bci < handler.end_bci; bci++)
        if (flow->points[bci].is_reached)
            return true;
    return false;
}

bool control_flow_analyze(const ClassFile *file, const Code *code, ControlFlow *flow)
{
    *flow = (ControlFlow){.points = checked_calloc(code->length + 1, sizeof(FlowPoint))};
    Search search = {.file = file, .code = code, .flow = flow, .is_sound = true};
    jump(&search, 0, 0);
    while (search.is_sound && search.unexplored.count > 0) {
        while (search.is_sound && search.unexplored.count > 0)
            explore(&search, ARRAY_POP(&search.unexplored));
        for (size_t i = 0; i < code->handler_count; i++) {
            ExceptionHandler handler = code_handler(code, i);
            if (!flow->points[handler.handler_bci].is_target || flow->points[handler.handler_bci].depth != 1)
                if (covers_reached_code(flow, handler))
                    jump(&search, handler.handler_bci, 1);
        }
    }
    ARRAY_FREE(&search.unexplored);
    return search.is_sound;
}
