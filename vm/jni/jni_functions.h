/* The JNIEnv table is put together from these parts, a file each. */
#pragma once

#include "runtime/exception.h"
#include "vm/jni/jni_support.h"

#include <string.h>

void jni_add_array_functions(struct JNINativeInterface_ *table);
void jni_add_call_functions(struct JNINativeInterface_ *table);
void jni_add_class_functions(struct JNINativeInterface_ *table);
void jni_add_exception_functions(struct JNINativeInterface_ *table);
void jni_add_field_functions(struct JNINativeInterface_ *table);
void jni_add_string_functions(struct JNINativeInterface_ *table);

/* Newer than JDK 17's table. */
jlong jni_get_string_utf_length_as_long(JNIEnv *env, jstring string);

/* An instance of an initialized class on which no constructor has run. May collect; NULL when thrown. */
Object *jni_allocate_instance(Thread *thread, Class *class);

/* False, with a NullPointerException, if the reference is null. */
static inline bool jni_require(Thread *thread, jobject reference)
{
    if (jni_object(reference))
        return true;
    throw_null_pointer(thread);
    return false;
}

/* NULL if no class has ever used the text, which then names no member. */
static inline const Symbol *jni_known_symbol(const char *text)
{
    return symbol_find(text, strlen(text));
}

static inline void jni_report_copy(jboolean *is_copy, bool value)
{
    if (is_copy)
        *is_copy = value;
}
