/* Cutting a failing schedule down to the few switches that matter, by trying it without runs of them. */
#pragma once

#include "vm/explore/run.h"

/* Replaces the outcome with that of the shortest schedule found that fails in the same way. */
void shrink(uint64_t seed, Outcome *failure);
