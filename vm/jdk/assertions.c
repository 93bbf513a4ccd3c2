/* Which classes have their assertions on, by the command line's -ea, -da and -esa. */
#include "runtime/class_loader.h"
#include "runtime/heap.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/launch.h"

#include <string.h>

#define DIRECTIVES JAVA_LANG("AssertionStatusDirectives")

static LibraryClass directives_class = LIBRARY_CLASS(DIRECTIVES);
static LibraryField directives_classes = LIBRARY_FIELD(DIRECTIVES, "classes");
static LibraryField directives_class_enabled = LIBRARY_FIELD(DIRECTIVES, "classEnabled");
static LibraryField directives_packages = LIBRARY_FIELD(DIRECTIVES, "packages");
static LibraryField directives_package_enabled = LIBRARY_FIELD(DIRECTIVES, "packageEnabled");
static LibraryField directives_default = LIBRARY_FIELD(DIRECTIVES, "deflt");

/* 0 if the option says nothing of the class. Otherwise the more narrowly it names it, the higher. */
static size_t closeness(const LaunchAssertion *option, const char *class_name)
{
    if (!option->is_package)
        return strcmp(option->name, class_name) == 0 ? SIZE_MAX : 0;
    size_t length = strlen(option->name);
    if (length == 0)
        return !strchr(class_name, '.');
    return strncmp(option->name, class_name, length) == 0 && class_name[length] == '.' ? length : 0;
}

NATIVE(desired_status)
{
    Class *class = CLASS_ARGUMENT(0);
    bool is_enabled = class->loader == boot_loader ? launch.system_assertions : launch.user_assertions;
    size_t closest = 1;
    for (size_t i = 0; i < launch.assertion_count; i++) {
        size_t each = closeness(&launch.assertions[i], class_external_name(class));
        if (each >= closest) {
            closest = each;
            is_enabled = launch.assertions[i].enabled;
        }
    }
    return int_value(class->file && is_enabled);
}

static bool store_options(Thread *thread, Handle directives, bool of_packages, LibraryField *names_field,
                          LibraryField *enabled_field)
{
    ARRAY(const char *) names = {0};
    ARRAY(uint8_t) enabled = {0};
    for (size_t i = 0; i < launch.assertion_count; i++) {
        if (launch.assertions[i].is_package == of_packages) {
            ARRAY_PUSH(&names, launch.assertions[i].name);
            ARRAY_PUSH(&enabled, launch.assertions[i].enabled);
        }
    }
    bool is_stored = native_store(thread, directives, names_field,
                                  native_platform_strings(thread, names.items, names.count)) &&
                     native_store(thread, directives, enabled_field,
                                  heap_new_array(thread, class_primitive_array('Z'), (int32_t)enabled.count));
    for (size_t i = 0; is_stored && i < enabled.count; i++)
        ARRAY_ELEMENTS(uint8_t, library_get(*directives, enabled_field))[i] = enabled.items[i];
    ARRAY_FREE(&names);
    ARRAY_FREE(&enabled);
    return is_stored;
}

NATIVE(retrieve_directives)
{
    Handle directives = native_allocate(thread, &directives_class);
    if (!directives ||
        !store_options(thread, directives, false, &directives_classes, &directives_class_enabled) ||
        !store_options(thread, directives, true, &directives_packages, &directives_package_enabled))
        return NO_VALUE;
    LIBRARY_VALUE(uint8_t, *directives, &directives_default) = launch.user_assertions;
    return object_value(*directives);
}

static const Builtin class_builtins[] = {BUILTIN("desiredAssertionStatus0", desired_status), BUILTINS_END};
static const Builtin loader_builtins[] = {BUILTIN("retrieveDirectives", retrieve_directives), BUILTINS_END};

void assertions_register(void)
{
    builtins_register(JAVA_LANG("Class"), class_builtins);
    builtins_register(JAVA_LANG("ClassLoader"), loader_builtins);
}
