/* JNI repeats its functions for each type. These lists, and two conversions, let each be written once. */
#pragma once

#include "vm/jni/jni_support.h"

/* The name in a function's name, the C type, the member of jvalue, and the descriptor's letter. */
#define JNI_PRIMITIVE_TYPES(TYPE)                                                                            \
    TYPE(Boolean, jboolean, z, 'Z')                                                                          \
    TYPE(Byte, jbyte, b, 'B')                                                                                \
    TYPE(Char, jchar, c, 'C')                                                                                \
    TYPE(Short, jshort, s, 'S')                                                                              \
    TYPE(Int, jint, i, 'I')                                                                                  \
    TYPE(Long, jlong, j, 'J')                                                                                \
    TYPE(Float, jfloat, f, 'F')                                                                              \
    TYPE(Double, jdouble, d, 'D')

#define JNI_VALUE_TYPES(TYPE) JNI_PRIMITIVE_TYPES(TYPE) TYPE(Object, jobject, l, 'L')

static inline Value jni_value_from_native(char type, jvalue value)
{
    switch (type) {
    case 'V': return NO_VALUE;
    case 'Z': return int_value(value.z != 0);
    case 'B': return int_value(value.b);
    case 'C': return int_value(value.c);
    case 'S': return int_value(value.s);
    case 'I': return int_value(value.i);
    case 'J': return long_value(value.j);
    case 'F': return float_value(value.f);
    case 'D': return double_value(value.d);
    default: return object_value(jni_object(value.l));
    }
}

/* An object gets a local reference. */
static inline jvalue jni_value_to_native(Thread *thread, char type, Value value)
{
    jvalue result = {.j = 0};
    switch (type) {
    case 'V': break;
    case 'Z': result.z = (jboolean)value.i; break;
    case 'B': result.b = (jbyte)value.i; break;
    case 'C': result.c = (jchar)value.i; break;
    case 'S': result.s = (jshort)value.i; break;
    case 'I': result.i = value.i; break;
    case 'J': result.j = value.j; break;
    case 'F': result.f = value.f; break;
    case 'D': result.d = value.d; break;
    default: result.l = jni_local(thread, value.object);
    }
    return result;
}
