#include "vm/jdk/invoke/conversion.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "runtime/library.h"

#include <stdio.h>
#include <string.h>

enum { NAME_BYTES = 64 };

typedef struct Primitive {
    char type;
    const char *box;
    const char *widens_to;
} Primitive;

static const Primitive primitives[] = {
    {'Z', "java/lang/Boolean", "Z"},    {'C', "java/lang/Character", "CIJFD"},
    {'B', "java/lang/Byte", "BSIJFD"},  {'S', "java/lang/Short", "SIJFD"},
    {'I', "java/lang/Integer", "IJFD"}, {'J', "java/lang/Long", "JFD"},
    {'F', "java/lang/Float", "FD"},     {'D', "java/lang/Double", "D"},
};

static const Primitive *primitive_of(char type)
{
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        if (primitives[i].type == type)
            return &primitives[i];
    }
    return NULL;
}

static const Primitive *primitive_in(const Class *box)
{
    for (size_t i = 0; i < COUNT_OF(primitives); i++) {
        if (symbol_equals(box->name, primitives[i].box))
            return &primitives[i];
    }
    return NULL;
}

static bool is_number(char type)
{
    return type != 'Z' && type != 'C';
}

const char *conversion_box_name(char type)
{
    return primitive_of(type)->box;
}

/* The rarer supertypes of a box are not listed: the library links those sites. */
static bool can_hold_box(const Class *class, const Primitive *primitive)
{
    return class == core_classes.object || primitive_in(class) == primitive ||
           (is_number(primitive->type) && class->name == SYMBOL("java/lang/Number"));
}

bool conversion_exists(Class *from, Class *to, bool is_strict)
{
    if (from->type == 'V' || to->type == 'V')
        return from == to;
    const Primitive *primitive = primitive_of(from->type);
    if (to->kind != CLASS_PRIMITIVE)
        return primitive ? can_hold_box(to, primitive) : !is_strict || class_is_subtype(from, to);
    if (!primitive)
        primitive = primitive_in(from);
    return primitive ? strchr(primitive->widens_to, to->type) != NULL : !is_strict;
}

static void emit_widening(ClassWriter *writer, char from, char to)
{
    if (from == to)
        return;
    if (to == 'J')
        class_writer_emit(writer, BYTECODE_I2L);
    else if (to == 'F')
        class_writer_emit(writer, from == 'J' ? BYTECODE_L2F : BYTECODE_I2F);
    else if (to == 'D')
        class_writer_emit(writer, from == 'J' ? BYTECODE_L2D : from == 'F' ? BYTECODE_F2D : BYTECODE_I2D);
}

void conversion_emit_box(ClassWriter *writer, char type)
{
    const Primitive *primitive = primitive_of(type);
    if (!primitive)
        return;
    char descriptor[NAME_BYTES];
    snprintf(descriptor, sizeof descriptor, "(%c)L%s;", type, primitive->box);
    class_writer_emit_invoke(writer, BYTECODE_INVOKESTATIC, primitive->box, "valueOf", descriptor, false);
}

static void emit_unboxing(ClassWriter *writer, const Class *from, char to)
{
    const Primitive *boxed = primitive_in(from);
    const char *owner = boxed ? boxed->box : is_number(to) ? "java/lang/Number" : conversion_box_name(to);
    if (!boxed)
        class_writer_emit_type(writer, BYTECODE_CHECKCAST, owner);
    char type = boxed ? boxed->type : to;
    char name[NAME_BYTES];
    snprintf(name, sizeof name, "%sValue", descriptor_primitive_name(type));
    const char descriptor[] = {'(', ')', type, '\0'};
    class_writer_emit_invoke(writer, BYTECODE_INVOKEVIRTUAL, owner, name, descriptor, false);
    emit_widening(writer, type, to);
}

void conversion_emit(ClassWriter *writer, Class *from, Class *to)
{
    if (from == to)
        return;
    if (from->kind == CLASS_PRIMITIVE && to->kind == CLASS_PRIMITIVE)
        emit_widening(writer, from->type, to->type);
    else if (from->kind == CLASS_PRIMITIVE)
        conversion_emit_box(writer, from->type);
    else if (to->kind == CLASS_PRIMITIVE)
        emit_unboxing(writer, from, to->type);
    else if (!class_is_subtype(from, to))
        class_writer_emit_type(writer, BYTECODE_CHECKCAST, to->name->text);
}
