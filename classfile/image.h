/* The JDK's lib/modules: every class and resource of the JDK in one "jimage" file, with a perfect hash
 * table over names such as /java.base/java/lang/String.class. It is mapped, and read in place.
 * Any thread may use an open image. What it returns lives until image_close. */
#pragma once

#include "classfile/support/bytes.h"

#include <stdbool.h>

typedef struct Image Image;

/* On failure returns NULL, with the reason (a constant string) in *problem. */
Image *image_open(const char *path, const char **problem);
void image_close(Image *image);

/* The module that has the package (java/lang, with slashes, `length` bytes of it), or NULL. */
const char *image_package_module(const Image *image, const char *package, size_t length);

/* A resource such as ("java.base", "java/lang/String.class"), expanded if jlink compressed it.
 * The bytes are NULL if there is none. */
ByteSpan image_find_resource(Image *image, const char *module, const char *name);

/* A class such as java/lang/String, from whichever module has its package. `module` may be NULL. */
ByteSpan image_find_class(Image *image, const char *class_name, const char **module);

/* Calls `visit` with every class but the module-infos, in no particular order. */
void image_each_class(Image *image, void (*visit)(void *context, const char *class_name), void *context);
