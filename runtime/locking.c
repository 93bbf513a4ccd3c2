#include "runtime/locking.h"

#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/java_thread.h"
#include "runtime/object.h"
#include "runtime/watch.h"
#include "sync/synchronizer.h"

static bool succeeded(Thread *thread, SyncResult result)
{
    switch (result) {
    case SYNC_OK: return true;
    case SYNC_NOT_OWNER:
        throw_new(thread, JAVA_LANG("IllegalMonitorStateException"), "current thread is not owner");
        break;
    case SYNC_INTERRUPTED: throw_new(thread, JAVA_LANG("InterruptedException"), NULL); break;
    case SYNC_NEGATIVE_TIMEOUT:
        throw_new(thread, JAVA_LANG("IllegalArgumentException"), "timeout value is negative");
        break;
    case SYNC_RECURSION_OVERFLOW: throw_new(thread, JAVA_LANG("Error"), "Maximum lock count exceeded"); break;
    }
    return false;
}

static SyncObject **sync_handle(Handle object)
{
    return (SyncObject **)object;
}

/* The watcher may stop the thread. Meanwhile the record is free: revocation would take it for a held lock. */
static void watch_entry(Thread *thread, LockRecord *record)
{
    Handle object = handle_new(thread, (Object *)record->object);
    record->object = NULL;
    watcher(thread, WATCH_ENTER, object, 0);
    record->object = &(*object)->header;
    handles_release(thread, object);
}

void locking_enter(Thread *thread, LockRecord *record)
{
    if (watcher)
        watch_entry(thread, record);
    SyncResult result = sync_enter(&thread->sync, record);
    if (result == SYNC_OK)
        watch(thread, WATCH_ENTERED, (Handle)&record->object, 0);
    else
        record->object = NULL;
    succeeded(thread, result);
}

void locking_exit(Thread *thread, LockRecord *record)
{
    watch(thread, WATCH_EXIT, (Handle)&record->object, 0);
    SyncResult result = sync_exit(&thread->sync, record);
    record->object = NULL;
    succeeded(thread, result);
}

bool locking_enter_unrecorded(Thread *thread, Handle object)
{
    watch(thread, WATCH_ENTER, object, 0);
    if (!succeeded(thread, sync_jni_enter(&thread->sync, sync_handle(object))))
        return false;
    watch(thread, WATCH_ENTERED, object, 0);
    return true;
}

bool locking_exit_unrecorded(Thread *thread, Handle object)
{
    watch(thread, WATCH_EXIT, object, 0);
    return succeeded(thread, sync_jni_exit(&thread->sync, sync_handle(object)));
}

void locking_with(Thread *thread, Handle object, void (*body)(Thread *thread, void *context), void *context)
{
    Frame *frame = frame_push_entry(thread, 0);
    if (!frame)
        return;
    LockRecord *record = --frame->newest_record;
    record->object = &(*object)->header;
    locking_enter(thread, record);
    if (record->object) {
        body(thread, context);
        locking_exit(thread, record);
    }
    thread->frame = frame->caller;
}

void locking_wait(Thread *thread, Handle object, int64_t timeout_ms)
{
    watch(thread, WATCH_WAIT, object, timeout_ms);
    SyncResult result = sync_wait(&thread->sync, sync_handle(object), timeout_ms);
    if (result != SYNC_NOT_OWNER)
        watch(thread, WATCH_ENTERED, object, 1);
    if (result == SYNC_INTERRUPTED)
        watch(thread, WATCH_INTERRUPTED, &thread->object, 0);
    if (succeeded(thread, result))
        thread_poll(thread);
}

void locking_notify(Thread *thread, Handle object)
{
    watch(thread, WATCH_NOTIFY, object, 0);
    succeeded(thread, sync_notify(&thread->sync, sync_handle(object)));
}

void locking_notify_all(Thread *thread, Handle object)
{
    watch(thread, WATCH_NOTIFY, object, 1);
    succeeded(thread, sync_notify_all(&thread->sync, sync_handle(object)));
}

bool locking_holds(Thread *thread, Handle object)
{
    return sync_holds_lock(&thread->sync, sync_handle(object));
}

int32_t locking_identity_hash(Thread *thread, Handle object)
{
    return sync_identity_hash(&thread->sync, sync_handle(object));
}
