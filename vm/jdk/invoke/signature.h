/* A method descriptor with its classes loaded, and java.lang.invoke.MethodType, which is the same in Java. */
#pragma once

#include "runtime/class.h"

enum { SIGNATURE_MAX_PARAMETERS = 256 };

typedef struct Signature {
    Class *result;
    int count;
    Class *parameters[SIGNATURE_MAX_PARAMETERS];
} Signature;

/* These load the classes as `from` sees them, and check that it may use them. They may collect and throw. */
Class *signature_load_type(Thread *thread, Class *from, const char *descriptor);
bool signature_load(Thread *thread, Class *from, const Symbol *descriptor, Signature *signature);

/* A MethodType for a method's descriptor, and a Class for a field's. */
Object *signature_type_object(Thread *thread, Class *from, const Symbol *descriptor);

/* The way back, from a MethodType or a Class. Never collects. */
const Symbol *signature_descriptor_of(const Object *type);
