/* Calls from Java into native code. Every JNI method has the same NativeFunction, which lays the frame's
 * slots out as C arguments and calls the method's function through libffi, in a safe region. */
#pragma once

#include "vm/jni/jni_support.h"

/* runtime_hooks.bind_native. */
bool jni_bind_native(Thread *thread, Method *method);

void jni_add_registration_functions(struct JNINativeInterface_ *table);
