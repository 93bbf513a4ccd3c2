/* Writes jars of one entry, in each of the forms that the reader knows. */
#pragma once

#include "classfile/support/buffer.h"

typedef enum JarForm {
    JAR_DEFLATED = 1 << 0,
    JAR_ZIP64 = 1 << 1,
    JAR_WITH_PREFIX = 1 << 2,
    JAR_WITH_COMMENT = 1 << 3,
    JAR_FORM_COUNT = 1 << 4,
} JarForm;

#define SAMPLE_MANIFEST "Manifest-Version: 1.0\r\nMain-Class: some.Ma\r\n in\r\n\r\nName: other\r\n"

/* The entry is SAMPLE_MANIFEST. Its directory says that it has `stated_length` bytes. */
Buffer sample_jar(unsigned form, uint32_t stated_length);
