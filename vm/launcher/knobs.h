/* Help with -XX:SyncKnobs. The synchronizer reads the text as JDK 8 did, skipping in silence what it does not
 * know; the launcher says what will be skipped. */
#pragma once

/* The right spelling of the knob that has this name in any case, or NULL. */
const char *knobs_find(const char *name);

void knobs_warn_of_idle(const char *text);
