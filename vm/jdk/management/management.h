/* java.lang.management and com.sun.management: what the platform MXBeans ask of the VM.
 *
 * As elsewhere in vm/jdk, the native methods are builtins. Only the operating system's bean runs the JDK's
 * own C code, which needs nothing from the VM. */
#pragma once

/* Before any class is loaded. */
void management_register(void);
