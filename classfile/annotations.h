/* The little that the VM reads of annotations (JVMS 4.7.16). Reflection decodes them in Java, and reports
 * malformed ones only then, so here damage just ends the reading. */
#pragma once

#include "classfile/class_file.h"

enum { ANNOTATIONS_MAX_DEPTH = 256 };

/* The VM_ANNOTATION_ bits in a RuntimeVisibleAnnotations attribute, which may be absent. */
uint16_t annotations_for_vm(const ClassFile *file, ByteSpan contents);

typedef enum AnnotationsLayout {
    ANNOTATIONS_OF_DECLARATION,
    ANNOTATIONS_OF_PARAMETERS,
    ANNOTATIONS_DEFAULT_VALUE,
} AnnotationsLayout;

/* Whether arrays and annotations lie more than ANNOTATIONS_MAX_DEPTH within each other. */
bool annotations_nest_too_deeply(ByteSpan contents, AnnotationsLayout layout);
