/* The native half of the CriticalsAndAttachedThreads case. */
#include <jni.h>
#include <pthread.h>

static JavaVM *vm;
static jobject shared_lock, shared_group;

void Java_Together_addInPlace(JNIEnv *env, jclass class, jintArray to, jintArray from)
{
    jsize length = (*env)->GetArrayLength(env, to);
    jint *sums = (*env)->GetPrimitiveArrayCritical(env, to, NULL);
    jint *terms = (*env)->GetPrimitiveArrayCritical(env, from, NULL);
    for (jsize i = 0; i < length; i++)
        sums[i] += terms[i];
    (*env)->ReleasePrimitiveArrayCritical(env, from, terms, JNI_ABORT);
    (*env)->ReleasePrimitiveArrayCritical(env, to, sums, 0);
}

static void *visit(void *unused)
{
    JNIEnv *env;
    JavaVMAttachArgs wishes = {JNI_VERSION_1_8, "visitor", shared_group};
    (*vm)->AttachCurrentThreadAsDaemon(vm, (void **)&env, &wishes);
    (*env)->MonitorEnter(env, shared_lock);
    (*env)->MonitorEnter(env, shared_lock);
    jclass class = (*env)->FindClass(env, "Together");
    (*env)->CallStaticVoidMethod(env, class, (*env)->GetStaticMethodID(env, class, "greet", "()V"));
    (*vm)->DetachCurrentThread(vm);
    return NULL;
}

void Java_Together_lockAndDetach(JNIEnv *env, jclass class, jobject lock, jobject group)
{
    (*env)->GetJavaVM(env, &vm);
    if ((*vm)->DetachCurrentThread(vm) == JNI_OK)
        (*env)->FatalError(env, "a thread with Java frames was detached");
    shared_lock = (*env)->NewGlobalRef(env, lock);
    shared_group = (*env)->NewGlobalRef(env, group);
    pthread_t thread;
    pthread_create(&thread, NULL, visit, NULL);
    pthread_join(thread, NULL);
}
