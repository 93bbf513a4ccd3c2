/* Field and method descriptors (JVMS 4.3), which must be well formed: names.h can tell.
 *
 *     DescriptorType type;
 *     for (const char *cursor = descriptor->text + 1; descriptor_next_argument(&cursor, &type);)
 *         ... */
#pragma once

#include "classfile/support/buffer.h"
#include "classfile/symbol.h"

/* One type in a descriptor: `I`, `Ljava/lang/String;` or `[[J`. */
typedef struct DescriptorType {
    const char *text;
    uint32_t length;
    char kind; /* one of BCDFIJSZV, or 'L' for every reference, arrays too */
} DescriptorType;

/* The type that starts at `text`. */
DescriptorType descriptor_type_at(const char *text);

/* Reads the argument at *cursor and steps over it. False at the closing parenthesis. */
bool descriptor_next_argument(const char **cursor, DescriptorType *type);

DescriptorType descriptor_return_type(const Symbol *descriptor);

/* Neither counts a receiver. A long or double is one argument in two slots. */
int descriptor_argument_count(const Symbol *descriptor);
int descriptor_argument_slots(const Symbol *descriptor);

/* The slots taken by a value whose descriptor starts with `kind`. */
static inline int descriptor_kind_slots(char kind)
{
    return kind == 'J' || kind == 'D' ? 2 : kind != 'V';
}

/* "int" for 'I' and so on, "void" included; NULL for anything else. */
const char *descriptor_primitive_name(char kind);

/* A reference type's name as a Class constant has it: java/lang/String, or [[J. */
const Symbol *descriptor_class_name(DescriptorType type);

/* The rest write names for people. */

/* java.lang.String, or [Ljava.lang.String; as Class.getName has it. */
void descriptor_print_class_name(Buffer *out, const Symbol *class_name);
/* int, java.lang.String[] */
void descriptor_print_type(Buffer *out, DescriptorType type);
/* int, long[] (no parentheses) */
void descriptor_print_arguments(Buffer *out, const Symbol *descriptor);
/* int java.lang.String.indexOf(int); class_name may be NULL. */
void descriptor_print_method(Buffer *out, const Symbol *class_name, const Symbol *name,
                             const Symbol *descriptor);
