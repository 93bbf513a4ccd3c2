/* The Java Native Interface, as the rest of the VM sees it.
 *
 * Native code runs in a safe region, where objects move at any time. A function that it calls, from the
 * JNIEnv table or one of the JVM_* family, enters the VM for its own length:
 *
 *     Thread *thread JNI_SCOPE = jni_enter(env);
 *     return jni_local(thread, class_mirror(object_class(jni_object(instance))));
 *
 * A jobject is a Handle, a jmethodID is a Method *, and a jfieldID is a Field *. */
#pragma once

#include "runtime/handle.h"
#include "runtime/mirror.h"
#include "runtime/safepoint.h"

#include <jni.h>

/* Before any class is loaded: fills in JNI's part of runtime_hooks. The JDK's libjava opens on first need. */
void jni_initialize(const char *jdk_home);

/* java.lang.reflect lies above this folder, and fills this in. Those that make an object may throw. */
typedef struct JniReflection {
    Object *(*reflect_method)(Thread *thread, Method *method); /* a Method, or for <init> a Constructor */
    Object *(*reflect_field)(Thread *thread, Field *field);
    Method *(*method_of)(const Object *executable);
    Field *(*field_of)(const Object *field);
} JniReflection;

extern JniReflection jni_reflection;

bool jni_version_is_supported(jint version);

JNIEnv *jni_environment(Thread *thread);

static inline Thread *jni_thread(JNIEnv *env)
{
    return (Thread *)((char *)env - offsetof(Thread, jni_functions));
}

/* Only from native code: scopes do not nest. Waits for a safepoint in progress. */
static inline Thread *jni_enter(JNIEnv *env)
{
    Thread *thread = jni_thread(env);
    safe_region_leave(thread);
    return thread;
}

static inline void jni_leave(Thread **thread)
{
    safe_region_enter(*thread, REGION_NATIVE);
}

#define JNI_SCOPE __attribute__((cleanup(jni_leave), unused))

/* The rest are for use inside a scope, and never collect. */

/* A local reference, which lasts until the native method returns. NULL for NULL. */
jobject jni_local(Thread *thread, Object *object);

static inline Handle jni_handle(jobject reference)
{
    return (Handle)reference;
}

static inline Object *jni_object(jobject reference)
{
    return handle_object(jni_handle(reference));
}

static inline Class *jni_class(jclass reference)
{
    return mirror_class(jni_object(reference));
}
