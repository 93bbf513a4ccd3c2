/* Searching a class's supertypes for a method (JVMS 5.4.3.3 and 5.4.6). None of these collects or throws. */
#pragma once

#include "classfile/support/array.h"
#include "runtime/class.h"

typedef ARRAY(Method *) MethodList;

/* The nearest in the class or its superclasses that has none of the `excluded_flags`, or NULL. */
Method *method_lookup_in_classes(const Class *class, const Symbol *name, const Symbol *descriptor,
                                 uint16_t excluded_flags);

/* The maximally specific superinterface methods: those that no other one overrides. */
typedef struct InterfaceMethods {
    MethodList defaults;  /* the caller frees it */
    Method *any_abstract; /* or NULL */
} InterfaceMethods;

InterfaceMethods method_lookup_in_interfaces(const Class *class, const Symbol *name,
                                             const Symbol *descriptor);

/* The one default method among them, else any of them, else NULL. */
Method *method_lookup_inherited(const Class *class, const Symbol *name, const Symbol *descriptor);
