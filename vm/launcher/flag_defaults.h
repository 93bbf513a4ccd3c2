/* The last word on the flags, once all options are read: the defaults that depend on the era, on the machine
 * or on another flag, and the settings that contradict each other. */
#pragma once

#include <stdbool.h>

bool flag_defaults_settle(void);
