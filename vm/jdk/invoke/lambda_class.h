/* Writes a lambda's class. Reflection and serialization find in it what the library would have put there:
 *
 *     final class Host$$Lambda implements Function {
 *         private final int arg$1;
 *         private Host$$Lambda(int captured) { arg$1 = captured; }
 *         public Object apply(Object text) { return Host.lambda$main$0(arg$1, (String) text); }
 *     } */
#pragma once

#include "classfile/support/array.h"
#include "vm/jdk/invoke/direct_site.h"
#include "vm/jdk/invoke/signature.h"

/* One form of the interface's method, such as (Object)Object or (String)Integer. */
typedef struct LambdaType {
    const Symbol *descriptor;
    Signature signature;
} LambdaType;

typedef struct Lambda {
    const DynamicSite *site;    /* its name is that of the interface's method */
    Signature factory;          /* from the captured values to the interface */
    LambdaType dynamic;         /* the interface's method, with this use's type arguments filled in */
    ARRAY(LambdaType) declared; /* the same method as declared, then its bridges */
    ARRAY(Class *) interfaces;
    bool is_serializable;

    /* What the method calls. Its signature has the receiver first, and a constructor's has a result. */
    MethodHandleKind kind;
    MemberReference target;
    Signature implementation;
} Lambda;

/* As nestmate_finish(). The class's fields are the captured values, in order. */
Class *lambda_class_define(Thread *thread, const Lambda *lambda);
