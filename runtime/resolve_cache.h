/* What each constant pool entry has resolved to. The first outcome stays, and reading takes no lock. */
#pragma once

#include "runtime/class.h"

/* NULL if the entry has no outcome yet. */
void *resolve_cache_get(const Class *class, uint16_t index);

/* Returns the entry's outcome: this one, unless another thread was quicker. */
void *resolve_cache_put(Class *class, uint16_t index, void *outcome);
