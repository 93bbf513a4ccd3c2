/* The JVM_* and jio_* functions that the JDK's C code calls for its own purposes. They are called from native
 * code, that is, in a safe region. */
#include "classfile/support/checked_memory.h"
#include "runtime/heap.h"
#include "vm/flags.h"
#include "vm/jdk/native.h"
#include "vm/jdk/thread_stacks.h"
#include "vm/jni/jni_support.h"
#include "vm/launch.h"
#include "vm/lifecycle.h"

#include <dlfcn.h>
#include <stdarg.h>
#include <stdio.h>

JNIEXPORT void *JVM_LoadLibrary(const char *path, jboolean should_throw)
{
    void *library = dlopen(path, RTLD_LAZY);
    if (!library && should_throw) {
        Thread *thread JNI_SCOPE = jni_enter(jni_environment(current_thread));
        throw_new(thread, JAVA_LANG("UnsatisfiedLinkError"), "%s: %s", path, dlerror());
    }
    return library;
}

JNIEXPORT void JVM_UnloadLibrary(void *library)
{
    dlclose(library);
}

JNIEXPORT void *JVM_FindLibraryEntry(void *library, const char *name)
{
    return dlsym(library, name);
}

/* libjimage needs it for an image that jlink has compressed. */
JNIEXPORT void *JVM_LoadZipLibrary(void)
{
    char *path = checked_format("%s/lib/libzip.so", launch.jdk.home);
    void *library = dlopen(path, RTLD_LAZY);
    free(path);
    return library;
}

JNIEXPORT jboolean JVM_IsSupportedJNIVersion(jint version)
{
    return jni_version_is_supported(version);
}

JNIEXPORT jboolean JVM_IsStaticallyLinked(void)
{
    return JNI_FALSE;
}

/* Only Windows has anything to change in a path. */
JNIEXPORT char *JVM_NativePath(char *path)
{
    return path;
}

/* Plain mutexes, with which libzip guards its own tables. */
JNIEXPORT void *JVM_RawMonitorCreate(void)
{
    pthread_mutex_t *mutex = checked_malloc(sizeof *mutex);
    pthread_mutex_init(mutex, NULL);
    return mutex;
}

JNIEXPORT void JVM_RawMonitorDestroy(void *mutex)
{
    pthread_mutex_destroy(mutex);
    free(mutex);
}

JNIEXPORT jint JVM_RawMonitorEnter(void *mutex)
{
    return pthread_mutex_lock(mutex);
}

JNIEXPORT void JVM_RawMonitorExit(void *mutex)
{
    pthread_mutex_unlock(mutex);
}

JNIEXPORT jlong JVM_NanoTime(JNIEnv *env, jclass unused)
{
    (void)env, (void)unused;
    return clock_monotonic_ns();
}

JNIEXPORT jint JVM_ActiveProcessorCount(void)
{
    return (jint)flags.active_processor_count;
}

/* Milliseconds since the last full collection, by which RMI decides whether to ask for another. */
JNIEXPORT jlong JVM_MaxObjectInspectionAge(void)
{
    Thread *thread JNI_SCOPE = jni_enter(jni_environment(current_thread));
    HeapStatistics statistics = heap_statistics();
    int64_t last_ns = statistics.full_collections > 0 ? statistics.last_full_at_ns : lifecycle_started_ns;
    return (clock_monotonic_ns() - last_ns) / NANOS_PER_MILLI;
}

JNIEXPORT jobjectArray JVM_GetAllThreads(JNIEnv *env, jclass unused)
{
    (void)unused;
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_local(thread, thread_stacks_list_threads(thread));
}

JNIEXPORT jobjectArray JVM_GetVmArguments(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_local(thread,
                     native_platform_strings(thread, launch.vm_arguments.items, launch.vm_arguments.count));
}

/* As vsnprintf, but -1 if the text had to be cut short. */
JNIEXPORT int jio_vsnprintf(char *buffer, size_t size, const char *format, va_list arguments)
{
    if ((intptr_t)size <= 0)
        return -1;
    int length = vsnprintf(buffer, size, format, arguments);
    return length >= 0 && (size_t)length < size ? length : -1;
}

JNIEXPORT int jio_snprintf(char *buffer, size_t size, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = jio_vsnprintf(buffer, size, format, arguments);
    va_end(arguments);
    return length;
}

JNIEXPORT int jio_vfprintf(FILE *file, const char *format, va_list arguments)
{
    return vfprintf(file, format, arguments);
}

JNIEXPORT int jio_fprintf(FILE *file, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    int length = vfprintf(file, format, arguments);
    va_end(arguments);
    return length;
}
