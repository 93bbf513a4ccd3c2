/* The answers to --help and -version. */
#pragma once

#include <stdio.h>

void usage_print_help(FILE *out);

/* Of launch.jdk and of syncvm. Scripts read the first line, so it is java's own: with the word "version" and
 * quotes on standard error (-version), without them on standard output (--version). */
void usage_print_version(FILE *out);
void usage_print_full_version(FILE *out);
