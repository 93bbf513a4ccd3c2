/* Methods of the JDK's library that the VM implements itself, in tables by class. A builtin takes precedence
 * over the method's bytecode and over a JNI library. An entry that this release's class lacks is not used. */
#pragma once

#include "runtime/class.h"

typedef struct Builtin {
    const char *name;
    const char *descriptor;  /* NULL matches every method of that name */
    NativeFunction function; /* NULL leaves the bytecode, or the JNI function, in place */
    LeafFunction leaf;       /* or NULL */
} Builtin;

/* The table ends with a NULL name. Only before the first class is loaded; a class may have several. */
void builtins_register(const char *class_name, const Builtin *table);

/* Sets `native` and `leaf` in the methods of a class that the boot loader has just defined. */
void builtins_attach(Class *class);
