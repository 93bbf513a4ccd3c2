/* What HotSpot 8 itself prints on standard output, word for word: -XX:+TraceBiasedLocking,
 * -XX:+TraceMonitorInflation and -XX:+PrintBiasedLockingStatistics. No filter applies. */
#pragma once

#include "sync/lock_event.h"

bool hotspot_text_is_wanted(void);
void hotspot_text_event(const LockEvent *event);
void hotspot_text_finish(void);
