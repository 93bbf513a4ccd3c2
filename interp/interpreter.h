/* The interpreter, as the floor above sees it. */
#pragma once

#include "interp/tracer.h"

/* Fills in its part of runtime_hooks and registers the intrinsics. The heap is ready. */
void interpreter_initialize(void);
