/* The two ways in which arguments come as one text: an @file and an environment variable. */
#pragma once

#include "vm/launch.h"

enum { ARGUMENT_FILE_LIMIT_MB = 4 };

/* Adds the file's arguments to `words`. The rules are java's: white space separates and # starts a comment,
 * but not inside quotes, where a backslash escapes or continues a line. Unlike java, it honours a byte-order
 * mark and UTF-16, and refuses an argument that is not text in the locale's encoding. */
bool argument_file_read(const char *path, StringList *words);

/* The same for a file's contents; `path` is for messages. */
bool argument_file_split(const char *path, const char *bytes, size_t length, StringList *words);

/* Splits a variable's value at white space outside quotes. Returns false, in silence, on an open quote. */
bool argument_variable_split(const char *value, StringList *words);
