/* Pinning, for JNI's critical regions: while any thread has a pin, no collection starts, so native code may
 * work on an array where it lies. Other safepoints go ahead. */
#pragma once

#include "runtime/value.h"

/* Pins nest. Taking the first waits for the collections that are already wanted, so it may collect. */
void heap_pin(Thread *thread);
void heap_unpin(void);
bool heap_is_pinned_by_caller(void);

/* These bracket a collection. The first waits until there is no pin, so it may collect too. */
void heap_exclude_pins(Thread *thread);
void heap_allow_pins(void);
