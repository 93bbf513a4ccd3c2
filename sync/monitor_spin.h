/* Adaptive spinning (HotSpot's TrySpin): the only spinning for a Java lock that there is.
 *
 * Parking and waking cost microseconds, and many critical sections are shorter than that. So a thread first
 * watches the lock for a while, and each monitor learns from success and failure how long that should be. */
#pragma once

#include "sync/lock_reasons.h"
#include "sync/monitor.h"

/* True if `self` now owns the monitor. Never parks, and gives up soon after a safepoint is asked for. */
bool monitor_spin(SyncThread *self, ObjectMonitor *monitor, LockReason reason);
