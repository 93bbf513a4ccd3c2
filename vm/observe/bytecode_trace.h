/* -XX:+TraceBytecodes: each bytecode of the chosen methods, with the operand stack and the frame's lock
 * records as they are just before it runs. */
#pragma once

#include "vm/observe/trace_format.h"

/* `trace` is a text trace. False after a message about the filter. */
bool bytecode_trace_initialize(Trace *trace);
