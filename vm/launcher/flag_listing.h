/* The flag table, written out for people. */
#pragma once

#include <stdio.h>

#include "vm/flags.h"

/* How the flag is typed: "-XX:+TraceLocking", "-XX:ExploreRuns=N". A switch has the sign that changes it. */
const char *flag_listing_usage(const Flag *flag);

/* -XX:+PrintFlagsFinal: every flag's value, by name, in HotSpot's columns. */
void flag_listing_print_values(FILE *out);

/* --help-extra. The manual page, docs/flags.md and the shell's completion are made from this text. */
void flag_listing_print_help(FILE *out);
