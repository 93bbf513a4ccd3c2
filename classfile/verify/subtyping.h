/* How types relate. Each question may load classes, and is answered from the names alone where it can be. */
#pragma once

#include "classfile/constant_pool.h"
#include "classfile/verify/state.h"

/* Whether a value of type `from` may be used as a `to` (JVMS 4.10.1.2). */
bool subtyping_is_assignable(Verifier *verifier, Type from, Type to);

/* The narrowest type that both may be used as: top if there is no other. */
Type subtyping_merge(Verifier *verifier, Type left, Type right);

/* A protected member that a superclass in another package declares may be used only on objects of the
 * current class (JVMS 4.10.1.8). */
bool subtyping_allows_protected_access(Verifier *verifier, MemberReference member, Type receiver);

/* The flags of the field or method that a class itself declares, or -1. */
int subtyping_declared_flags(Verifier *verifier, const ClassFile *file, MemberReference member);
