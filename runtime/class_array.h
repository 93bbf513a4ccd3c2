/* The classes that no file defines: arrays and primitives (JVMS 5.3.3). */
#pragma once

#include "runtime/class.h"

/* May collect; NULL when thrown. */
Class *class_array_of(Thread *thread, Class *component);

/* By descriptor letter, 'V' too; NULL for any other letter. These two never collect. */
Class *class_primitive(char type);
Class *class_primitive_array(char type);

/* Makes the primitives and their arrays, once the core classes are loaded. */
void class_primitives_initialize(Thread *thread);
