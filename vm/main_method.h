/* Finding and calling the program's main method. The library's LauncherHelper does the finding, so the rules
 * and the messages are those of `java`. */
#pragma once

#include "runtime/class.h"

/* NULL when thrown. For the usual mistakes LauncherHelper prints a message and exits. */
Class *main_class_load(Thread *thread);

/* Initializes the class and calls its main with the program's arguments. What it throws is left pending. */
void main_method_call(Thread *thread, Class *main_class);
