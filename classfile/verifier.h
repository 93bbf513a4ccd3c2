/* The bytecode verifier (JVMS 4.9 and 4.10). The interpreter checks nothing that is checked here.
 *
 * Classes from version 50 on carry stack maps, and are checked against them in one pass. Older ones, and
 * those of version 50 that fail, have their types inferred. Beyond the specification, a subroutine must
 * return with the stack as high as it was before the jsr, and with references in the same slots; and a stack
 * map may not put `top` on the stack. So each stack slot is known to hold a reference or not, wherever code
 * can run.
 *
 * As the specification has it, any object passes for any interface: calls must check their receiver. */
#pragma once

#include "classfile/class_file.h"

/* A class that needs more is rejected. A step is about one type compared or copied. */
enum {
    VERIFIER_MAX_STEPS = 250000000, /* for a class */
    VERIFIER_MAX_BYTES = 128 << 20, /* for a method */
    VERIFIER_MAX_SUBROUTINE_DEPTH = 32,
};

/* A loaded class, as the caller knows it. */
typedef const void *VerifierClass;

/* The verifier's questions about other classes. It asks for a class only where HotSpot would load it. */
typedef struct VerifierHierarchy {
    void *context;
    /* The class being verified. Its superclasses are loaded. */
    VerifierClass current;
    /* Loads a class (never an array) through the current class's loader. May run Java code.
     * NULL means that it failed, and that the caller has an exception pending. */
    VerifierClass (*load)(void *context, const Symbol *name);
    /* NULL for java.lang.Object. */
    VerifierClass (*superclass)(void *context, VerifierClass loaded);
    const ClassFile *(*class_file)(void *context, VerifierClass loaded);
    /* Whether the class has the loader and package of the current class. */
    bool (*in_current_package)(void *context, VerifierClass loaded);
} VerifierHierarchy;

typedef enum VerifyResult {
    VERIFY_OK,
    VERIFY_REJECTED,    /* throw VerifyError */
    VERIFY_MALFORMED,   /* throw ClassFormatError: a damaged stack map, handler or local variable table */
    VERIFY_LOAD_FAILED, /* `load` returned NULL: its exception stands */
} VerifyResult;

/* For VERIFY_REJECTED and VERIFY_MALFORMED, *message is the exception's text, which the caller frees.
 * Otherwise it is NULL. */
VerifyResult verify_class(const ClassFile *file, const VerifierHierarchy *hierarchy, char **message);
