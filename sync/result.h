/* How an operation of the synchronizer ended. The VM turns a failure into the exception named here. */
#pragma once

typedef enum SyncResult {
    SYNC_OK,                 /* For a wait: notified, timed out, or woken for no reason. */
    SYNC_NOT_OWNER,          /* IllegalMonitorStateException: current thread is not owner */
    SYNC_INTERRUPTED,        /* InterruptedException. The flag is cleared and the lock is held. */
    SYNC_NEGATIVE_TIMEOUT,   /* IllegalArgumentException: timeout value is negative */
    SYNC_RECURSION_OVERFLOW, /* The lock was not entered. */
} SyncResult;
