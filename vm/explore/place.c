#include "vm/explore/place.h"

#include "runtime/hooks.h"
#include "runtime/java_thread.h"
#include "vm/explore/random.h"
#include "vm/observe/escape.h"
#include "vm/observe/site.h"

#include <stdlib.h>

StackTraceEntry place_of(const Thread *thread)
{
    const Frame *chosen = NULL;
    for (const Frame *frame = frame_skip_entries(thread->frame); frame; frame = frame_caller(frame)) {
        const Method *method = frame->method;
        if (method->is_hidden || (method->flags & ACC_NATIVE))
            continue;
        if (!chosen || method->holder->is_program)
            chosen = frame;
        if (method->holder->is_program)
            break;
    }
    return chosen ? (StackTraceEntry){chosen->method, frame_bci(chosen)} : (StackTraceEntry){0};
}

uint64_t place_key(StackTraceEntry place)
{
    const Method *method = place.method;
    if (!method)
        return 1;
    uint64_t names = (uint64_t)method->holder->name->hash << 32 | method->name->hash;
    return hash_combine(hash_combine(names, method->descriptor->hash), place.bci) | 1;
}

void place_print(Buffer *out, StackTraceEntry place)
{
    if (place.method)
        site_print_frame(out, place.method, place.bci);
    else
        buffer_append_text(out, "its end");
}

void place_print_thread(Buffer *out, const Thread *thread)
{
    char *name = thread_name(thread);
    escape_in_quotes(out, name);
    free(name);
}

bool place_is_near_program(const Thread *thread, int depth)
{
    for (const Frame *frame = frame_skip_entries(thread->frame); frame && depth-- > 0;
         frame = frame_caller(frame))
        if (frame->method->holder->is_program)
            return true;
    return false;
}
