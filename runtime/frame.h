/* A Java thread's stack is one block. Locals and operands grow up from its start, and frames grow down from
 * its end. Each frame has its lock records just below it:
 *
 *     low   | caller's slots | callee's slots |  ->     <-  | records | callee | records | caller |   high
 *
 * A call's arguments, on top of the caller's operands, are the callee's first locals. Frames never move, so a
 * mark word can point at a lock record. */
#pragma once

#include "runtime/value.h"
#include "sync/lock_record.h"

/* Above the operands: room for a call's appendix, and for the two slots that every call moves. */
enum { FRAME_SPARE_SLOTS = 2 };

typedef struct Frame {
    struct Frame *caller;
    Method *method;         /* NULL in the entry frame that stands where C called Java */
    struct Instruction *pc; /* saved before anything that can call, collect or throw */
    Value *slots;
    LockRecord *newest_record; /* frame_records_end() if there is none */
} Frame;

/* The oldest record is the one just before this. A free record has no object. */
static inline LockRecord *frame_records_end(const Frame *frame)
{
    return (LockRecord *)frame;
}

/* This frame, or the nearest of its callers, that belongs to a method; NULL past the last. Walk with
 *     for (Frame *frame = frame_skip_entries(thread->frame); frame; frame = frame_caller(frame)) */
static inline Frame *frame_skip_entries(Frame *frame)
{
    while (frame && !frame->method)
        frame = frame->caller;
    return frame;
}

static inline Frame *frame_caller(const Frame *frame)
{
    return frame_skip_entries(frame->caller);
}

/* Pushes an entry frame whose slots lie above all that the thread is using, with room for `slot_count` of
 * them and for a lock record. Throws StackOverflowError if either stack is used up. Pop it through `caller`.
 */
Frame *frame_push_entry(Thread *thread, size_t slot_count);

/* Pushes one whose slots start at `slots`, with no check. */
Frame *frame_place_entry(Thread *thread, Value *slots);
