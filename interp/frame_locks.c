#include "interp/frame_locks.h"

#include "runtime/exception.h"
#include "runtime/locking.h"
#include "runtime/mirror.h"

void throw_unbalanced_locking(Thread *thread)
{
    throw_new(thread, JAVA_LANG("IllegalMonitorStateException"), NULL);
}

bool frame_lock_method(Thread *thread, Frame *frame)
{
    const Method *method = frame->method;
    Object *object = method->flags & ACC_STATIC ? class_mirror(method->holder) : frame->slots[0].object;
    LockRecord *record = --frame->newest_record;
    if (!record_try_enter(thread, record, object))
        locking_enter(thread, record);
    if (!thread->exception)
        return true;
    frame->newest_record++;
    return false;
}

void frame_unlock_method(Thread *thread, Frame *frame)
{
    LockRecord *record = frame_method_record(frame);
    if (!record->object)
        throw_unbalanced_locking(thread);
    else if (!record_try_exit(thread, record))
        locking_exit(thread, record);
}

void frame_unlock_all(Thread *thread, Frame *frame)
{
    if (frame->method->flags & ACC_SYNCHRONIZED)
        frame_unlock_method(thread, frame);
    if (!frame_holds_locks(frame))
        return;
    for (LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++)
        if (record->object)
            locking_exit(thread, record);
    throw_unbalanced_locking(thread);
}
