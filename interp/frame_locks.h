/* The lock records of a frame: finding, adding and freeing them, and what happens when entries and exits do
 * not match. What is done to the object is sync/'s business.
 *
 * The inline functions are the loop's fast paths. The others may block, collect and throw, and expect the
 * frame to be the thread's newest, with its pc saved. */
#pragma once

#include "interp/instruction.h"
#include "runtime/class.h"
#include "runtime/thread.h"
#include "sync/synchronizer.h"

/* The record for a monitorenter: the oldest free one that is newer than any for the same object, or else a
 * new one. NULL if that would bring the frame too near the `slot_count` slots that it uses. */
static inline LockRecord *frame_take_record(Frame *frame, const Object *object, size_t slot_count)
{
    LockRecord *taken = NULL;
    for (LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++) {
        if (!record->object)
            taken = record;
        else if (record->object == &object->header)
            break;
    }
    if (taken)
        return taken;
    if (unlikely((char *)(frame->slots + slot_count + FRAME_MARGIN_SLOTS / 2) > (char *)frame->newest_record))
        return NULL;
    return --frame->newest_record;
}

/* The record for a monitorexit: the newest for that object, or NULL. */
static inline LockRecord *frame_find_record(const Frame *frame, const Object *object)
{
    for (LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++)
        if (record->object == &object->header)
            return record;
    return NULL;
}

static inline bool frame_holds_locks(const Frame *frame)
{
    for (const LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++)
        if (record->object)
            return true;
    return false;
}

/* A synchronized method's own record is its frame's first. */
static inline LockRecord *frame_method_record(const Frame *frame)
{
    return frame_records_end(frame) - 1;
}

/* On false, call locking_enter(). */
static inline bool record_try_enter(Thread *thread, LockRecord *record, Object *object)
{
    record->object = &object->header;
    return sync_try_enter(&thread->sync, record, &object_class(object)->bias);
}

/* On false, call locking_exit(). */
static inline bool record_try_exit(Thread *thread, LockRecord *record)
{
    if (!sync_try_exit(&thread->sync, record))
        return false;
    record->object = NULL;
    return true;
}

/* False when thrown. */
bool frame_lock_method(Thread *thread, Frame *frame);
void frame_unlock_method(Thread *thread, Frame *frame);

/* For a frame that an exception is leaving. If its locking was unbalanced, an IllegalMonitorStateException
 * takes that exception's place. */
void frame_unlock_all(Thread *thread, Frame *frame);

void throw_unbalanced_locking(Thread *thread);
