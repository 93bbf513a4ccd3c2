/* From -XX:Name=value, and from older spellings such as -Xmx64m, to a row of the flag table. */
#pragma once

#include "vm/flags.h"

/* Whether the option is for flag_parser_apply, be it right or wrong. */
bool flag_parser_takes(const char *option);

bool flag_parser_apply(const char *option, FlagOrigin origin);
