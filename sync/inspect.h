/* Looking at locks without touching them: for thread dumps, management beans and event consumers.
 *
 * Call these at a safepoint or from the event hook, when nothing is changing. What a thread is stuck on is in
 * SyncThread.entering (queued for the lock) and SyncThread.waiting_on (inside wait; `entering` is set as well
 * once it has been notified or has woken). The state of a mark is lock_state_of(). */
#pragma once

#include "sync/era.h"
#include "sync/sync_thread.h"

typedef enum MonitorQueue { MONITOR_CXQ, MONITOR_ENTRY_LIST, MONITOR_WAIT_SET } MonitorQueue;

/* The thread that holds the lock, or NULL. A bias counts only while its owner has a record for the object, so
 * on a biased object this needs a safepoint, unless the bias is the caller's. */
SyncThread *inspect_owner(const SyncObject *object);
/* The header that goes with a mark other than INFLATING, wherever it lies. */
MarkWord inspect_header(MarkWord mark);
/* NULL unless the lock is fat. */
const ObjectMonitor *inspect_monitor(const SyncObject *object);

SyncObject *inspect_monitor_object(const ObjectMonitor *monitor);
SyncThread *inspect_monitor_owner(const ObjectMonitor *monitor);
/* The lock record that stands in for the owner since inflation, or NULL. */
const LockRecord *inspect_monitor_owner_record(const ObjectMonitor *monitor);
SyncThread *inspect_monitor_successor(const ObjectMonitor *monitor);
int32_t inspect_monitor_recursions(const ObjectMonitor *monitor);
/* Stores up to `capacity` threads, head first, and returns the queue's whole length. */
size_t inspect_monitor_queue(const ObjectMonitor *monitor, MonitorQueue queue, SyncThread **threads,
                             size_t capacity);
