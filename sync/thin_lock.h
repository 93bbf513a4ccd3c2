/* Thin locks (HotSpot's stack locks): for threads that take turns and never collide.
 *
 *     object                    the owner's stack
 *     +------+                  +-----------+--------+
 *     | mark | ---------------> |  header   | object |  oldest record: holds the lock
 *     +------+                  +-----------+--------+
 *                               |     0     | object |  each further entry
 *                               +-----------+--------+
 *
 * While a mark points at a record, that record holds the object's header and must not change. There is no
 * count, no queue and no spinning: the first thread to find the lock taken inflates it.
 * Nothing here blocks. */
#pragma once

#include "sync/lock_record.h"
#include "sync/sync_thread.h"

static inline bool thin_lock_try(LockRecord *record, MarkWord mark)
{
    if (!mark_is_unlocked(mark))
        return false;
    record->displaced = mark; /* A plain store: nobody can reach the record until the CAS publishes it. */
    return mark_replace(record->object, mark, mark_for_record(record));
}

static inline bool thin_lock_is_owned(const SyncThread *self, MarkWord mark)
{
    return mark_is_thin(mark) && sync_thread_has_record(self, mark);
}

static inline bool thin_lock_try_recursion(const SyncThread *self, LockRecord *record, MarkWord mark)
{
    if (!thin_lock_is_owned(self, mark))
        return false;
    record->displaced = LOCK_RECORD_RECURSIVE;
    return true;
}

/* A CAS and not a store, because another thread may have inflated the lock, or be doing so now. */
static inline bool thin_lock_try_release(LockRecord *record)
{
    return mark_replace(record->object, mark_for_record(record), record->displaced);
}

/* The same steps with their events. False means that a monitor is needed. */
bool thin_lock_enter(SyncThread *self, LockRecord *record);
bool thin_lock_exit(SyncThread *self, LockRecord *record);
