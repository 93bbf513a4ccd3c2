/* From a parsed command line to a finished program. */
#pragma once

#include "runtime/value.h"

/* Boots the class library, runs the main class, and ends the process; returns a status only if it cannot. */
int boot_run(void);
