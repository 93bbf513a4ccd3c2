/* Where fields lie, as on JDK 8.
 *
 * A class's own fields follow its superclass's, largest first and references last. If the 8-byte fields must
 * skip four bytes to be aligned, smaller fields move into that gap:
 *
 *     class Point { long id; int x, y; Object tag; }
 *
 *     0            8       12   16           24   28    32
 *     | mark word  | class | x  | id         | y  | tag |
 *
 * Static fields follow the java.lang.Class object of their class, references first. */
#pragma once

#include "runtime/class.h"

typedef struct LayoutStyle {
    bool fills_gap;       /* -XX:CompactFields */
    int allocation_style; /* -XX:FieldsAllocationStyle */
} LayoutStyle;

/* Makes the Fields of a class that has its file and superclass, and places those of its instances. */
void class_layout_instance(Class *class, LayoutStyle style);

/* Places the static fields from `start` on, and sets the mirror's size. */
void class_layout_statics(Class *class, uint32_t start);
