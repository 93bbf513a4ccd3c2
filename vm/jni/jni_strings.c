/* Strings. Native code always gets a copy: most are stored as Latin-1, which JNI has no word for. */
#include "classfile/modified_utf8.h"
#include "runtime/java_string.h"
#include "vm/jni/jni_functions.h"

#include <stdlib.h>

static jstring new_string(JNIEnv *env, const jchar *units, jsize length)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (length >= 0)
        return jni_local(thread, string_from_utf16(thread, units, (size_t)length));
    throw_new(thread, JAVA_LANG("NegativeArraySizeException"), "%d", length);
    return NULL;
}

static jstring new_string_utf(JNIEnv *env, const char *text)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return text ? jni_local(thread, string_new(thread, text)) : NULL;
}

/* Empty, with a NullPointerException, for null. */
static StringView view_of(Thread *thread, jstring string)
{
    return jni_require(thread, string) ? string_view(jni_object(string)) : (StringView){0};
}

static void copy_units(StringView view, jchar *units)
{
    for (size_t i = 0; i < view.length; i++)
        units[i] = string_view_at(view, i);
}

/* Returns the length, and writes the text unless `text` is NULL. */
static size_t encode(StringView view, char *text)
{
    return view.is_latin1 ? modified_utf8_from_latin1(view.data, view.length, text)
                          : modified_utf8_from_utf16(view.data, view.length, text);
}

static jsize get_string_length(JNIEnv *env, jstring string)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return (jsize)view_of(thread, string).length;
}

jlong jni_get_string_utf_length_as_long(JNIEnv *env, jstring string)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    return (jlong)encode(view_of(thread, string), NULL);
}

static jsize get_string_utf_length(JNIEnv *env, jstring string)
{
    jlong length = jni_get_string_utf_length_as_long(env, string);
    return length < INT32_MAX ? (jsize)length : INT32_MAX - 1;
}

static const jchar *get_string_chars(JNIEnv *env, jstring string, jboolean *is_copy)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    if (!jni_require(thread, string))
        return NULL;
    StringView view = string_view(jni_object(string));
    jchar *units = calloc(view.length + 1, sizeof *units);
    if (units)
        copy_units(view, units);
    jni_report_copy(is_copy, true);
    return units;
}

static void release_string_chars(JNIEnv *env, jstring string, const jchar *units)
{
    (void)env, (void)string;
    free((void *)units);
}

static const char *get_string_utf_chars(JNIEnv *env, jstring string, jboolean *is_copy)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    jni_report_copy(is_copy, true);
    return jni_require(thread, string) ? string_to_modified_utf8(jni_object(string)) : NULL;
}

static void release_string_utf_chars(JNIEnv *env, jstring string, const char *text)
{
    (void)env, (void)string;
    free((void *)text);
}

/* False when thrown. */
static bool find_region(Thread *thread, jstring string, jsize start, jsize count, StringView *region)
{
    if (!jni_require(thread, string))
        return false;
    StringView view = string_view(jni_object(string));
    if (start < 0 || count < 0 || (size_t)start + (size_t)count > view.length) {
        throw_new(thread, JAVA_LANG("StringIndexOutOfBoundsException"), NULL);
        return false;
    }
    size_t unit_size = view.is_latin1 ? 1 : sizeof(jchar);
    *region =
        (StringView){(const char *)view.data + (size_t)start * unit_size, (size_t)count, view.is_latin1};
    return true;
}

static void get_string_region(JNIEnv *env, jstring string, jsize start, jsize count, jchar *units)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    StringView region;
    if (find_region(thread, string, start, count, &region))
        copy_units(region, units);
}

static void get_string_utf_region(JNIEnv *env, jstring string, jsize start, jsize count, char *text)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    StringView region;
    if (find_region(thread, string, start, count, &region) && text)
        text[encode(region, text)] = '\0';
}

void jni_add_string_functions(struct JNINativeInterface_ *table)
{
    table->NewString = new_string;
    table->NewStringUTF = new_string_utf;
    table->GetStringLength = get_string_length;
    table->GetStringUTFLength = get_string_utf_length;
    table->GetStringChars = table->GetStringCritical = get_string_chars;
    table->ReleaseStringChars = table->ReleaseStringCritical = release_string_chars;
    table->GetStringUTFChars = get_string_utf_chars;
    table->ReleaseStringUTFChars = release_string_utf_chars;
    table->GetStringRegion = get_string_region;
    table->GetStringUTFRegion = get_string_utf_region;
}
