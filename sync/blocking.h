/* The two ways in which a thread stops in the middle of an operation. They are the only places inside one
 * where a safepoint can happen, so whoever calls them must afterwards reread any object from its handle. */
#pragma once

#include "sync/sync_thread.h"

/* Parks on the thread's monitor event, and returns as park() does. */
bool blocking_park(SyncThread *self, int64_t timeout_ns);

void blocking_run_at_safepoint(SyncThread *self, void (*operation)(void *context), void *context);
