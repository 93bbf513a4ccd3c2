#include "vm/observe/fold.h"

/* A loop of a few turns is easier to read than a count. */
enum { MIN_REPEATED_LINES = 4, MIN_DROPPED_LINES = 16 };

static void remember(Fold *fold, const void *key)
{
    for (size_t period = 1; period <= FOLD_MAX_PERIOD; period++) {
        bool is_repeat = fold->keys[(fold->line_count - period) % FOLD_MAX_PERIOD] == key;
        fold->runs[period] = is_repeat ? fold->runs[period] + 1 : 0;
    }
    fold->keys[fold->line_count++ % FOLD_MAX_PERIOD] = key;
}

/* The loop that has gone on longest: an outer one rather than one inside it. */
static size_t find_period(const Fold *fold)
{
    size_t best = 0;
    for (size_t period = 1; period <= FOLD_MAX_PERIOD; period++) {
        size_t run = fold->runs[period];
        if (run >= period && run >= MIN_REPEATED_LINES && run > fold->runs[best])
            best = period;
    }
    return best;
}

void fold_report(Fold *fold, Buffer *out)
{
    if (fold->repeats > 0) {
        if (fold->period == 1)
            buffer_printf(out, "%9s the last step repeats", "...");
        else
            buffer_printf(out, "%9s the last %zu steps repeat", "...", fold->period);
        buffer_printf(out, " %zu more time%s\n", fold->repeats, fold->repeats == 1 ? "" : "s");
    }
    fold->repeats = 0;
}

void fold_settle(Fold *fold, Buffer *out)
{
    fold_report(fold, out);
    buffer_append(out, fold->held.data, fold->held.length);
    buffer_truncate(&fold->held, 0);
    fold->held_lines = 0;
}

static void hold_back(Fold *fold, const Buffer *line)
{
    buffer_append(&fold->held, line->data, line->length);
    fold->held_lines++;
    if (fold->held_lines % fold->period == 0 &&
        (fold->repeats > 0 || fold->held_lines >= MIN_DROPPED_LINES)) {
        fold->repeats += fold->held_lines / fold->period;
        fold->held_lines = 0;
        buffer_truncate(&fold->held, 0);
    }
}

void fold_add(Fold *fold, Buffer *out, const Buffer *line, const void *key)
{
    remember(fold, key);
    if (fold->runs[fold->period] > 0) {
        hold_back(fold, line);
        return;
    }
    fold_settle(fold, out);
    buffer_append(out, line->data, line->length);
    fold->period = find_period(fold);
}
