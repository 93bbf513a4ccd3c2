/* Arrays, and the direct buffers that stand in for them. */
#include "runtime/call.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "runtime/heap_pins.h"
#include "runtime/library.h"
#include "vm/jni/jni_functions.h"
#include "vm/jni/jni_types.h"

#include <stdlib.h>
#include <string.h>

static LibraryClass direct_buffer = LIBRARY_CLASS("sun/nio/ch/DirectBuffer");
static LibraryClass direct_byte_buffer = LIBRARY_CLASS("java/nio/DirectByteBuffer");
static LibraryField buffer_address = LIBRARY_FIELD("java/nio/Buffer", "address");
static LibraryField buffer_capacity = LIBRARY_FIELD("java/nio/Buffer", "capacity");

static jsize get_array_length(JNIEnv *env, jarray array)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_require(thread, array) ? array_length(jni_object(array)) : 0;
}

static jobjectArray new_object_array(JNIEnv *env, jsize length, jclass component, jobject initial)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, component) || !class_initialize(thread, jni_class(component)))
        return NULL;
    Class *array_class = class_array_of(thread, jni_class(component));
    Object *array = array_class ? heap_new_array(thread, array_class, length) : NULL;
    for (jsize i = 0; array && initial && i < length; i++)
        array_set(array, (size_t)i, jni_object(initial));
    return jni_local(thread, array);
}

static bool check_index(Thread *thread, jarray array, jsize index)
{
    if (!jni_require(thread, array))
        return false;
    int32_t length = array_length(jni_object(array));
    if (index >= 0 && index < length)
        return true;
    throw_index_out_of_bounds(thread, index, length);
    return false;
}

static jobject get_object_array_element(JNIEnv *env, jobjectArray array, jsize index)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!check_index(thread, array, index))
        return NULL;
    return jni_local(thread, array_get(jni_object(array), (size_t)index));
}

static void set_object_array_element(JNIEnv *env, jobjectArray array, jsize index, jobject value)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!check_index(thread, array, index))
        return;
    Object *element = jni_object(value);
    Class *component = object_class(jni_object(array))->component;
    if (!element || class_is_subtype(object_class(element), component))
        array_set(jni_object(array), (size_t)index, element);
    else
        throw_new(thread, JAVA_LANG("ArrayStoreException"), "type mismatch: can not store %s to %s[%d]",
                  class_external_name(object_class(element)), class_external_name(component), index);
}

static jarray new_primitive_array(JNIEnv *env, char type, jsize length)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return jni_local(thread, heap_new_array(thread, class_primitive_array(type), length));
}

static size_t bytes_of(const Object *array, jsize count)
{
    return (size_t)count << object_class(array)->element_shift;
}

static void *get_elements(JNIEnv *env, jarray reference, jboolean *is_copy)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, reference))
        return NULL;
    const Object *array = jni_object(reference);
    size_t size = bytes_of(array, array_length(array));
    void *copy = malloc(size + 1);
    jni_report_copy(is_copy, size > 0);
    return copy ? memcpy(copy, ARRAY_ELEMENTS(const char, array), size) : NULL;
}

static void release_elements(JNIEnv *env, jarray reference, void *elements, jint mode)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Object *array = jni_object(reference);
    if (mode != JNI_ABORT)
        memcpy(ARRAY_ELEMENTS(char, array), elements, bytes_of(array, array_length(array)));
    if (mode != JNI_COMMIT)
        free(elements);
}

/* Where the region starts; NULL if it is empty, or when thrown. */
static char *find_region(Thread *thread, jarray reference, jsize start, jsize count)
{
    if (!jni_require(thread, reference))
        return NULL;
    Object *array = jni_object(reference);
    int32_t length = array_length(array);
    if (count < 0)
        throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"), "Length %d is negative", count);
    else if (start < 0 || start > length - count)
        throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"),
                  "Array region %d..%lld out of bounds for length %d", start, (long long)start + count,
                  length);
    else if (count > 0)
        return ARRAY_ELEMENTS(char, array) + bytes_of(array, start);
    return NULL;
}

static void get_region(JNIEnv *env, jarray array, jsize start, jsize count, void *buffer)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    const char *region = find_region(thread, array, start, count);
    if (region)
        memcpy(buffer, region, bytes_of(jni_object(array), count));
}

static void set_region(JNIEnv *env, jarray array, jsize start, jsize count, const void *buffer)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    char *region = find_region(thread, array, start, count);
    if (region)
        memcpy(region, buffer, bytes_of(jni_object(array), count));
}

#define DEFINE_ARRAY_FUNCTIONS(Name, type, member, letter)                                                   \
    static jarray new_##type##_array(JNIEnv *env, jsize length)                                              \
    {                                                                                                        \
        return new_primitive_array(env, letter, length);                                                     \
    }                                                                                                        \
    static type *get_##type##_elements(JNIEnv *env, jarray array, jboolean *is_copy)                         \
    {                                                                                                        \
        return get_elements(env, array, is_copy);                                                            \
    }                                                                                                        \
    static void release_##type##_elements(JNIEnv *env, jarray array, type *elements, jint mode)              \
    {                                                                                                        \
        release_elements(env, array, elements, mode);                                                        \
    }                                                                                                        \
    static void get_##type##_region(JNIEnv *env, jarray array, jsize start, jsize count, type *buffer)       \
    {                                                                                                        \
        get_region(env, array, start, count, buffer);                                                        \
    }                                                                                                        \
    static void set_##type##_region(JNIEnv *env, jarray array, jsize start, jsize count, const type *buffer) \
    {                                                                                                        \
        set_region(env, array, start, count, buffer);                                                        \
    }

JNI_PRIMITIVE_TYPES(DEFINE_ARRAY_FUNCTIONS)

static void *get_critical(JNIEnv *env, jarray array, jboolean *is_copy)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, array))
        return NULL;
    heap_pin(thread);
    jni_report_copy(is_copy, false);
    return ARRAY_ELEMENTS(char, jni_object(array));
}

static void release_critical(JNIEnv *env, jarray array, void *elements, jint mode)
{
    (void)array, (void)elements, (void)mode;
    Thread *thread JNI_SCOPE = jni_enter(env);
    heap_unpin();
}

static jobject new_direct_byte_buffer(JNIEnv *env, void *address, jlong capacity)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    Class *class = library_class(thread, &direct_byte_buffer);
    jobject buffer = class ? jni_local(thread, heap_new_object(thread, class)) : NULL;
    if (!buffer)
        return NULL;
    Method *takes_long = class_find_method(class, SYMBOL("<init>"), SYMBOL("(JJ)V"));
    if (takes_long)
        call(thread, takes_long, jni_handle(buffer), (jlong)address, capacity);
    else
        call(thread, class_find_method(class, SYMBOL("<init>"), SYMBOL("(JI)V")), jni_handle(buffer),
             (jlong)address, (jint)capacity);
    return thread->exception ? NULL : buffer;
}

static bool is_direct(jobject buffer)
{
    return jni_object(buffer) && library_is_instance(jni_object(buffer), &direct_buffer);
}

static void *get_direct_buffer_address(JNIEnv *env, jobject buffer)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return is_direct(buffer) ? LIBRARY_VALUE(void *, jni_object(buffer), &buffer_address) : NULL;
}

static jlong get_direct_buffer_capacity(JNIEnv *env, jobject buffer)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return is_direct(buffer) ? LIBRARY_VALUE(int32_t, jni_object(buffer), &buffer_capacity) : -1;
}

#define ADD_ARRAY_FUNCTIONS(Name, type, member, letter)                                                      \
    table->New##Name##Array = new_##type##_array;                                                            \
    table->Get##Name##ArrayElements = get_##type##_elements;                                                 \
    table->Release##Name##ArrayElements = release_##type##_elements;                                         \
    table->Get##Name##ArrayRegion = get_##type##_region;                                                     \
    table->Set##Name##ArrayRegion = set_##type##_region;

void jni_add_array_functions(struct JNINativeInterface_ *table)
{
    JNI_PRIMITIVE_TYPES(ADD_ARRAY_FUNCTIONS)
    table->GetArrayLength = get_array_length;
    table->NewObjectArray = new_object_array;
    table->GetObjectArrayElement = get_object_array_element;
    table->SetObjectArrayElement = set_object_array_element;
    table->GetPrimitiveArrayCritical = get_critical;
    table->ReleasePrimitiveArrayCritical = release_critical;
    table->NewDirectByteBuffer = new_direct_byte_buffer;
    table->GetDirectBufferAddress = get_direct_buffer_address;
    table->GetDirectBufferCapacity = get_direct_buffer_capacity;
}
