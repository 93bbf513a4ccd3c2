/* Exceptions. One that native code leaves pending is thrown when the native method returns. */
#include "runtime/call.h"
#include "runtime/java_string.h"
#include "vm/jni/jni_functions.h"

#include <stdio.h>
#include <stdlib.h>

static jint throw_object(JNIEnv *env, jthrowable exception)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (jni_require(thread, exception))
        thread->exception = jni_object(exception);
    return JNI_OK;
}

/* Leaves the new exception pending, or else whatever kept it from being made. */
static void construct_and_throw(Thread *thread, Class *class, const char *message)
{
    const Symbol *descriptor = message ? SYMBOL("(Ljava/lang/String;)V") : SYMBOL("()V");
    Method *constructor = class_find_method(class, SYMBOL("<init>"), descriptor);
    if (!constructor) {
        throw_new(thread, JAVA_LANG("NoSuchMethodError"), "%s: method 'void <init>(%s)' not found",
                  class_external_name(class), message ? "java.lang.String" : "");
        return;
    }
    Handle exception = handle_new(thread, jni_allocate_instance(thread, class));
    Handle text = handle_new(thread, *exception && message ? string_new(thread, message) : NULL);
    if (!thread->exception)
        call(thread, constructor, exception, text);
    if (!thread->exception)
        thread->exception = *exception;
    handles_release(thread, exception);
}

static jint throw_with_message(JNIEnv *env, jclass class, const char *message)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_object(class) && thread->exception)
        return JNI_ERR; /* FindClass has failed, and its error says more than ours would */
    exception_take(thread);
    if (!jni_require(thread, class))
        return JNI_ERR;
    construct_and_throw(thread, jni_class(class), message);
    return JNI_OK;
}

static jthrowable exception_occurred(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_local(thread, thread->exception);
}

static jboolean exception_check(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return thread->exception != NULL;
}

static void describe_exception(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (thread->exception)
        exception_describe(thread);
}

static void clear_exception(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    exception_take(thread);
}

static void fatal_error(JNIEnv *env, const char *message)
{
    (void)env;
    printf("FATAL ERROR in native method: %s\n", message);
    fflush(stdout);
    abort();
}

void jni_add_exception_functions(struct JNINativeInterface_ *table)
{
    table->Throw = throw_object;
    table->ThrowNew = throw_with_message;
    table->ExceptionOccurred = exception_occurred;
    table->ExceptionCheck = exception_check;
    table->ExceptionDescribe = describe_exception;
    table->ExceptionClear = clear_exception;
    table->FatalError = fatal_error;
}
