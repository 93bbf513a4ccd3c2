/* Finding, reading and writing fields. JNI checks no access, and writes final fields too. */
#include "classfile/bytecode.h"
#include "classfile/names.h"
#include "runtime/class_initializer.h"
#include "runtime/resolve.h"
#include "vm/jni/jni_functions.h"
#include "vm/jni/jni_types.h"

static jfieldID find_field(JNIEnv *env, jclass mirror, const char *name, const char *descriptor,
                           uint8_t bytecode)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, mirror) || !class_initialize(thread, jni_class(mirror)))
        return NULL;
    Class *class = jni_class(mirror);
    const Symbol *known_name = jni_known_symbol(name), *known_descriptor = jni_known_symbol(descriptor);
    Field *field = known_name && known_descriptor && name_is_field_descriptor(known_descriptor)
                       ? resolve_field_named(thread, NULL, class, known_name, known_descriptor, bytecode)
                       : NULL;
    if (!field) {
        exception_take(thread);
        throw_new(thread, JAVA_LANG("NoSuchFieldError"), "%s", name);
    }
    return (jfieldID)field;
}

static jfieldID get_field_id(JNIEnv *env, jclass class, const char *name, const char *descriptor)
{
    return find_field(env, class, name, descriptor, BYTECODE_GETFIELD);
}

static jfieldID get_static_field_id(JNIEnv *env, jclass class, const char *name, const char *descriptor)
{
    return find_field(env, class, name, descriptor, BYTECODE_GETSTATIC);
}

/* NULL when thrown. A static field's `owner` may be any subclass, so it is not consulted. */
static void *place_of(Thread *thread, jobject owner, const Field *field)
{
    if (field->flags & ACC_STATIC)
        return (char *)class_mirror(field->holder) + field->offset;
    return jni_require(thread, owner) ? (char *)jni_object(owner) + field->offset : NULL;
}

static jvalue get_field(JNIEnv *env, jobject owner, const Field *field)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    const void *place = place_of(thread, owner, field);
    Value value = place ? value_load(place, field->type, field->flags & ACC_VOLATILE) : NO_VALUE;
    return jni_value_to_native(thread, field->type, value);
}

static void set_field(JNIEnv *env, jobject owner, const Field *field, jvalue value)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    void *place = place_of(thread, owner, field);
    if (place)
        value_store(place, field->type, jni_value_from_native(field->type, value),
                    field->flags & ACC_VOLATILE);
}

#define DEFINE_FIELD_FUNCTIONS(Name, type, member, letter)                                                   \
    static type get_##type##_field(JNIEnv *env, jobject owner, jfieldID field)                               \
    {                                                                                                        \
        return get_field(env, owner, (Field *)field).member;                                                 \
    }                                                                                                        \
    static void set_##type##_field(JNIEnv *env, jobject owner, jfieldID field, type value)                   \
    {                                                                                                        \
        set_field(env, owner, (Field *)field, (jvalue){.member = value});                                    \
    }

JNI_VALUE_TYPES(DEFINE_FIELD_FUNCTIONS)

#define ADD_FIELD_FUNCTIONS(Name, type, member, letter)                                                      \
    table->Get##Name##Field = table->GetStatic##Name##Field = get_##type##_field;                            \
    table->Set##Name##Field = table->SetStatic##Name##Field = set_##type##_field;

void jni_add_field_functions(struct JNINativeInterface_ *table)
{
    JNI_VALUE_TYPES(ADD_FIELD_FUNCTIONS)
    table->GetFieldID = get_field_id;
    table->GetStaticFieldID = get_static_field_id;
}
