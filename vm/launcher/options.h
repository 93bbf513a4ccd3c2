/* The second pass over a command line: what each option means for `launch` and `flags`. */
#pragma once

#include "vm/launcher/command_line.h"

/* Fills all of `flags`, and all of `launch` but the JDK and the advice. */
bool options_apply(const CommandLine *line);

/* Gives a property in `launch` this value, in place of any it had. */
void options_set_property(const char *key, const char *value);
