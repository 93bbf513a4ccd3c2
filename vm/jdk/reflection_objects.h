/* The objects of java.lang.reflect, from and to the VM's own Method and Field.
 *
 * Such an object names its member by `clazz` and `slot`, which is the index in the class's array. */
#pragma once

#include "classfile/attributes.h"
#include "runtime/class.h"

#define REFLECT(name) "java/lang/reflect/" name

/* These may collect and throw, since they load every class that the member's descriptor names. */

Object *reflection_new_executable(Thread *thread, Method *method); /* a Method; for <init>, a Constructor */
Object *reflection_new_field(Thread *thread, Field *field);
Object *reflection_new_record_component(Thread *thread, Class *record, RecordComponent component);

/* An attribute's contents as a byte[], or null if the list has none of that kind. */
Object *reflection_attribute_bytes(Thread *thread, const Class *class, AttributeList list,
                                   AttributeKind kind);

/* The rest never collect. */

Method *reflection_method_of(const Object *executable);
Field *reflection_field_of(const Object *field);
Object *reflection_parameter_types(const Object *executable);

bool reflection_is_record(const Class *class);
/* Whether the field is final, and not even setAccessible(true) lets it be written. */
bool reflection_is_trusted_final(const Field *field);
