/* Sites: the places in code where steps happen, and whose code asked for a step. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/class.h"
#include "runtime/thread.h"
#include "sync/lock_event.h"
#include "vm/observe/label.h"

/* Made once for each method and bytecode index, and never freed. */
typedef struct Site {
    const Method *method;
    int bci, line;     /* -1 if there is none */
    Label method_name; /* Demo.main */
    Label place;       /* Demo.java:14 bci 7 */
} Site;

const Site *site_of_frame(const Frame *frame);

/* The frame of the program's own code that asked for this step, or NULL. It asked if it locks the object
 * itself, or called a library method on it (wait, hashCode, Vector.add). Objects that the library locks only
 * for its own housekeeping (threads, streams, exceptions, class loaders) do not count in the second way. */
const Frame *site_program_frame(const LockEvent *event);

/* Where to say that the step happened: in that frame, or for a safepoint's work at the program's line that
 * led to it; else in the newest frame with bytecode. NULL if the thread has none. */
const Site *site_of_event(const LockEvent *event);

/* The file that the class was compiled from, without a folder; NULL if it does not say. */
const char *site_source_file(const Class *class);

/* Appends a frame as a stack trace has it: Demo.main(Demo.java:14), escaped for a terminal. */
void site_print_frame(Buffer *out, Method *method, int bci);
