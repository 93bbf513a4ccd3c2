/* What can be learnt about the program in `launch` before there is a VM to load it. */
#pragma once

#include "vm/launcher/jdk_finder.h"

/* For -jar: refuses a jar that cannot be opened, in java's words. */
bool main_class_check_jar(void);

/* The release that the main class was compiled for; no needs if it cannot be found. */
JdkNeeds main_class_needs(void);

/* If what was given as the main class is really a file, the command that would run it; else NULL. */
const char *main_class_advice(void);
