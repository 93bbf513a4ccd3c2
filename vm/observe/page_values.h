/* The values that a page's steps refer to. viewer/trace.js gives their shapes.
 *
 * Most steps are much like earlier ones, so each distinct JSON value is written once, as a record of its own,
 * and is known from then on by its number. These return that number, after appending to `out` the records of
 * any values that are new. Number 0 stands for null. */
#pragma once

#include "vm/observe/step.h"

/* Empties `json`. */
int64_t page_value(Buffer *out, Buffer *json);

int64_t page_site(Buffer *out, const Site *site);
/* The bytecode of the site's method, and its source if that can be found. */
int64_t page_code(Buffer *out, const Site *site);
/* The frames and lock records of a thread that is the caller or is stopped, as the step leaves them. */
int64_t page_stack(Buffer *out, const Thread *thread, const Step *step);
