/* Java's view of the synchronizer: sync/ with its results turned into exceptions. All may block, collect and
 * throw. This is also where sync/ gets its callbacks into the VM. */
#pragma once

#include "runtime/thread.h"

/* The record, in a frame, names the object. */
void locking_enter(Thread *thread, LockRecord *record);
void locking_exit(Thread *thread, LockRecord *record);

/* With no frame to hold a record, as for JNI. False when thrown. */
bool locking_enter_unrecorded(Thread *thread, Handle object);
bool locking_exit_unrecorded(Thread *thread, Handle object);

/* Runs `body` with the object locked as a synchronized block would, for the VM's own needs. */
void locking_with(Thread *thread, Handle object, void (*body)(Thread *thread, void *context), void *context);

void locking_wait(Thread *thread, Handle object, int64_t timeout_ms);
void locking_notify(Thread *thread, Handle object);
void locking_notify_all(Thread *thread, Handle object);
bool locking_holds(Thread *thread, Handle object);
int32_t locking_identity_hash(Thread *thread, Handle object);

void locking_initialize(void);

/* Starts BiasedLockingStartupDelay. */
void locking_start_bias_delay(Thread *thread);
/* Turns biasing on if the delay is over. Returns the nanoseconds still to go, or -1 if nothing is to come. */
int64_t locking_check_bias_delay(Thread *thread);
