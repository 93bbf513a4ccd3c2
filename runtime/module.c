#include "runtime/module.h"

#include "classfile/descriptor.h"
#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "runtime/class_array.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/heap.h"
#include "runtime/heap_roots.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/loader.h"

#include <string.h>

struct Module {
    Handle object; /* NULL early in boot */
    Loader *loader;
    const char *name, *version, *location;
    bool is_open;
    bool reads_all_unnamed;
    PointerMap reads; /* a set of Modules */
};

struct Package {
    const Symbol *name;
    Module *module;
    bool is_exported_to_all;
    bool is_exported_to_all_unnamed;
    PointerMap friends; /* the set of Modules to which it is exported by name */
    const char *_Atomic boot_source;
};

/* Guards the sets and flags above, and each loader's packages and unnamed module. */
static pthread_mutex_t guard = PTHREAD_MUTEX_INITIALIZER;
static PointerMap defined_names; /* Loader -> the set of its modules' names */

/* Hundreds of its classes are loaded before the library gets round to defining it. */
static Module java_base = {.name = "java.base", .location = "jrt:/java.base"};
static ARRAY(Class *) classes_awaiting_module;

static LibraryField vmmodule_field = LIBRARY_FIELD("java/lang/Module", "vmmodule");
static LibraryField name_field = LIBRARY_FIELD("java/lang/Module", "name");
static LibraryField loader_field = LIBRARY_FIELD("java/lang/Module", "loader");
static LibraryField unnamed_module_field = LIBRARY_FIELD("java/lang/ClassLoader", "unnamedModule");
static LibraryField mirror_module_field = LIBRARY_FIELD("java/lang/Class", "module");

/* ---- With the guard held ---- */

static Module *unnamed_module(Loader *loader)
{
    if (!loader->unnamed_module) {
        Module *module = checked_calloc(1, sizeof *module);
        module->loader = loader;
        module->is_open = true;
        if (loader != boot_loader)
            module->object = root_permanent(library_get(loader_object(loader), &unnamed_module_field));
        loader->unnamed_module = module;
    }
    return loader->unnamed_module;
}

static Package *add_package(Loader *loader, const Symbol *name, Module *module)
{
    Package *package = checked_malloc(sizeof *package);
    *package = (Package){.name = name, .module = module};
    pointer_map_put(&loader->packages, name, package);
    return package;
}

static void set_object(Module *module, Object *object)
{
    module->object = root_permanent(object);
    LIBRARY_VALUE(Module * _Atomic, object, &vmmodule_field) = module;
    if (module->loader != boot_loader)
        return;
    size_t kept = 0;
    for (size_t i = 0; i < classes_awaiting_module.count; i++) {
        Class *class = classes_awaiting_module.items[i];
        if (class->module == module)
            library_set(*class->mirror, &mirror_module_field, object);
        else
            classes_awaiting_module.items[kept++] = class;
    }
    classes_awaiting_module.count = kept;
}

static char *optional_text(Handle string)
{
    return handle_object(string) ? string_to_modified_utf8(*string) : NULL;
}

/* What the library asks for in Module.defineModule0. */
typedef struct ModuleDefinition {
    Loader *loader;
    const Symbol *name;
    ARRAY(const Symbol *) packages;
} ModuleDefinition;

static bool is_java_base(const ModuleDefinition *definition)
{
    return definition->loader == boot_loader && symbol_equals(definition->name, java_base.name);
}

/* Says in `problem` why the module cannot be defined, if so. */
static void find_clash(const ModuleDefinition *definition, Buffer *problem)
{
    const PointerMap *names = pointer_map_get(&defined_names, definition->loader);
    if (names && pointer_map_get(names, definition->name)) {
        buffer_printf(problem, "Module %s is already defined", definition->name->text);
        return;
    }
    for (size_t i = 0; i < definition->packages.count && !is_java_base(definition); i++) {
        const Package *taken = pointer_map_get(&definition->loader->packages, definition->packages.items[i]);
        if (!taken)
            continue;
        buffer_append_text(problem, "Package ");
        descriptor_print_class_name(problem, taken->name);
        buffer_printf(problem, " for module %s is already in ", definition->name->text);
        if (taken->module->name)
            buffer_printf(problem, "another module, %s,", taken->module->name);
        else
            buffer_append_text(problem, "the unnamed module");
        buffer_append_text(problem, " defined to the class loader");
        return;
    }
}

static Module *add_module(const ModuleDefinition *definition)
{
    Loader *loader = definition->loader;
    Module *module = is_java_base(definition) ? &java_base : checked_calloc(1, sizeof *module);
    module->loader = loader;
    module->name = definition->name->text;
    PointerMap *names = pointer_map_get(&defined_names, loader);
    if (!names) {
        names = checked_calloc(1, sizeof *names);
        pointer_map_put(&defined_names, loader, names);
    }
    pointer_map_put(names, definition->name, module);
    for (size_t i = 0; i < definition->packages.count; i++)
        if (!pointer_map_get(&loader->packages, definition->packages.items[i]))
            add_package(loader, definition->packages.items[i], module);
    return module;
}

/* ---- What the library tells the VM ---- */

static Loader *loader_of_module(Thread *thread, const Object *module)
{
    Object *loader = library_get(module, &loader_field);
    return loader_of(thread, &loader);
}

/* `role` names the argument in messages. NULL when thrown. */
static Module *module_of(Thread *thread, Handle object, const char *role)
{
    if (!handle_object(object)) {
        throw_new(thread, JAVA_LANG("NullPointerException"), "%s is null", role);
        return NULL;
    }
    Module *module = LIBRARY_VALUE(Module * _Atomic, *object, &vmmodule_field);
    if (module)
        return module;
    if (library_get(*object, &name_field)) {
        throw_new(thread, JAVA_LANG("IllegalArgumentException"), "%s is invalid", role);
        return NULL;
    }
    Loader *loader = loader_of_module(thread, *object);
    pthread_mutex_lock(&guard);
    module = unnamed_module(loader);
    pthread_mutex_unlock(&guard);
    return module;
}

static bool read_packages(Thread *thread, ModuleDefinition *definition, const Object *names)
{
    for (int32_t i = 0; names && i < array_length(names); i++) {
        const Object *string = array_get(names, (size_t)i);
        if (!string || object_class(string) != core_classes.string) {
            throw_new(thread, JAVA_LANG("IllegalArgumentException"), "Bad package name");
            return false;
        }
        const Symbol *name = string_to_class_name(string);
        if (!loader_is_privileged(definition->loader) &&
            (symbol_equals(name, "java") || symbol_starts_with(name, "java/"))) {
            throw_new(thread, JAVA_LANG("IllegalArgumentException"),
                      "Class loader (instance of): %s tried to define prohibited package name: %s",
                      class_external_name(object_class(loader_object(definition->loader))),
                      string_to_symbol(string)->text);
            return false;
        }
        ARRAY_PUSH(&definition->packages, name);
    }
    return true;
}

void module_define(Thread *thread, Handle module, bool is_open, Handle version, Handle location,
                   Handle packages)
{
    if (!handle_object(module)) {
        throw_new(thread, JAVA_LANG("NullPointerException"), "Null module object");
        return;
    }
    const Object *name = library_get(*module, &name_field);
    if (!name) {
        throw_new(thread, JAVA_LANG("IllegalArgumentException"), "Module name cannot be null");
        return;
    }
    ModuleDefinition definition = {.loader = loader_of_module(thread, *module),
                                   .name = string_to_symbol(name)};
    Buffer problem = {0};
    if (read_packages(thread, &definition, handle_object(packages))) {
        pthread_mutex_lock(&guard);
        find_clash(&definition, &problem);
        if (problem.length == 0) {
            Module *defined = add_module(&definition);
            defined->is_open = is_open;
            defined->version = optional_text(version);
            defined->location = optional_text(location);
            set_object(defined, *module);
        }
        pthread_mutex_unlock(&guard);
    }
    if (problem.length > 0)
        throw_new(thread, JAVA_LANG("IllegalStateException"), "%s", problem.data);
    buffer_free(&problem);
    ARRAY_FREE(&definition.packages);
}

void module_set_boot_unnamed(Thread *thread, Handle module)
{
    Module *unnamed = module_of(thread, module, "module");
    if (!unnamed)
        return;
    pthread_mutex_lock(&guard);
    set_object(unnamed, *module);
    pthread_mutex_unlock(&guard);
}

void module_add_reads(Thread *thread, Handle from, Handle to)
{
    Module *reader = module_of(thread, from, "from_module");
    Module *read = reader && handle_object(to) ? module_of(thread, to, "to_module") : NULL;
    if (!reader || thread->exception || read == &java_base)
        return;
    pthread_mutex_lock(&guard);
    if (read)
        pointer_map_put(&reader->reads, read, read);
    else
        reader->reads_all_unnamed = true;
    pthread_mutex_unlock(&guard);
}

static bool export_package(const Module *owner, const Symbol *name, ExportKind kind, Module *friend)
{
    pthread_mutex_lock(&guard);
    Package *package = pointer_map_get(&owner->loader->packages, name);
    bool is_owned = package && package->module == owner;
    if (is_owned && friend)
        pointer_map_put(&package->friends, friend, friend);
    else if (is_owned && kind == EXPORT_TO_ALL_UNNAMED)
        package->is_exported_to_all_unnamed = true;
    else if (is_owned)
        package->is_exported_to_all = true;
    pthread_mutex_unlock(&guard);
    return is_owned;
}

void module_add_exports(Thread *thread, Handle from, Handle package, ExportKind kind, Handle to)
{
    if (!handle_object(package)) {
        throw_new(thread, JAVA_LANG("NullPointerException"), "package is null");
        return;
    }
    Module *owner = module_of(thread, from, "from_module");
    if (!owner || owner->is_open)
        return;
    Module *friend = kind == EXPORT_TO_MODULE ? module_of(thread, to, "to_module") : NULL;
    if (kind == EXPORT_TO_MODULE && !friend)
        return;
    const Symbol *name = string_to_class_name(*package);
    if (!export_package(owner, name, kind, friend))
        throw_new(thread, JAVA_LANG("IllegalArgumentException"), "Package %s not found in from_module %s",
                  name->text, owner->name);
}

/* ---- What the VM asks ---- */

static size_t package_length(const Symbol *class_name)
{
    const char *slash = memrchr(class_name->text, '/', class_name->length);
    return slash ? (size_t)(slash - class_name->text) : 0;
}

static Package *find_boot_package(const Symbol *name)
{
    pthread_mutex_lock(&guard);
    Package *package = name ? pointer_map_get(&boot_loader->packages, name) : NULL;
    pthread_mutex_unlock(&guard);
    return package;
}

const Module *module_for_boot_class(const Symbol *class_name)
{
    if (!java_base.object)
        return &java_base;
    const Package *package = find_boot_package(symbol_find(class_name->text, package_length(class_name)));
    return package && package->module->name ? package->module : NULL;
}

void module_place_class(Class *class)
{
    const Symbol *name = symbol_intern(class->name->text, package_length(class->name));
    pthread_mutex_lock(&guard);
    class->package = pointer_map_get(&class->loader->packages, name);
    if (!class->package) {
        bool is_early = class->loader == boot_loader && !java_base.object;
        class->package =
            add_package(class->loader, name, is_early ? &java_base : unnamed_module(class->loader));
    }
    class->module = class->package->module;
    pthread_mutex_unlock(&guard);
}

void module_adopt_mirror(Class *class)
{
    pthread_mutex_lock(&guard);
    if (class->module->object)
        library_set(*class->mirror, &mirror_module_field, *class->module->object);
    else
        ARRAY_PUSH(&classes_awaiting_module, class);
    pthread_mutex_unlock(&guard);
}

bool module_can_read(const Module *from, const Module *to)
{
    if (!from->name || from == to || to == &java_base)
        return true;
    pthread_mutex_lock(&guard);
    bool reads = (!to->name && from->reads_all_unnamed) || pointer_map_get(&from->reads, to);
    pthread_mutex_unlock(&guard);
    return reads;
}

bool module_exports(const Package *package, const Module *to)
{
    pthread_mutex_lock(&guard);
    bool exports = package->module->is_open || package->is_exported_to_all ||
                   (!to->name && package->is_exported_to_all_unnamed) ||
                   pointer_map_get(&package->friends, to);
    pthread_mutex_unlock(&guard);
    return exports;
}

const Symbol *module_package_name(const Package *package)
{
    return package->name;
}

Handle module_object(const Module *module)
{
    return module->object;
}

const char *module_name(const Module *module)
{
    return module->name;
}

const char *module_version(const Module *module)
{
    return module->version;
}

const char *module_location(const Module *module)
{
    return module->location;
}

void module_note_boot_source(Package *package, const char *source)
{
    if (!package->boot_source)
        package->boot_source = source;
}

const char *module_boot_package_location(const Symbol *package)
{
    const Package *found = find_boot_package(package);
    return found ? found->boot_source : NULL;
}

Object *module_boot_packages(Thread *thread)
{
    ARRAY(const Symbol *) names = {0};
    pthread_mutex_lock(&guard);
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&boot_loader->packages, entry));) {
        const Package *package = entry->value;
        if (package->boot_source && package->name->length > 0)
            ARRAY_PUSH(&names, package->name);
    }
    pthread_mutex_unlock(&guard);

    Class *array_class = class_array_of(thread, core_classes.string);
    Handle array =
        handle_new(thread, array_class ? heap_new_array(thread, array_class, (int32_t)names.count) : NULL);
    for (size_t i = 0; i < names.count && !thread->exception; i++) {
        Object *name = string_new(thread, names.items[i]->text);
        array_set(*array, i, name);
    }
    ARRAY_FREE(&names);
    Object *result = thread->exception ? NULL : *array;
    handles_release(thread, array);
    return result;
}
