#include "vm/jdk/management/management.h"

#include "vm/jdk/management/beans.h"
#include "vm/jni/jni_support.h"

/* libmanagement and libmanagement_ext load only if the VM gives them a table of functions, through which
 * their native methods would call it. They ask at once for its version. The order of the other entries
 * differs even between updates of one release, and builtins stand in for every native method that we support,
 * so all of those entries refuse alike. */
enum { VERSION_ENTRY = 2, TABLE_ENTRIES = 64 };

typedef jlong (*TableEntry)(JNIEnv *env);

static TableEntry table[TABLE_ENTRIES];
static _Atomic jint table_version;

static jlong get_version(JNIEnv *env)
{
    (void)env;
    return table_version;
}

static jlong refuse(JNIEnv *env)
{
    Thread *thread JNI_SCOPE = jni_enter(env);
    native_unsupported(thread, NULL);
    return 0;
}

JNIEXPORT void *JVM_GetManagement(jint version)
{
    table_version = version;
    return table;
}

void management_register(void)
{
    for (size_t i = 0; i < TABLE_ENTRIES; i++)
        table[i] = i == VERSION_ENTRY ? get_version : refuse;
    collector_beans_register();
    flag_beans_register();
    memory_beans_register();
    runtime_bean_register();
    thread_counters_register();
    thread_infos_register();
}
