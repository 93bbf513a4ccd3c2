/* What the verifier knows of one stack slot or local, in one word, so that equal types are equal words.
 * A class or array is the address of its name. Every other type is odd: a kind, and perhaps a bci. */
#pragma once

#include "classfile/descriptor.h"

typedef uintptr_t Type;

enum {
    TYPE_TOP = 0x01, /* nothing usable */
    TYPE_INT = 0x03,
    TYPE_FLOAT = 0x05,
    TYPE_LONG = 0x07,
    TYPE_DOUBLE = 0x09,
    TYPE_SECOND_HALF = 0x0b, /* the slot after a long or double */
    TYPE_NULL = 0x0d,
    TYPE_UNINITIALIZED_THIS = 0x0f,
    TYPE_UNINITIALIZED = 0x11,  /* with the bci of its `new` */
    TYPE_RETURN_ADDRESS = 0x13, /* with the bci at which its subroutine starts */
};

static inline Type type_at_bci(Type kind, uint32_t bci)
{
    return kind | (Type)bci << 8;
}
static inline bool type_has_kind(Type type, Type kind)
{
    return (type & 0xff) == kind;
}
static inline uint32_t type_bci(Type type)
{
    return type >> 8;
}

static inline Type type_named(const Symbol *name)
{
    return (Type)name;
}
static inline bool type_is_named(Type type)
{
    return !(type & 1);
}
static inline const Symbol *type_name(Type type)
{
    return (const Symbol *)type;
}

static inline bool type_is_array(Type type)
{
    return type_is_named(type) && type_name(type)->text[0] == '[';
}
static inline bool type_is_wide(Type type)
{
    return type == TYPE_LONG || type == TYPE_DOUBLE;
}
static inline bool type_is_uninitialized(Type type)
{
    return type == TYPE_UNINITIALIZED_THIS || type_has_kind(type, TYPE_UNINITIALIZED);
}
static inline bool type_is_reference(Type type)
{
    return type_is_named(type) || type == TYPE_NULL || type_is_uninitialized(type);
}

Type type_object(void);
Type type_throwable(void);

/* For a descriptor's first character, other than V. Every reference gives java/lang/Object. */
Type type_of_kind(char kind);
Type type_of_descriptor(DescriptorType descriptor);

/* The number of [ that a name starts with. */
size_t type_dimensions(Type named);

/* An array type with `dimensions` taken off, or a class or array type with that many added. */
Type type_element(Type array, size_t dimensions);
Type type_array_of(Type named, size_t dimensions);

void type_print(Buffer *out, Type type);
