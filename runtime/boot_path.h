/* Where the boot loader finds a class's bytes: in the JDK's image if one of its modules has the package, else
 * along -Xbootclasspath/a. Never collects. */
#pragma once

#include "classfile/image.h"
#include "classfile/symbol.h"

typedef struct BootClassBytes {
    ByteSpan contents;  /* no bytes if there is no such class */
    const char *source; /* good for ever */
    bool is_from_image; /* else the caller frees the bytes */
} BootClassBytes;

/* `append_path` may be NULL. */
void boot_path_initialize(Image *image, const char *append_path);

/* Takes one --patch-module option, MODULE=PATH, whose classes come before the image's. Before any is loaded.
 */
void boot_path_patch(const char *option);

BootClassBytes boot_path_find(const Symbol *class_name);
