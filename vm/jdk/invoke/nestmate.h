/* The hidden classes that linkers write for a call site's host, and which may use its private members. */
#pragma once

#include "classfile/class_writer.h"
#include "runtime/class.h"

/* Starts a final, synthetic class that has the host's name and then `suffix`. */
ClassWriter *nestmate_begin(const Class *host, const char *suffix);

/* Frees the writer, and defines and initializes the class. May collect. NULL when thrown, and with no
 * exception if the class outgrew the class file format. */
Class *nestmate_finish(Thread *thread, Class *host, ClassWriter *writer);
