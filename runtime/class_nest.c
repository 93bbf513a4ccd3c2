/* Nests: classes that may use each other's private members (JVMS 5.4.4). A class names its host, and the host
 * must name it back. One whose claim fails is its own host; why is kept for the IllegalAccessError. */
#include "classfile/attributes.h"
#include "runtime/class_describe.h"
#include "runtime/class_hierarchy.h"
#include "runtime/exception.h"
#include "runtime/resolve.h"

static void explain_unresolved_host(Buffer *problem, Class *class, uint16_t host_index, const Object *error)
{
    buffer_printf(problem, "Nest host resolution of %s with host %s failed: ", class_external_name(class),
                  constant_class_name(class->file, host_index)->text);
    class_describe_exception(problem, error);
}

static void explain_rejection(Buffer *problem, Class *class, Class *host)
{
    buffer_printf(problem, "Type %s (loader: ", class_external_name(class));
    class_describe_loader(problem, class->loader);
    buffer_printf(problem, ") is not a nest member of type %s (loader: ", class_external_name(host));
    class_describe_loader(problem, host->loader);
    buffer_printf(problem, "): %s",
                  class_same_package(class, host) ? "current type is not listed as a nest member"
                                                  : "types are in different packages");
}

static Class *find_host(Thread *thread, Class *class)
{
    uint16_t host_index = class->file ? class_file_nest_host(class->file) : 0;
    if (host_index == 0)
        return class;
    Class *host = resolve_class(thread, class, host_index);
    if (host && host->file && class_same_package(class, host) &&
        class_is_listed(class, host, class_file_nest_members(host->file)))
        return host;
    if (!host && exception_is(thread, JAVA_LANG("VirtualMachineError")))
        return NULL;
    Buffer problem = {0};
    if (host)
        explain_rejection(&problem, class, host);
    else
        explain_unresolved_host(&problem, class, host_index, exception_take(thread));
    class->nest_host_problem = buffer_take(&problem);
    return class;
}

Class *class_nest_host(Thread *thread, Class *class)
{
    /* Racing threads find the same host, since resolve_class() has one outcome. */
    if (!class->nest_host) {
        Class *host = find_host(thread, class);
        if (!host)
            return NULL;
        class->nest_host = host;
    }
    return class->nest_host;
}
