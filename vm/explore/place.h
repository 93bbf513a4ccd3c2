/* Where a thread is in the program, to show to people and to recognise in another process. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/stack_trace.h"

/* In the newest frame of the program's own code, else in the newest that has bytecode; else no method. */
StackTraceEntry place_of(const Thread *thread);

/* Made from names, not addresses. Never 0. */
uint64_t place_key(StackTraceEntry place);

/* Both are escaped for a terminal: Demo.main(Demo.java:14), and "worker" with its quotes. */
void place_print(Buffer *out, StackTraceEntry place);
void place_print_thread(Buffer *out, const Thread *thread);

/* Whether the program's own code is among the thread's newest `depth` frames. */
bool place_is_near_program(const Thread *thread, int depth);
