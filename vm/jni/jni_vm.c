/* The JavaVM, threads that attach to it, monitors, and the putting together of the JNIEnv table. */
#include "classfile/support/array.h"
#include "runtime/hooks.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/release.h"
#include "sync/synchronizer.h"
#include "vm/jni/jni_functions.h"
#include "vm/jni/jni_locals.h"
#include "vm/jni/jni_lookup.h"
#include "vm/jni/jni_natives.h"

#include <stdio.h>

static LibraryClass virtual_thread = LIBRARY_CLASS("java/lang/BaseVirtualThread");

/* The jni.h that we are built with may be older than the library that we run. */
static union {
    struct JNINativeInterface_ table;
    struct {
        void *jdk_17[offsetof(struct JNINativeInterface_, GetModule) / sizeof(void *) + 1];
        jboolean (*is_virtual_thread)(JNIEnv *env, jobject object);
        jlong (*get_string_utf_length_as_long)(JNIEnv *env, jstring string);
    } later;
} functions;

JNIEnv *jni_environment(Thread *thread)
{
    thread->jni_functions = &functions.table;
    return (JNIEnv *)&thread->jni_functions;
}

bool jni_version_is_supported(jint version)
{
    static const jint versions[] = {JNI_VERSION_1_1, JNI_VERSION_1_2, JNI_VERSION_1_4, JNI_VERSION_1_6,
                                    JNI_VERSION_1_8, JNI_VERSION_9,   JNI_VERSION_10,  19 << 16,
                                    20 << 16,        21 << 16,        24 << 16};
    for (size_t i = 0; i < COUNT_OF(versions); i++)
        if (version == versions[i])
            return version <= release.jni_version;
    return false;
}

static jint get_env(JavaVM *vm, void **env, jint version)
{
    (void)vm;
    jint status = !current_thread ? JNI_EDETACHED : jni_version_is_supported(version) ? JNI_OK : JNI_EVERSION;
    *env = status == JNI_OK ? (void *)jni_environment(current_thread) : NULL;
    return status;
}

static jint attach(void **env, const JavaVMAttachArgs *wishes, bool is_daemon)
{
    if (!current_thread) {
        Thread *thread = thread_attach();
        if (!thread)
            return JNI_ENOMEM;
        thread->is_attached = true;
        bool has_wishes = wishes && jni_version_is_supported(wishes->version);
        if (!thread_create_object(thread, has_wishes ? wishes->name : NULL,
                                  has_wishes ? jni_handle(wishes->group) : NULL, is_daemon)) {
            exception_take(thread);
            thread_detach(thread);
            return JNI_ERR;
        }
        jni_locals_open(thread);
        safe_region_enter(thread, REGION_NATIVE);
    }
    *env = (void *)jni_environment(current_thread);
    return JNI_OK;
}

static jint attach_current_thread(JavaVM *vm, void **env, void *wishes)
{
    (void)vm;
    return attach(env, wishes, false);
}

static jint attach_current_thread_as_daemon(JavaVM *vm, void **env, void *wishes)
{
    (void)vm;
    return attach(env, wishes, true);
}

static jint detach_current_thread(JavaVM *vm)
{
    (void)vm;
    Thread *thread = current_thread;
    if (!thread)
        return JNI_OK;
    if (frame_skip_entries(thread->frame))
        return JNI_ERR;
    safe_region_leave(thread);
    thread_detach(thread);
    return JNI_OK;
}

/* This VM is a program, not a library that another program starts and ends. */
static jint destroy_java_vm(JavaVM *vm)
{
    (void)vm;
    fputs("syncvm: DestroyJavaVM is not supported; call System.exit instead\n", stderr);
    return JNI_ERR;
}

static const struct JNIInvokeInterface_ invocation_functions = {
    .DestroyJavaVM = destroy_java_vm,
    .AttachCurrentThread = attach_current_thread,
    .DetachCurrentThread = detach_current_thread,
    .GetEnv = get_env,
    .AttachCurrentThreadAsDaemon = attach_current_thread_as_daemon,
};

static JavaVM java_vm = &invocation_functions;

JNIEXPORT jint JNI_CreateJavaVM(JavaVM **vm, void **env, void *arguments)
{
    (void)vm, (void)env, (void)arguments;
    return JNI_EEXIST;
}

JNIEXPORT jint JNI_GetDefaultJavaVMInitArgs(void *arguments)
{
    jint version = ((JavaVMInitArgs *)arguments)->version;
    return version != JNI_VERSION_1_1 && jni_version_is_supported(version) ? JNI_OK : JNI_ERR;
}

JNIEXPORT jint JNI_GetCreatedJavaVMs(JavaVM **vms, jsize capacity, jsize *count)
{
    if (capacity > 0)
        vms[0] = &java_vm;
    if (count)
        *count = 1;
    return JNI_OK;
}

static jint get_java_vm(JNIEnv *env, JavaVM **vm)
{
    (void)env;
    return JNI_GetCreatedJavaVMs(vm, 1, NULL);
}

static jint get_version(JNIEnv *env)
{
    (void)env;
    return release.jni_version;
}

static jboolean is_virtual_thread(JNIEnv *env, jobject object)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_object(object) && library_is_instance(jni_object(object), &virtual_thread);
}

/* Native code may unlock with an exception pending, which stays unless this throws one of its own. */
static jint use_monitor(JNIEnv *env, jobject object, bool (*operation)(Thread *thread, Handle object))
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Handle earlier = handle_new(thread, exception_take(thread));
    /* A weak global reference would not keep the object while we wait for it. */
    Handle strong = handle_new(thread, jni_object(object));
    bool succeeded = jni_require(thread, object) && operation(thread, strong);
    if (succeeded)
        thread->exception = *earlier;
    handles_release(thread, earlier);
    return succeeded ? JNI_OK : JNI_ERR;
}

static jint enter_monitor(JNIEnv *env, jobject object)
{
    return use_monitor(env, object, locking_enter_unrecorded);
}

static jint exit_monitor(JNIEnv *env, jobject object)
{
    return use_monitor(env, object, locking_exit_unrecorded);
}

static void thread_ending(Thread *thread)
{
    if (thread->is_attached)
        sync_release_jni_locks(&thread->sync);
    jni_locals_free(thread);
}

void jni_initialize(const char *jdk_home)
{
    struct JNINativeInterface_ *table = &functions.table;
    jni_add_array_functions(table);
    jni_add_call_functions(table);
    jni_add_class_functions(table);
    jni_add_exception_functions(table);
    jni_add_field_functions(table);
    jni_add_reference_functions(table);
    jni_add_registration_functions(table);
    jni_add_string_functions(table);
    table->GetVersion = get_version;
    table->GetJavaVM = get_java_vm;
    table->MonitorEnter = enter_monitor;
    table->MonitorExit = exit_monitor;
    functions.later.is_virtual_thread = is_virtual_thread;
    functions.later.get_string_utf_length_as_long = jni_get_string_utf_length_as_long;

    jni_lookup_initialize(jdk_home);
    runtime_hooks.bind_native = jni_bind_native;
    runtime_hooks.thread_ending = thread_ending;
}
