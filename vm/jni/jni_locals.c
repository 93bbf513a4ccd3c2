#include "vm/jni/jni_locals.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/heap_roots.h"

/* HotSpot's MaxJNILocalCapacity. */
enum { LARGEST_CAPACITY = 65536 };

typedef struct LocalFrame {
    Handle first;
    size_t first_deleted;
    bool is_pushed; /* by PushLocalFrame */
} LocalFrame;

typedef struct Locals {
    ARRAY(LocalFrame) frames;
    ARRAY(Handle) deleted;
} Locals;

static const LocalFrame *newest_frame(const Locals *locals)
{
    return locals && locals->frames.count ? &locals->frames.items[locals->frames.count - 1] : NULL;
}

static size_t open_frame(Thread *thread, bool is_pushed)
{
    if (!thread->jni_state)
        thread->jni_state = checked_calloc(1, sizeof(Locals));
    Locals *locals = thread->jni_state;
    ARRAY_PUSH(&locals->frames, (LocalFrame){handles_mark(thread), locals->deleted.count, is_pushed});
    return locals->frames.count - 1;
}

size_t jni_locals_open(Thread *thread)
{
    return open_frame(thread, false);
}

void jni_locals_close(Thread *thread, size_t depth)
{
    Locals *locals = thread->jni_state;
    handles_release(thread, locals->frames.items[depth].first);
    locals->deleted.count = locals->frames.items[depth].first_deleted;
    locals->frames.count = depth;
}

void jni_locals_free(Thread *thread)
{
    Locals *locals = thread->jni_state;
    if (!locals)
        return;
    ARRAY_FREE(&locals->frames);
    ARRAY_FREE(&locals->deleted);
    free(locals);
    thread->jni_state = NULL;
}

jobject jni_local(Thread *thread, Object *object)
{
    if (!object)
        return NULL;
    Locals *locals = thread->jni_state;
    const LocalFrame *frame = newest_frame(locals);
    if (!frame || locals->deleted.count == frame->first_deleted)
        return (jobject)handle_new(thread, object);
    Handle reused = ARRAY_POP(&locals->deleted);
    *reused = object;
    return (jobject)reused;
}

static bool is_local(const Thread *thread, Handle handle)
{
    return (uintptr_t)handle >= (uintptr_t)thread->handles_start &&
           (uintptr_t)handle < (uintptr_t)thread->handles_top;
}

static jobject new_local_ref(JNIEnv *env, jobject reference)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_local(thread, jni_object(reference));
}

static void delete_local_ref(JNIEnv *env, jobject reference)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Handle handle = jni_handle(reference);
    if (!is_local(thread, handle) || !*handle)
        return;
    *handle = NULL;
    Locals *locals = thread->jni_state;
    const LocalFrame *frame = newest_frame(locals);
    if (frame && handle >= frame->first)
        ARRAY_PUSH(&locals->deleted, handle);
}

static jint ensure_local_capacity(JNIEnv *env, jint capacity)
{
    const Thread *thread = jni_thread(env);
    bool fits = capacity <= LARGEST_CAPACITY && capacity < thread->handles_end - thread->handles_top;
    return capacity >= 0 && fits ? JNI_OK : JNI_ERR;
}

static jint push_local_frame(JNIEnv *env, jint capacity)
{
    if (ensure_local_capacity(env, capacity) != JNI_OK)
        return JNI_ERR;
    open_frame(jni_thread(env), true);
    return JNI_OK;
}

static jobject pop_local_frame(JNIEnv *env, jobject result)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Object *object = jni_object(result);
    const Locals *locals = thread->jni_state;
    const LocalFrame *frame = newest_frame(locals);
    if (frame && frame->is_pushed)
        jni_locals_close(thread, locals->frames.count - 1);
    return jni_local(thread, object);
}

static jobject new_root(JNIEnv *env, jobject reference, Handle (*add_root)(Object *object))
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Object *object = jni_object(reference);
    return object ? (jobject)add_root(object) : NULL;
}

static jobject new_global_ref(JNIEnv *env, jobject reference)
{
    return new_root(env, reference, root_global);
}

static jweak new_weak_global_ref(JNIEnv *env, jobject reference)
{
    return new_root(env, reference, root_weak);
}

static void delete_root(JNIEnv *env, jobject reference)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (reference && !is_local(thread, jni_handle(reference)))
        root_delete(jni_handle(reference));
}

static jboolean is_same_object(JNIEnv *env, jobject first, jobject second)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_object(first) == jni_object(second);
}

static jobjectRefType get_object_ref_type(JNIEnv *env, jobject reference)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (is_local(thread, jni_handle(reference)))
        return JNILocalRefType;
    switch (root_kind(jni_handle(reference))) {
    case ROOT_GLOBAL: return JNIGlobalRefType;
    case ROOT_WEAK: return JNIWeakGlobalRefType;
    default: return JNIInvalidRefType;
    }
}

void jni_add_reference_functions(struct JNINativeInterface_ *table)
{
    table->NewLocalRef = new_local_ref;
    table->DeleteLocalRef = delete_local_ref;
    table->EnsureLocalCapacity = ensure_local_capacity;
    table->PushLocalFrame = push_local_frame;
    table->PopLocalFrame = pop_local_frame;
    table->NewGlobalRef = new_global_ref;
    table->NewWeakGlobalRef = new_weak_global_ref;
    table->DeleteGlobalRef = delete_root;
    table->DeleteWeakGlobalRef = delete_root;
    table->IsSameObject = is_same_object;
    table->GetObjectRefType = get_object_ref_type;
}
