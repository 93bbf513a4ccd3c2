/* The java.lang.Class object of each class, which also holds its static fields. */
#pragma once

#include "runtime/class.h"

/* Where a mirror keeps its Class. */
extern uint32_t mirror_class_offset;

/* Lays out the class's static fields and sets class->mirror. May collect; false when thrown. A class that is
 * loaded before java.lang.Class itself gets its mirror from mirrors_initialize(). */
bool mirror_create(Thread *thread, Class *class, Handle protection_domain, Handle class_data);
void mirrors_initialize(Thread *thread);

/* The rest never collect. */

static inline Class *mirror_class(const Object *mirror)
{
    return OBJECT_FIELD(Class *const, mirror, mirror_class_offset);
}

static inline Object *class_mirror(const Class *class)
{
    return *class->mirror;
}

/* As Class.getModifiers() gives them: a member class's come from InnerClasses. */
int32_t class_modifiers(const Class *class);

/* The mirror's permanent place for what JDK 17 keeps in the VM and later releases keep in fields. */
Object *mirror_protection_domain(const Object *mirror);
Object *mirror_signers(const Object *mirror);
void mirror_set_signers(Object *mirror, Object *signers);
