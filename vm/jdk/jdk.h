/* What the JDK's class library expects of a VM.
 *
 * On HotSpot most of the library's native methods are thin wrappers in libjava round the VM's JVM_*
 * functions. Here they are builtins (runtime/builtin.h), which skips JNI and libffi altogether. The few JVM_*
 * functions that the JDK's C code calls for its own purposes are in entry_points.c; the others only have to
 * exist for libjava to load, and are listed in absent_entry_points.c. */
#pragma once

/* After release_select(), and before any class is loaded. */
void jdk_initialize(void);
