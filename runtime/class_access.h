/* Who may use a class or a member (JVMS 5.4.4). All may collect; false means thrown. */
#pragma once

#include "classfile/support/buffer.h"
#include "runtime/class.h"

typedef enum ClassAccess {
    ACCESS_GRANTED,
    ACCESS_NOT_PUBLIC,
    ACCESS_NOT_READ,     /* the user's module does not read the class's */
    ACCESS_NOT_EXPORTED, /* the class's module does not export its package to the user's */
} ClassAccess;

/* Never collects. */
ClassAccess class_access(const Class *from, const Class *class);

/* Says why a module stands in the way. */
void class_access_explain(Thread *thread, Buffer *out, Class *from, Class *class, ClassAccess refusal);

bool class_access_check(Thread *thread, Class *from, Class *class);

/* `named` is the class through which the member was found. */
bool class_access_check_field(Thread *thread, Class *from, Class *named, const Field *field);
bool class_access_check_method(Thread *thread, Class *from, Class *named, const Method *method);
