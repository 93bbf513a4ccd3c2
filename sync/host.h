/* What the synchronizer needs of the VM round it. Boot fills in the table; the tests have a toy VM.
 *
 * A thread inside sync/ counts as running, and so holds up a safepoint, except between begin_blocking and
 * end_blocking and inside run_at_safepoint. Objects may move in those places and nowhere else. */
#pragma once

#include "sync/bias_class.h"

/* The part of Thread.getState() that monitors decide. */
typedef enum SyncStatus {
    SYNC_STATUS_RUNNABLE,
    SYNC_STATUS_BLOCKED,
    SYNC_STATUS_WAITING,
    SYNC_STATUS_TIMED_WAITING,
} SyncStatus;

typedef struct SyncHost {
    BiasClass *(*class_of)(const SyncObject *object);
    /* Called at a safepoint. */
    void (*for_each_class)(void (*visit)(BiasClass *klass));
    /* Visits the records in use, oldest first. `thread` is the caller, or stopped at a safepoint. */
    void (*for_each_lock_record)(SyncThread *thread, void (*visit)(LockRecord *record, void *context),
                                 void *context);

    /* Stops every other thread, calls sync_safepoint_begin() and then `operation`, and lets them go again. */
    void (*run_at_safepoint)(SyncThread *self, void (*operation)(void *context), void *context);
    bool (*safepoint_pending)(SyncThread *self);
    /* These bracket each park. The second waits for a safepoint in progress to end. */
    void (*begin_blocking)(SyncThread *self);
    void (*end_blocking)(SyncThread *self);
    /* A hint for spinners: false if `thread` is blocked or in native code. It may even have died. */
    bool (*is_running)(const SyncThread *thread);

    /* `thread` is the caller, or a waiter that the caller is notifying. Called only when the status changes.
     * Must not block or allocate. */
    void (*set_status)(SyncThread *thread, SyncStatus status);
    /* Reads the interrupt flag with sequential consistency, and clears it if asked to. Must not block. */
    bool (*is_interrupted)(SyncThread *self, bool clear);
} SyncHost;

/* Set through sync_initialize(). */
extern SyncHost sync_host;
