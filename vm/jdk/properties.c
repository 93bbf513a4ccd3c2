/* The system properties that come from the VM and its command line. libjava adds the platform's. */
#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/launch.h"

#include <sys/utsname.h>
#include <unistd.h>

/* Keys and values in turn. */
typedef ARRAY(const char *) Properties;

static void add(Properties *properties, const char *key, const char *value)
{
    ARRAY_PUSH(properties, key);
    ARRAY_PUSH(properties, value);
}

/* OpenJDK's default, and the folders where Debian's packages keep JNI libraries. */
static char *library_path(void)
{
    Buffer path = {0};
    const char *from_environment = getenv("LD_LIBRARY_PATH");
    if (from_environment)
        buffer_printf(&path, "%s:", from_environment);
    buffer_append_text(&path, "/usr/java/packages/lib:");
    struct utsname system;
    if (uname(&system) == 0) {
        char *folder = checked_format("/usr/lib/%s-linux-gnu", system.machine);
        if (access(folder, F_OK) == 0)
            buffer_printf(&path, "%s/jni:%s:/usr/lib/jni:", folder, folder);
        free(folder);
    }
    buffer_append_text(&path, "/usr/lib64:/lib64:/lib:/usr/lib");
    return buffer_take(&path);
}

/* The library puts these in a map one after another, so the command line's come last, and win. */
NATIVE(vm_properties)
{
    char *specification_version = checked_format("%d", launch.jdk.release);
    char *vm_version = checked_format("%s+syncvm-" SYNCVM_VERSION, launch.jdk.version);
    char *boot_library_path = checked_format("%s/lib", launch.jdk.home);
    char *user_library_path = library_path();

    Properties properties = {0};
    add(&properties, "java.vm.specification.name", "Java Virtual Machine Specification");
    add(&properties, "java.vm.specification.vendor", "Oracle Corporation");
    add(&properties, "java.vm.specification.version", specification_version);
    /* JOL refuses a VM whose name has neither OpenJDK nor HotSpot in it. */
    add(&properties, "java.vm.name", "syncvm 64-Bit VM for OpenJDK");
    add(&properties, "java.vm.vendor", "syncvm");
    add(&properties, "java.vm.version", vm_version);
    add(&properties, "java.vm.info", "interpreted mode");
    add(&properties, "jdk.debug", "release");
    add(&properties, "java.home", launch.jdk.home);
    add(&properties, "sun.boot.library.path", boot_library_path);
    add(&properties, "java.library.path", user_library_path);
    if (launch.boot_class_path_append)
        add(&properties, "jdk.boot.class.path.append", launch.boot_class_path_append);
    /* Else JOL starts child processes to attach to this one as to HotSpot, fails, and advises sudo. */
    add(&properties, "jol.skipDynamicAttach", "true");
    add(&properties, "jol.skipHotspotSAAttach", "true");
    for (size_t i = 0; i < launch.property_count; i++)
        add(&properties, launch.properties[i].key, launch.properties[i].value);

    Object *array = native_platform_strings(thread, properties.items, properties.count);
    ARRAY_FREE(&properties);
    free(specification_version);
    free(vm_version);
    free(boot_library_path);
    free(user_library_path);
    return object_value(array);
}

NATIVE(get_runtime_arguments)
{
    return object_value(
        native_platform_strings(thread, launch.vm_arguments.items, launch.vm_arguments.count));
}

NATIVE(get_temporary_directory)
{
    return object_value(native_platform_string(thread, "/tmp"));
}

static const Builtin raw_builtins[] = {BUILTIN("vmProperties", vm_properties), BUILTINS_END};
static const Builtin vm_builtins[] = {BUILTIN("getRuntimeArguments", get_runtime_arguments), BUILTINS_END};
static const Builtin support_builtins[] = {BUILTIN("getVMTemporaryDirectory", get_temporary_directory),
                                           BUILTINS_END};

void properties_register(void)
{
    builtins_register("jdk/internal/util/SystemProps$Raw", raw_builtins);
    builtins_register("jdk/internal/misc/VM", vm_builtins);
    builtins_register("jdk/internal/vm/VMSupport", support_builtins);
}
