/* The one consumer of lock events, which hands each to the traces, the statistics and HotSpot's own text. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* Installs no hook unless a flag asks for one. False after a message. */
bool tracing_initialize(void);

/* Adds a remark to every trace, and brings the files up to date. */
void tracing_note(const char *sentence);
