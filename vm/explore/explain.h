/* A failing run in words: the switches that led to it, and for a deadlock who waits for what. */
#pragma once

#include "vm/explore/actor.h"

/* Call it for each switch as it is made. */
void explain_switch(const Actor *running, Occasion occasion, Decision decision);
void explain_pick(const Actor *running, SchedulerChoice choice, const Actor *picked);

/* Prints on standard error, and marks the place in the trace. */
void explain_failure(Thread *thread, Verdict verdict, const char *summary);
