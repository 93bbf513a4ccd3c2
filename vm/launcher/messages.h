/* What the launcher says about a command line. Where `java` has words for a mistake they come first, so that
 * a search for them finds the usual answers; the cause and the remedy follow.
 *
 * A launcher function that returns false has said why. */
#pragma once

#include <stdbool.h>
#include <stdio.h>

/* Where messages go; standard error when NULL. */
extern FILE *launcher_message_stream;

/* Prints the text and a newline, with control characters made visible. */
void launcher_say(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* The same, marked as a warning; silent under -XX:-PrintWarnings. */
void launcher_warn(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* For `return launcher_refuse(...)`. */
#define launcher_refuse(...) (launcher_say(__VA_ARGS__), false)
