/* Watching a program's locks: traces, statistics, thread dumps and deadlock reports.
 *
 * All that is known of locks comes from the one stream of sync/lock_event.h, or from looking at a stopped
 * world. Watching never hashes, revokes, inflates or deflates, and runs no Java code. With no flag set, no
 * hook is installed. */
#pragma once

#include <stdbool.h>

/* Reads the flags, opens the trace file and installs the hooks. Call it once the heap and the synchronizer
 * exist, before the first class is loaded. False after one message on standard error. */
bool observe_initialize(void);
