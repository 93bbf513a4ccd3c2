/* java.lang.Module tells the VM what reads and exports what; BootLoader asks about its packages. */
#include "runtime/java_string.h"
#include "runtime/module.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

NATIVE(define_module)
{
    module_define(thread, ARGUMENT(0), arguments[1].i, ARGUMENT(2), ARGUMENT(3), ARGUMENT(4));
    return NO_VALUE;
}

NATIVE(add_reads)
{
    module_add_reads(thread, ARGUMENT(0), ARGUMENT(1));
    return NO_VALUE;
}

NATIVE(export_to_module)
{
    module_add_exports(thread, ARGUMENT(0), ARGUMENT(1), EXPORT_TO_MODULE, ARGUMENT(2));
    return NO_VALUE;
}

NATIVE(export_to_all)
{
    module_add_exports(thread, ARGUMENT(0), ARGUMENT(1), EXPORT_TO_ALL, NULL);
    return NO_VALUE;
}

NATIVE(export_to_all_unnamed)
{
    module_add_exports(thread, ARGUMENT(0), ARGUMENT(1), EXPORT_TO_ALL_UNNAMED, NULL);
    return NO_VALUE;
}

NATIVE(set_boot_unnamed_module)
{
    module_set_boot_unnamed(thread, ARGUMENT(0));
    return NO_VALUE;
}

NATIVE(get_package_names)
{
    return object_value(module_boot_packages(thread));
}

NATIVE(get_package_location)
{
    const char *location =
        arguments[0].object ? module_boot_package_location(string_to_symbol(arguments[0].object)) : NULL;
    return object_value(location ? string_new(thread, location) : NULL);
}

static const Builtin module_builtins[] = {
    BUILTIN("defineModule0", define_module),
    BUILTIN("addReads0", add_reads),
    BUILTIN("addExports0", export_to_module),
    BUILTIN("addExportsToAll0", export_to_all),
    BUILTIN("addExportsToAllUnnamed0", export_to_all_unnamed),
    BUILTINS_END,
};
static const Builtin boot_loader_builtins[] = {
    BUILTIN("setBootLoaderUnnamedModule0", set_boot_unnamed_module),
    BUILTIN("getSystemPackageNames", get_package_names),
    BUILTIN("getSystemPackageLocation", get_package_location),
    BUILTINS_END,
};

void modules_register(void)
{
    builtins_register(JAVA_LANG("Module"), module_builtins);
    builtins_register("jdk/internal/loader/BootLoader", boot_loader_builtins);
}
