/* Runs toy threads on real ones. The test's own thread may act as any toy thread that it has not started. */
#pragma once

#include "tests/unit/sync/toy_vm.h"

typedef void (*ToyBody)(ToyThread *self, Handle handle);

void toy_start(ToyThread *thread, ToyBody body, Handle handle);
/* Safepoints can happen during these two. */
void toy_join(ToyThread *thread);
void toy_await(const ToyThread *thread, SyncStatus status);
