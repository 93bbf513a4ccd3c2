/* A new class's place among its supertypes: whether it may have it (JVMS 5.3.5), and the tables with which
 * class_is_subtype() answers quickly. */
#pragma once

#include "classfile/constant_pool.h"
#include "runtime/class.h"

/* For a class that has its file, package and direct supertypes. May collect; false when thrown. */
bool class_hierarchy_check(Thread *thread, Class *class);

/* Fills in the display and the list of all interfaces. The class is at its final address. */
void class_hierarchy_build(Class *class);

/* Whether a list of Class constants in `lister` names the class. */
bool class_is_listed(const Class *class, const Class *lister, IndexList list);
