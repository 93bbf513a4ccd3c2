/* Text as people save and type it, brought into the encoding in which the JDK reads arguments and file names:
 * the locale's. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* The locale's encoding, where the C locale's ASCII counts as UTF-8 (see encoding_leave_ascii_locale). */
const char *encoding_of_locale(void);

/* In the C locale the JDK turns each byte past ASCII into a question mark, and so finds no file with such a
 * name. This moves the process, and the children it starts, to C.UTF-8; any other locale stays. */
void encoding_leave_ascii_locale(void);

/* The encoding that a file's first bytes reveal, or NULL. `*mark_bytes` is its byte-order mark's length. */
const char *encoding_detect(const char *bytes, size_t length, size_t *mark_bytes);

/* The text in the locale's encoding, with `*length` updated; NULL if it is not valid in `encoding` or cannot
 * be written in the locale's. */
char *encoding_convert(const char *bytes, size_t *length, const char *encoding);
