/* `syncvm Demo.java`: compile the file into a temporary folder, and turn `launch` into a launch of its class.
 *
 * The compiler runs in a child, on the JDK's own `java`. That is quicker than interpreting it, and keeps its
 * locks out of the trace. */
#pragma once

#include "vm/launcher/command_line.h"

enum { SOURCE_FILE_LIMIT_MB = 16 };

/* With `may_change_jdk`, a file that launch.jdk cannot compile is tried on the newest JDK installed. */
bool source_launch_compile(const CommandLine *line, bool may_change_jdk);
