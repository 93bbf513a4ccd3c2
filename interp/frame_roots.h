/* The references in a thread's frames, for the collector. */
#pragma once

#include "runtime/thread.h"

/* Only at a safepoint. */
void frames_visit_roots(Thread *thread, RootVisitor visit, void *context);
