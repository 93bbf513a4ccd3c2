/* Which method a call runs, given its receiver's class (JVMS 5.4.6). All may collect; NULL means thrown. */
#pragma once

#include "runtime/class.h"

/* The method that a virtual or interface call of `declared` runs on an instance of `receiver`. Throws
 * AbstractMethodError, IncompatibleClassChangeError or IllegalAccessError where there is none. */
Method *class_select_method(Thread *thread, Class *receiver, Method *declared);

/* The method that invokespecial runs for `declared` when it starts its search in `class`. */
Method *class_select_special(Thread *thread, Class *class, Method *declared);

/* `selected` may be NULL. */
void throw_abstract_method(Thread *thread, Class *receiver, Method *declared, Method *selected);
