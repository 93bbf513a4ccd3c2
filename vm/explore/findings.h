/* Warnings of races and of lock order. Each is given once, however many runs and processes find it. */
#pragma once

#include "classfile/support/buffer.h"

#include <stdbool.h>

/* From now on they are kept, in memory that forked processes share, rather than printed at once. */
void findings_collect(void);
/* Prints those that were kept, on standard error. */
void findings_print(void);

/* A finding is known by the keys of two places, in either order. True for the one caller that is to give
 * its text to finding_report(), which frees it. */
bool finding_claim(uint64_t first_place, uint64_t second_place, bool is_race);
void finding_report(Buffer *text);

/* The places of the races that this process has met, and of those found by any before findings_adopt(). */
bool findings_place_is_racy(uint64_t place);
bool findings_have_races(void);
void findings_adopt(void);
