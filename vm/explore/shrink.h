/* Cutting a failing schedule down to the few switches that matter, by trying it without runs of them. */
#pragma once

#include "vm/explore/run.h"

/* Replaces the outcome with that of the shortest schedule found that fails in the same way, and returns
 * the seed that goes with it. */
uint64_t shrink(uint64_t seed, uint64_t expected_points, Outcome *failure);
