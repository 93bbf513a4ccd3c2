/* A whole file, mapped read-only. */
#pragma once

#include "classfile/support/bytes.h"

#include <stdbool.h>

/* False, with errno set, unless the path is a regular file that can be read. An empty one has no bytes. */
bool mapped_file_open(const char *path, ByteSpan *contents);
void mapped_file_close(ByteSpan contents);
