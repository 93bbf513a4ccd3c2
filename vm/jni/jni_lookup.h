/* Finding the C function of a native method by its name, in the libraries of the method's class loader. */
#pragma once

#include "runtime/class.h"

void jni_lookup_initialize(const char *jdk_home);

/* May collect. NULL when it has thrown, which is an UnsatisfiedLinkError if there is no such function. */
void *jni_lookup(Thread *thread, const Method *method);
