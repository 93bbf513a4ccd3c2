/* The threads that are alive. A mark or a monitor may name a thread only by an address, and this is where the
 * address is looked up. */
#pragma once

#include "sync/sync_thread.h"

void thread_list_add(SyncThread *thread);
void thread_list_remove(SyncThread *thread);

/* The list is locked during the visits, which may read it again but not change it. */
void thread_list_for_each(void (*visit)(SyncThread *thread, void *context), void *context);

bool thread_list_contains(const SyncThread *thread);
/* These return NULL if there is no such thread. */
SyncThread *thread_list_find_by_record(const LockRecord *record);
SyncThread *thread_list_find_by_lock_stack(const SyncObject *object);
