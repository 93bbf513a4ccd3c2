/* Classes, the class of an object, and the way to and from java.lang.reflect. */
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/library.h"
#include "vm/jni/jni_functions.h"

#define NATIVE_LIBRARIES "jdk/internal/loader/NativeLibraries"

JniReflection jni_reflection;

static LibraryMethod system_class_loader =
    LIBRARY_METHOD("java/lang/ClassLoader", "getSystemClassLoader", "()Ljava/lang/ClassLoader;");
static LibraryMethod class_loading_library =
    LIBRARY_METHOD(NATIVE_LIBRARIES, "getFromClass", "()Ljava/lang/Class;");
static LibraryField class_module = LIBRARY_FIELD("java/lang/Class", "module");

static Loader *system_loader(Thread *thread)
{
    Handle object = handle_new(thread, library_call(thread, &system_class_loader).object);
    Loader *loader = thread->exception ? NULL : loader_of(thread, object);
    handles_release(thread, object);
    return loader;
}

/* The loader of the native method's class; in JNI_OnLoad, of the class that loads the library; and in a
 * thread with no Java frame, the application's. NULL when thrown. */
static Loader *context_loader(Thread *thread)
{
    const Frame *frame = frame_skip_entries(thread->frame);
    if (!frame)
        return system_loader(thread);
    const Class *caller = frame->method->holder;
    if (caller->loader != boot_loader || caller->name != SYMBOL(NATIVE_LIBRARIES))
        return caller->loader;
    const Object *mirror = library_call(thread, &class_loading_library).object;
    if (thread->exception)
        return NULL;
    return mirror ? mirror_class(mirror)->loader : boot_loader;
}

static jclass local_class(Thread *thread, const Class *class)
{
    return class ? jni_local(thread, class_mirror(class)) : NULL;
}

static jclass find_class(JNIEnv *env, const char *name)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    /* `ThrowNew(env, FindClass(env, ...), ...)` is often written with an exception pending already. */
    Handle earlier = handle_new(thread, exception_take(thread));
    Class *class = NULL;
    if (name) {
        Loader *loader = context_loader(thread);
        class = loader ? loader_load(thread, loader, symbol_of(name)) : NULL;
    } else {
        throw_new(thread, JAVA_LANG("NoClassDefFoundError"), "No class name given");
    }
    bool is_ready = class && class_initialize(thread, class);
    if (is_ready)
        thread->exception = *earlier;
    handles_release(thread, earlier);
    return is_ready ? local_class(thread, class) : NULL;
}

static jclass define_class(JNIEnv *env, const char *name, jobject class_loader, const jbyte *bytes,
                           jsize length)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    ClassDefinition definition = {
        .loader = loader_of(thread, jni_handle(class_loader)),
        .name = name ? symbol_of(name) : NULL,
        .bytes = (const uint8_t *)bytes,
        .length = length > 0 ? (size_t)length : 0,
    };
    return definition.loader ? local_class(thread, loader_define(thread, &definition)) : NULL;
}

static jclass get_superclass(JNIEnv *env, jclass class)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, class) || class_is_interface(jni_class(class)))
        return NULL;
    return local_class(thread, jni_class(class)->super);
}

static jboolean is_assignable_from(JNIEnv *env, jclass class, jclass super)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, class) || !jni_require(thread, super))
        return JNI_FALSE;
    if (jni_class(class)->kind == CLASS_PRIMITIVE || jni_class(super)->kind == CLASS_PRIMITIVE)
        return jni_class(class) == jni_class(super);
    return class_is_subtype(jni_class(class), jni_class(super));
}

static jobject get_module(JNIEnv *env, jclass class)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_require(thread, class) ? jni_local(thread, library_get(jni_object(class), &class_module))
                                      : NULL;
}

static jclass get_object_class(JNIEnv *env, jobject instance)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_require(thread, instance) ? local_class(thread, object_class(jni_object(instance))) : NULL;
}

static jboolean is_instance_of(JNIEnv *env, jobject instance, jclass class)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_object(instance))
        return JNI_TRUE;
    return jni_require(thread, class) &&
           class_is_subtype(object_class(jni_object(instance)), jni_class(class));
}

Object *jni_allocate_instance(Thread *thread, Class *class)
{
    if (class->kind == CLASS_MIRROR)
        throw_new(thread, JAVA_LANG("IllegalAccessException"), "%s", class_external_name(class));
    else if (class->type != 'L' || class->flags & (ACC_ABSTRACT | ACC_INTERFACE))
        throw_new(thread, JAVA_LANG("InstantiationException"), "%s", class_external_name(class));
    else if (class_initialize(thread, class))
        return heap_new_object(thread, class);
    return NULL;
}

static jobject alloc_object(JNIEnv *env, jclass class)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_require(thread, class) ? jni_local(thread, jni_allocate_instance(thread, jni_class(class)))
                                      : NULL;
}

static jmethodID from_reflected_method(JNIEnv *env, jobject executable)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Method *method =
        jni_require(thread, executable) ? jni_reflection.method_of(jni_object(executable)) : NULL;
    return method && class_initialize(thread, method->holder) ? (jmethodID)method : NULL;
}

static jfieldID from_reflected_field(JNIEnv *env, jobject reflected)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Field *field = jni_require(thread, reflected) ? jni_reflection.field_of(jni_object(reflected)) : NULL;
    return field && class_initialize(thread, field->holder) ? (jfieldID)field : NULL;
}

static jobject to_reflected_method(JNIEnv *env, jclass class, jmethodID method, jboolean is_static)
{
    (void)class, (void)is_static;
    Thread *thread JNI_SCOPE = jni_enter(env);
    Handle mark = handles_mark(thread);
    Object *executable = jni_reflection.reflect_method(thread, (Method *)method);
    handles_release(thread, mark);
    return jni_local(thread, executable);
}

static jobject to_reflected_field(JNIEnv *env, jclass class, jfieldID field, jboolean is_static)
{
    (void)class, (void)is_static;
    Thread *thread JNI_SCOPE = jni_enter(env);
    Handle mark = handles_mark(thread);
    Object *reflected = jni_reflection.reflect_field(thread, (Field *)field);
    handles_release(thread, mark);
    return jni_local(thread, reflected);
}

void jni_add_class_functions(struct JNINativeInterface_ *table)
{
    table->FindClass = find_class;
    table->DefineClass = define_class;
    table->GetSuperclass = get_superclass;
    table->IsAssignableFrom = is_assignable_from;
    table->GetModule = get_module;
    table->GetObjectClass = get_object_class;
    table->IsInstanceOf = is_instance_of;
    table->AllocObject = alloc_object;
    table->FromReflectedMethod = from_reflected_method;
    table->FromReflectedField = from_reflected_field;
    table->ToReflectedMethod = to_reflected_method;
    table->ToReflectedField = to_reflected_field;
}
