/* Finding the source of one of the program's classes, for the viewer. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/class.h"

/* Looks in -XX:SourcePath, beside a launched source file, on the class path, and in the usual folders under
 * the current one. Fills the empty `contents` with the file's bytes, in whatever encoding they are. */
bool source_file_read(Buffer *contents, const Class *class);
