/* Methods and the virtual table (JVMS 5.4.5).
 *
 * A class starts with a copy of its superclass's table. Each of its methods takes over every slot whose
 * method it overrides, and gets a new slot if its own overriders need one. Methods of interfaces have no
 * slot: see class_select_method(). */
#pragma once

#include "runtime/class.h"

/* Fills in a Method from its name, descriptor and flags, as one that is called directly. */
void method_initialize(Method *method, Class *holder, const Symbol *name, const Symbol *descriptor,
                       uint16_t flags);

/* Whether a method with these flags can override, or be overridden. */
static inline bool method_is_virtual(const Symbol *name, uint16_t flags)
{
    return !(flags & (ACC_STATIC | ACC_PRIVATE)) && name->text[0] != '<';
}

/* No fewer slots than the table of a class with this file and superclass will have. */
uint32_t class_vtable_capacity(const ClassFile *file, const Class *super);

/* Fills class->methods and class->vtable, for which there is room. */
void class_vtable_build(Class *class);
