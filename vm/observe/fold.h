/* Folding a loop's lines into a count.
 *
 * Once the last few lines have been seen twice running, further repeats of them are held back. If the loop
 * soon ends they are let go as they were; if not, whole rounds are dropped and counted. */
#pragma once

#include "classfile/support/buffer.h"

#include <stdbool.h>

enum { FOLD_MAX_PERIOD = 32 };

/* All zero is a new one. */
typedef struct Fold {
    const void *keys[FOLD_MAX_PERIOD]; /* of the latest lines, as a ring */
    size_t line_count;
    size_t runs[FOLD_MAX_PERIOD + 1]; /* runs[p]: how many lines in a row have equalled the one p before */

    size_t period; /* of the loop being folded, or 0 */
    Buffer held;
    size_t held_lines;
    size_t repeats; /* rounds dropped */
} Fold;

/* Lines with equal keys say the same. Appends to `out` whatever is to be shown now. */
void fold_add(Fold *fold, Buffer *out, const Buffer *line, const void *key);
/* Appends the count so far, if there is one. */
void fold_report(Fold *fold, Buffer *out);
/* Appends that and the lines held back. */
void fold_settle(Fold *fold, Buffer *out);
