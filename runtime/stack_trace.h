/* Stack traces. Throwing records only methods and instructions; names and lines are found if somebody asks.
 */
#pragma once

#include "runtime/thread.h"

typedef struct StackTraceSettings {
    int maximum_depth; /* 0: no limit */
    bool show_hidden_frames;
} StackTraceSettings;

extern StackTraceSettings stack_trace_settings;

/* Throwable.fillInStackTrace: sets `backtrace` and `depth`. Never throws: with no room, the trace is empty.
 */
void stack_trace_fill(Thread *thread, Handle throwable);

/* For an error that is made before it is needed: gives it room for a trace, and later fills that room. */
void stack_trace_reserve(Thread *thread, Handle throwable, int depth);
void stack_trace_fill_reserved(Thread *thread, Object *throwable);

typedef struct StackTraceEntry {
    Method *method;
    int bci;
} StackTraceEntry;

/* Reads a Throwable's `backtrace`. Never collects. */
size_t backtrace_length(const Object *backtrace);
StackTraceEntry backtrace_entry(const Object *backtrace, size_t index);
/* Whether the frame that threw is missing from it, because it is hidden. */
bool backtrace_top_is_hidden(const Object *backtrace);

/* The visible frames of the calling thread, or at a safepoint of any; newest first. The caller frees them. */
StackTraceEntry *stack_trace_of(const Thread *thread, size_t *count);

/* -1 if unknown, -2 in a native method. */
int stack_trace_line(StackTraceEntry entry);

/* Fills in a java.lang.StackTraceElement; and makes an array of them. May collect and throw. */
void stack_trace_fill_element(Thread *thread, Handle element, StackTraceEntry entry);
Object *stack_trace_elements(Thread *thread, const StackTraceEntry *entries, size_t count);
