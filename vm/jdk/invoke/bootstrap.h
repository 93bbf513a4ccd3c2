/* Linking as JVMS 5.4.3.5 and 5.4.3.6 describe it, by calls up into java.lang.invoke.MethodHandleNatives.
 * All of these may collect and throw, and leave handles behind. */
#pragma once

#include "runtime/hooks.h"

/* Runs the bootstrap method of an InvokeDynamic entry. */
bool bootstrap_link_dynamic(Thread *thread, Class *from, uint16_t index, LinkedCall *call);

/* For a Methodref to MethodHandle.invoke or invokeExact, or to an access mode of VarHandle. */
bool bootstrap_link_polymorphic(Thread *thread, Class *from, uint16_t index, LinkedCall *call);

/* For a MethodType, MethodHandle or Dynamic entry. */
Object *bootstrap_make_constant(Thread *thread, Class *from, uint16_t index);
