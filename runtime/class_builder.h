/* From a parsed file whose supertypes are loaded to a Class that nobody else knows of yet. */
#pragma once

#include "runtime/class_layout.h"

/* `draft` has the class's file, name, loader, direct supertypes and the flags that say where it came from.
 * It is checked before anything is made, since what is made is never freed. May collect; NULL when thrown. */
Class *class_build(Thread *thread, Class *draft, LayoutStyle style);
