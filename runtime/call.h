/* Calling Java from C. The method runs as given: initialize its class and select an override first.
 * Afterwards thread->exception says whether it threw. */
#pragma once

#include "runtime/class.h"

#include <stdarg.h>

/* Arguments as slots, receiver first. They are copied before anything can collect. */
Value call_with_slots(Thread *thread, Method *method, const Value *arguments);

/* Arguments as the descriptor says, with a Handle for each object. `receiver` is ignored if it is static. */
Value call_with_list(Thread *thread, Method *method, Handle receiver, va_list arguments);

/* The same, with the receiver (if there is one) as the first argument. */
Value call(Thread *thread, Method *method, ...);

/* Integer.valueOf and its kin, by descriptor letter; a reference is returned as it is. */
Object *value_box(Thread *thread, char type, Value value);
/* The letter of the primitive in a box, or 0 if the object is no box. Never collects. */
char value_unbox(const Object *box, Value *value);
