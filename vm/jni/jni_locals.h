/* Local references are the thread's handles, in frames: one for each native call and each PushLocalFrame. A
 * frame hands its deleted references out again, so a loop that deletes what it makes needs no more room. */
#pragma once

#include "vm/jni/jni_support.h"

/* Opens the frame of a native call or of an attached thread. The result is for jni_locals_close(). */
size_t jni_locals_open(Thread *thread);
/* Closes that frame, and any that native code left open inside it. */
void jni_locals_close(Thread *thread, size_t depth);
void jni_locals_free(Thread *thread);

void jni_add_reference_functions(struct JNINativeInterface_ *table);
