/* The native half of the WholeTable case. */
#include <jni.h>
#include <stdarg.h>
#include <string.h>

#define JNI(function, ...) (*env)->function(env __VA_OPT__(, ) __VA_ARGS__)

static void say(JNIEnv *env, const char *what, jobject value)
{
    jclass table = JNI(FindClass, "Table");
    jmethodID method = JNI(GetStaticMethodID, table, "say", "(Ljava/lang/String;Ljava/lang/Object;)V");
    JNI(CallStaticVoidMethod, table, method, JNI(NewStringUTF, what), value);
}

__attribute__((format(printf, 3, 4))) static void say_text(JNIEnv *env, const char *what, const char *format,
                                                           ...)
{
    char text[200];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    say(env, what, JNI(NewStringUTF, text));
}

static jthrowable take_exception(JNIEnv *env)
{
    jthrowable thrown = JNI(ExceptionOccurred);
    JNI(ExceptionClear);
    return thrown;
}

/* The first prints the exception's message too; the second is for messages that differ between releases. */
#define THROWS(function, ...) (JNI(function, __VA_ARGS__), say(env, #function, take_exception(env)))
#define THROWS_CLASS(function, ...)                                                                          \
    (JNI(function, __VA_ARGS__), say(env, #function, JNI(GetObjectClass, take_exception(env))))

static void collect(JNIEnv *env)
{
    jclass system = JNI(FindClass, "java/lang/System");
    JNI(CallStaticVoidMethod, system, JNI(GetStaticMethodID, system, "gc", "()V"));
}

jint Java_Table_emptyEntries(JNIEnv *env, jclass table)
{
    void *const *entries = (void *const *)*env;
    int empty = 0;
    for (size_t i = 0; i < sizeof **env / sizeof *entries; i++)
        empty += !entries[i];
    return JNI(GetVersion) >= JNI_VERSION_10 ? empty : -1;
}

void Java_Table_classes(JNIEnv *env, jclass table, jbyteArray defined, jobject loader)
{
    jclass values = JNI(FindClass, "Table$Values"), greeter = JNI(FindClass, "Table$Greeter");
    say(env, "array class", JNI(FindClass, "[[Ljava/lang/String;"));
    THROWS(FindClass, "no/Such");
    THROWS_CLASS(FindClass, "java.lang.String");
    say(env, "superclass", JNI(GetSuperclass, values));
    say(env, "of an interface", JNI(GetSuperclass, greeter));
    say_text(env, "assignable", "%d %d", JNI(IsAssignableFrom, values, greeter),
             JNI(IsAssignableFrom, greeter, values));
    say(env, "module", JNI(GetModule, JNI(GetObjectClass, table)));

    jobject blank = JNI(AllocObject, values);
    say_text(env, "instance", "%d %d %d", JNI(IsInstanceOf, blank, greeter),
             JNI(IsInstanceOf, table, greeter), JNI(IsInstanceOf, NULL, greeter));
    THROWS(AllocObject, greeter);

    jbyte *bytes = JNI(GetByteArrayElements, defined, NULL);
    jclass twin = JNI(DefineClass, "Table$Defined", loader, bytes, JNI(GetArrayLength, defined));
    say_text(env, "defined apart", "%d", twin && !JNI(IsSameObject, twin, JNI(FindClass, "Table$Defined")));
    THROWS_CLASS(DefineClass, NULL, loader, bytes, 20);
    JNI(ReleaseByteArrayElements, defined, bytes, JNI_ABORT);

    jmethodID version = JNI(GetMethodID, values, "version", "()I");
    jfieldID inherited = JNI(GetStaticFieldID, values, "inherited", "I");
    jobject method = JNI(ToReflectedMethod, values, version, JNI_FALSE);
    jobject field = JNI(ToReflectedField, values, inherited, JNI_TRUE);
    say(env, "method", method);
    say(env, "constructor",
        JNI(ToReflectedMethod, values, JNI(GetMethodID, values, "<init>", "(ID)V"), JNI_FALSE));
    say(env, "field", field);
    say_text(env, "and back", "%d %d", JNI(CallIntMethod, blank, JNI(FromReflectedMethod, method)),
             JNI(GetStaticIntField, values, JNI(FromReflectedField, field)));

    THROWS(GetMethodID, values, "neverNamed", "()V");
    THROWS_CLASS(GetMethodID, values, "<init>", "()V");
    THROWS_CLASS(GetMethodID, values, "version", "(");
    THROWS_CLASS(GetMethodID, values, "echo", "(I)I");
    THROWS_CLASS(GetStaticMethodID, values, "version", "()I");
    THROWS_CLASS(GetFieldID, values, "inherited", "I");
    THROWS(GetStaticFieldID, values, "i", "I");
}

/* A caller of the V form of a function, for one argument. */
#define DEFINE_LIST_CALLS(Name, type)                                                                        \
    static int list_calls_##type(JNIEnv *env, jobject self, jmethodID same, jmethodID echo, type *results,   \
                                 ...)                                                                        \
    {                                                                                                        \
        jclass class = JNI(GetObjectClass, self);                                                            \
        va_list lists[3];                                                                                    \
        for (int i = 0; i < 3; i++)                                                                          \
            va_start(lists[i], results);                                                                     \
        results[0] = JNI(Call##Name##MethodV, self, same, lists[0]);                                         \
        results[1] = JNI(CallNonvirtual##Name##MethodV, self, class, same, lists[1]);                        \
        results[2] = JNI(CallStatic##Name##MethodV, class, echo, lists[2]);                                  \
        for (int i = 0; i < 3; i++)                                                                          \
            va_end(lists[i]);                                                                                \
        return 3;                                                                                            \
    }

/* Passes `value` through every kind of call and field, and counts the times that it comes back. */
#define PASS_ROUND(Name, type, member, descriptor, value, EQUAL)                                             \
    do {                                                                                                     \
        jmethodID same = JNI(GetMethodID, class, "same", "(" descriptor ")" descriptor);                     \
        jmethodID echo = JNI(GetStaticMethodID, class, "echo", "(" descriptor ")" descriptor);               \
        jfieldID field = JNI(GetFieldID, class, #member, descriptor);                                        \
        jfieldID shared = JNI(GetStaticFieldID, class, "s" #member, descriptor);                             \
        jvalue argument = {.member = value};                                                                 \
        JNI(Set##Name##Field, self, field, value);                                                           \
        JNI(SetStatic##Name##Field, class, shared, value);                                                   \
        type results[11];                                                                                    \
        int count = list_calls_##type(env, self, same, echo, results, value), right = 0;                     \
        results[count++] = JNI(Call##Name##Method, self, same, value);                                       \
        results[count++] = JNI(Call##Name##MethodA, self, same, &argument);                                  \
        results[count++] = JNI(CallNonvirtual##Name##Method, self, class, same, value);                      \
        results[count++] = JNI(CallNonvirtual##Name##MethodA, self, class, same, &argument);                 \
        results[count++] = JNI(CallStatic##Name##Method, class, echo, value);                                \
        results[count++] = JNI(CallStatic##Name##MethodA, class, echo, &argument);                           \
        results[count++] = JNI(Get##Name##Field, self, field);                                               \
        results[count++] = JNI(GetStatic##Name##Field, class, shared);                                       \
        for (int i = 0; i < count; i++)                                                                      \
            right += EQUAL(results[i], value);                                                               \
        say_text(env, #Name, "%d of %d", right, count);                                                      \
    } while (0)

#define SAME_NUMBER(first, second) ((first) == (second))
#define SAME_OBJECT(first, second) JNI(IsSameObject, first, second)

/* Writes elements 1, 2 and 3 by region, by commit and in place; the write to 0 is abandoned. */
#define TRY_PRIMITIVE(Name, type, member, descriptor, value)                                                 \
    do {                                                                                                     \
        PASS_ROUND(Name, type, member, descriptor, value, SAME_NUMBER);                                      \
        jarray array = JNI(New##Name##Array, 4);                                                             \
        type one = value, seen[4];                                                                           \
        JNI(Set##Name##ArrayRegion, array, 1, 1, &one);                                                      \
        type *elements = JNI(Get##Name##ArrayElements, array, NULL);                                         \
        elements[2] = elements[1];                                                                           \
        JNI(Release##Name##ArrayElements, array, elements, JNI_COMMIT);                                      \
        elements[0] = one;                                                                                   \
        JNI(Release##Name##ArrayElements, array, elements, JNI_ABORT);                                       \
        elements = JNI(GetPrimitiveArrayCritical, array, NULL);                                              \
        elements[3] = elements[2];                                                                           \
        JNI(ReleasePrimitiveArrayCritical, array, elements, 0);                                              \
        JNI(Get##Name##ArrayRegion, array, 0, 4, seen);                                                      \
        say_text(env, #Name " array", "%g %g %g %g", 1. * seen[0], 1. * seen[1], 1. * seen[2],               \
                 1. * seen[3]);                                                                              \
    } while (0);

#define PRIMITIVES(TYPE)                                                                                     \
    TYPE(Boolean, jboolean, z, "Z", JNI_TRUE)                                                                \
    TYPE(Byte, jbyte, b, "B", -100)                                                                          \
    TYPE(Char, jchar, c, "C", 60000)                                                                         \
    TYPE(Short, jshort, s, "S", -30000)                                                                      \
    TYPE(Int, jint, i, "I", -2000000000)                                                                     \
    TYPE(Long, jlong, j, "J", (jlong)-5 * 1000000000000)                                                     \
    TYPE(Float, jfloat, f, "F", 0.1F)                                                                        \
    TYPE(Double, jdouble, d, "D", -1e300)

#define DEFINE_PRIMITIVE_LIST_CALLS(Name, type, member, descriptor, value) DEFINE_LIST_CALLS(Name, type)
PRIMITIVES(DEFINE_PRIMITIVE_LIST_CALLS)
DEFINE_LIST_CALLS(Object, jobject)

static jobject construct_from_list(JNIEnv *env, jclass class, jmethodID constructor, ...)
{
    va_list list;
    va_start(list, constructor);
    jobject made = JNI(NewObjectV, class, constructor, list);
    va_end(list);
    return made;
}

void Java_Table_values(JNIEnv *env, jclass table)
{
    jclass class = JNI(FindClass, "Table$Values"), base = JNI(GetSuperclass, class);
    jmethodID constructor = JNI(GetMethodID, class, "<init>", "(ID)V");
    jfieldID d = JNI(GetFieldID, class, "d", "D");
    jobject self = JNI(NewObject, class, constructor, 1, 1.5);
    say_text(env, "constructed", "%g %g %g", JNI(GetDoubleField, self, d),
             JNI(GetDoubleField, JNI(NewObjectA, class, constructor, (jvalue[]){{.i = 2}, {.d = 2.5}}), d),
             JNI(GetDoubleField, construct_from_list(env, class, constructor, 3, 3.5), d));

    jmethodID add = JNI(GetMethodID, class, "add", "(J)V");
    JNI(CallVoidMethod, self, add, (jlong)1);
    JNI(CallVoidMethodA, self, add, &(jvalue){.j = 20});
    JNI(CallNonvirtualVoidMethod, self, class, add, (jlong)300);
    JNI(CallStaticVoidMethodA, class, JNI(GetStaticMethodID, class, "addStatic", "(J)V"),
        &(jvalue){.j = 4000});
    say_text(env, "Void", "%d %d", (int)JNI(GetLongField, self, JNI(GetFieldID, class, "j", "J")),
             (int)JNI(GetStaticLongField, class, JNI(GetStaticFieldID, class, "sj", "J")));

    PRIMITIVES(TRY_PRIMITIVE)
    PASS_ROUND(Object, jobject, l, "Ljava/lang/Object;", self, SAME_OBJECT);

    jmethodID version = JNI(GetMethodID, base, "version", "()I");
    say_text(env, "virtual, not, private", "%d %d %d", JNI(CallIntMethod, self, version),
             JNI(CallNonvirtualIntMethod, self, base, version),
             JNI(CallIntMethod, self, JNI(GetMethodID, class, "secret", "()I")));
    say(env, "default",
        JNI(CallObjectMethod, self, JNI(GetMethodID, class, "greet", "()Ljava/lang/String;")));
    jmethodID length = JNI(GetMethodID, JNI(FindClass, "java/lang/CharSequence"), "length", "()I");
    say_text(env, "interface", "%d", JNI(CallIntMethod, JNI(NewStringUTF, "five!"), length));
    THROWS_CLASS(CallIntMethod, NULL, version);

    jint cells[2] = {0};
    THROWS(GetIntArrayRegion, JNI(NewIntArray, 3), 2, 2, cells);
    THROWS(SetIntArrayRegion, JNI(NewIntArray, 3), 0, -1, cells);
    THROWS(NewIntArray, -1);
    THROWS(NewLongArray, 100000000);
}

void Java_Table_strings(JNIEnv *env, jclass table, jstring text)
{
    say_text(env, "lengths", "%d %d", JNI(GetStringLength, text), JNI(GetStringUTFLength, text));
    const jchar *units = JNI(GetStringChars, text, NULL);
    const char *utf = JNI(GetStringUTFChars, text, NULL);
    jmethodID equals = JNI(GetMethodID, JNI(GetObjectClass, text), "equals", "(Ljava/lang/Object;)Z");
    say_text(env, "round trips", "%d %d %zu", JNI(CallBooleanMethod, text, equals, JNI(NewString, units, 6)),
             JNI(CallBooleanMethod, text, equals, JNI(NewStringUTF, utf)), strlen(utf));
    JNI(ReleaseStringChars, text, units);
    JNI(ReleaseStringUTFChars, text, utf);

    jstring latin = JNI(NewStringUTF, "caf\xc3\xa9");
    units = JNI(GetStringCritical, latin, NULL);
    jchar last = units[3], region[2];
    JNI(ReleaseStringCritical, latin, units);
    unsigned char bytes[8] = "???????";
    JNI(GetStringRegion, text, 3, 2, region);
    JNI(GetStringUTFRegion, latin, 2, 2, (char *)bytes);
    say_text(env, "regions", "%x, %x %x, %x %x %x %x", last, region[0], region[1], bytes[0], bytes[1],
             bytes[2], bytes[3]);
    THROWS(GetStringRegion, text, 5, 2, region);
    say(env, "from NULL", JNI(NewStringUTF, NULL));
}

void Java_Table_objectArrays(JNIEnv *env, jclass table)
{
    jobjectArray array =
        JNI(NewObjectArray, 3, JNI(FindClass, "java/lang/String"), JNI(NewStringUTF, "initial"));
    JNI(SetObjectArrayElement, array, 1, NULL);
    say(env, "element 1", JNI(GetObjectArrayElement, array, 1));
    say(env, "element 2", JNI(GetObjectArrayElement, array, 2));
    THROWS(GetObjectArrayElement, array, 3);
    THROWS(SetObjectArrayElement, array, 0, table);
}

void Java_Table_references(JNIEnv *env, jclass table)
{
    jobject local = JNI(NewStringUTF, "kept"), global = JNI(NewGlobalRef, local);
    jweak weak = JNI(NewWeakGlobalRef, local);
    say_text(env, "kinds", "%d %d %d %d %d", JNI(GetObjectRefType, NULL), JNI(GetObjectRefType, table),
             JNI(GetObjectRefType, local), JNI(GetObjectRefType, global), JNI(GetObjectRefType, weak));
    JNI(DeleteLocalRef, local);
    collect(env);
    JNI(PushLocalFrame, 10);
    say(env, "weak while held", JNI(NewLocalRef, weak));
    jobject result = JNI(PopLocalFrame, JNI(NewStringUTF, "out of a frame"));
    JNI(DeleteGlobalRef, global);
    collect(env);
    say_text(env, "weak afterwards", "%d %d", JNI(IsSameObject, weak, NULL), !JNI(NewGlobalRef, weak));
    JNI(DeleteWeakGlobalRef, weak);

    /* As in walking a list, the reference that goes is never the newest. */
    for (int i = 0; i < 5000000; i++) {
        jobject next = JNI(NewLocalRef, result);
        JNI(DeleteLocalRef, result);
        result = next;
    }
    say(env, "result", result);
    say_text(env, "capacity", "%d %d", JNI(EnsureLocalCapacity, 1000), JNI(EnsureLocalCapacity, -1) < 0);
}

void Java_Table_exceptions(JNIEnv *env, jclass table)
{
    jclass class = JNI(FindClass, "java/io/IOException");
    THROWS(ThrowNew, class, NULL);
    JNI(MonitorEnter, table);
    JNI(ThrowNew, class, "pending over MonitorExit");
    int exited = JNI(MonitorExit, table), pending = JNI(ExceptionCheck);
    jthrowable thrown = take_exception(env);
    say_text(env, "exited, pending", "%d %d", exited, pending);
    THROWS(Throw, thrown);
    THROWS_CLASS(MonitorExit, table);
    THROWS_CLASS(MonitorEnter, NULL);
    JNI(Throw, thrown);
    JNI(ExceptionDescribe);
    say_text(env, "pending once described", "%d", JNI(ExceptionCheck));
}

void Java_Table_buffers(JNIEnv *env, jclass table, jobject heap)
{
    static char memory[24];
    jobject direct = JNI(NewDirectByteBuffer, memory, sizeof memory);
    say(env, "buffer", direct);
    say_text(env, "direct, not", "%d %d, %d %d", JNI(GetDirectBufferAddress, direct) == memory,
             (int)JNI(GetDirectBufferCapacity, direct), JNI(GetDirectBufferAddress, heap) == NULL,
             (int)JNI(GetDirectBufferCapacity, heap));
}

jint Java_Table_rebound(JNIEnv *env, jclass table)
{
    return 1;
}

static jint registered(JNIEnv *env, jclass table)
{
    return 2;
}

void Java_Table_registration(JNIEnv *env, jclass table)
{
    jmethodID rebound = JNI(GetStaticMethodID, table, "rebound", "()I");
    int by_name = JNI(CallStaticIntMethod, table, rebound);
    JNI(RegisterNatives, table, &(JNINativeMethod){"rebound", "()I", registered}, 1);
    int by_table = JNI(CallStaticIntMethod, table, rebound);
    JNI(UnregisterNatives, table);
    say_text(env, "bound", "%d %d %d", by_name, by_table, JNI(CallStaticIntMethod, table, rebound));
    JNINativeMethod absent = {"rebound", "()J", registered},
                    not_native = {"recurseInJava", "()V", registered};
    THROWS_CLASS(RegisterNatives, table, &absent, 1);
    THROWS_CLASS(RegisterNatives, table, &not_native, 1);
}

jboolean Java_Table_sloppyTrue(JNIEnv *env, jclass table)
{
    return 2;
}

jint Java_Table__00024_0540d_1x___3_3ILjava_lang_String_2(JNIEnv *env, jclass table, jarray grid,
                                                          jstring text)
{
    return JNI(GetArrayLength, grid) * JNI(GetStringLength, text);
}

void Java_Table_recurse(JNIEnv *env, jclass table)
{
    JNI(CallStaticVoidMethod, table, JNI(GetStaticMethodID, table, "recurseInJava", "()V"));
}
