/* Just enough of a class loader to answer the verifier: classes from the JDK's image, and from jars. */
#pragma once

#include "classfile/image.h"
#include "classfile/jar.h"
#include "classfile/parser.h"
#include "classfile/support/array.h"
#include "classfile/support/pointer_map.h"
#include "classfile/verifier.h"

typedef struct ClassLibrary {
    Image *image;
    ARRAY(Jar *) jars;
    PointerMap classes;             /* from a name to its ClassFile */
    ARRAY(const Symbol *) requests; /* what the last verification asked to have loaded */
    const ClassFile *current;
} ClassLibrary;

/* Of the JDK that JAVA_HOME names. It lasts as long as the program. */
ClassLibrary *class_library(void);

/* With every format check, and every version that is supported. */
ClassFile *parse_untrusted(const uint8_t *bytes, size_t length, ParseError *error);

/* NULL if there is no such class. */
const ClassFile *class_library_load(const Symbol *name);

VerifyResult class_library_verify(const ClassFile *file, char **message);
