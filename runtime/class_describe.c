#include "runtime/class_describe.h"

#include "classfile/descriptor.h"
#include "runtime/exception.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/loader.h"
#include "runtime/module.h"

#include <stdlib.h>
#include <string.h>

static LibraryField name_and_id_field = LIBRARY_FIELD("java/lang/ClassLoader", "nameAndId");
static LibraryField message_field = LIBRARY_FIELD("java/lang/Throwable", "detailMessage");

static void append_string(Buffer *out, const Object *string)
{
    char *text = string_to_modified_utf8(string);
    buffer_append_text(out, text);
    free(text);
}

const char *class_describe_kind(const Class *class)
{
    if (class_is_interface(class))
        return "interface";
    return class->flags & ACC_ABSTRACT ? "abstract class" : "class";
}

void class_describe_loader(Buffer *out, const Loader *loader)
{
    if (loader == boot_loader) {
        buffer_append_text(out, "'bootstrap'");
        return;
    }
    Object *name_and_id = library_get(loader_object(loader), &name_and_id_field);
    if (name_and_id)
        append_string(out, name_and_id);
    else
        buffer_append_text(out, class_external_name(object_class(loader_object(loader))));
}

/* The version of the JDK's own modules goes without saying. */
static bool shows_version(const Class *class)
{
    const char *location = module_location(class->module);
    bool is_jdks = loader_is_built_in(class->loader) && location &&
                   (strstr(location, "jrt:/java.") == location || strstr(location, "jrt:/jdk.") == location);
    return module_version(class->module) && !is_jdks;
}

static void describe_module_and_loader(Buffer *out, const Class *class)
{
    if (module_name(class->module))
        buffer_printf(out, "module %s", module_name(class->module));
    else
        buffer_append_text(out, "unnamed module");
    if (shows_version(class))
        buffer_printf(out, "@%s", module_version(class->module));
    buffer_append_text(out, " of loader ");
    class_describe_loader(out, class->loader);
}

void class_describe_place(Buffer *out, Class *class)
{
    buffer_printf(out, "%s is in ", class_external_name(class));
    describe_module_and_loader(out, class);
}

void class_describe_place_and_parent(Buffer *out, Class *class)
{
    class_describe_place(out, class);
    if (loader_is_built_in(class->loader))
        return;
    buffer_append_text(out, ", parent loader ");
    class_describe_loader(out, class->loader->parent);
}

void class_describe_places(Buffer *out, Class *first, Class *second)
{
    if (first->module == second->module) {
        buffer_printf(out, "%s and %s are in ", class_external_name(first), class_external_name(second));
        describe_module_and_loader(out, second);
        return;
    }
    class_describe_place(out, first);
    buffer_append_text(out, "; ");
    class_describe_place(out, second);
}

void class_describe_method(Buffer *out, Class *class, const Symbol *name, const Symbol *descriptor)
{
    buffer_append_char(out, '\'');
    descriptor_print_type(out, descriptor_return_type(descriptor));
    buffer_printf(out, " %s%s%s(", class ? class_external_name(class) : "", class ? "." : "", name->text);
    descriptor_print_arguments(out, descriptor);
    buffer_append_text(out, ")'");
}

void class_describe_exception(Buffer *out, const Object *exception)
{
    buffer_append_text(out, class_external_name(object_class(exception)));
    const Object *message = library_get(exception, &message_field);
    if (message) {
        buffer_append_text(out, ": ");
        append_string(out, message);
    }
}

void throw_described(Thread *thread, const char *class_name, Buffer *message)
{
    throw_new(thread, class_name, "%s", buffer_text(message));
    buffer_free(message);
}

void throw_loader_disagreement(Thread *thread, Buffer *message, Class *first, Class *second)
{
    buffer_append_text(message, " (");
    class_describe_place_and_parent(message, first);
    buffer_append_text(message, "; ");
    class_describe_place_and_parent(message, second);
    buffer_append_char(message, ')');
    throw_described(thread, JAVA_LANG("LinkageError"), message);
}
