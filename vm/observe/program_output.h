/* Seeing what the program writes to standard output and error, by standing in front of FileOutputStream's
 * native methods. What goes by other ways (channels, child processes, C code) is not seen. */
#pragma once

#include <stddef.h>
#include <stdint.h>

/* Called just before the write, on the writing thread. Must not collect. */
typedef void (*OutputListener)(int descriptor, const uint8_t *bytes, size_t length);

/* Call once runtime_hooks.bind_native is set, before anything is written. */
void program_output_listen(OutputListener listener);
