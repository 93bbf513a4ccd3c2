/* Loading takes no lock of the VM's. Threads that race to load one of the boot loader's classes each build
 * it, and all go on with whichever was remembered first; other loaders keep order with their own Java locks.
 */
#include "runtime/class_loader.h"

#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "classfile/parser.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"
#include "runtime/boot_path.h"
#include "runtime/class_builder.h"
#include "runtime/class_describe.h"
#include "runtime/exception.h"
#include "runtime/handle.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/mirror.h"
#include "runtime/module.h"
#include "runtime/native_stack.h"
#include "runtime/release.h"
#include "runtime/resolve.h"

#include <stdio.h>
#include <string.h>

/* How a class came to be defined, which decides how far it is trusted. */
typedef enum Origin {
    ORIGIN_IMAGE,     /* the boot loader found it in the JDK's image, where its bytes stay */
    ORIGIN_BOOT_PATH, /* the boot loader found it on -Xbootclasspath/a, or in a patch */
    ORIGIN_DEFINED,   /* Java code, JNI or the VM handed over its bytes */
} Origin;

/* A class whose supertypes this thread is loading. Meeting it again means that it is its own ancestor. */
typedef struct Unfinished {
    const Class *draft;
    const struct Unfinished *outer;
} Unfinished;

static LoaderSettings loader_settings;
_Atomic bool loader_traces_loading;
static int64_t start_ns;
static _Thread_local const Unfinished *unfinished;

static LibraryMethod load_class_method =
    LIBRARY_METHOD("java/lang/ClassLoader", "loadClass", "(Ljava/lang/String;)Ljava/lang/Class;");
static LibraryMethod add_class_method =
    LIBRARY_METHOD("java/lang/ClassLoader", "addClass", "(Ljava/lang/Class;)V");

/* ---- Defining ---- */

/* The platform and application loaders read the JDK's image in Java, and hand the bytes over. */
static bool is_from_image(const ClassDefinition *definition, Origin origin)
{
    return origin == ORIGIN_IMAGE || (loader_is_built_in(definition->loader) && definition->source &&
                                      strncmp(definition->source, "jrt:/", strlen("jrt:/")) == 0);
}

static bool check_name(Thread *thread, const ClassDefinition *definition, const Symbol *name)
{
    if (!definition->is_hidden && definition->name && definition->name != name) {
        throw_new(thread, JAVA_LANG("NoClassDefFoundError"), "%s (wrong name: %s)", definition->name->text,
                  name->text);
        return false;
    }
    if (loader_is_privileged(definition->loader) || !symbol_starts_with(name, "java/"))
        return true;
    Buffer message = {0};
    buffer_append_text(&message, "Class loader (instance of): ");
    class_describe_loader(&message, definition->loader);
    buffer_append_text(&message, " tried to load prohibited package name: ");
    descriptor_print_class_name(&message, name);
    buffer_truncate(&message, (size_t)(strrchr(message.data, '.') - message.data));
    throw_described(thread, JAVA_LANG("SecurityException"), &message);
    return false;
}

static ClassFile *parse(Thread *thread, const ClassDefinition *definition, Origin origin,
                        const uint8_t *bytes)
{
    ParseOptions options = {
        .name = definition->name ? definition->name->text : NULL,
        .max_major_version = (uint16_t)release.class_file_version,
        .preview_enabled = loader_settings.preview,
        .trusted =
            definition->is_trusted || (is_from_image(definition, origin) && !loader_settings.verify_jdk),
        .privileged = loader_is_privileged(definition->loader),
    };
    ParseError error;
    ClassFile *file = class_file_parse(bytes, definition->length, &options, &error);
    if (!file)
        throw_new(thread, parse_error_class_name(&error), "%s", error.message);
    return file;
}

static bool load_each_supertype(Thread *thread, Class *draft)
{
    const ClassFile *file = draft->file;
    if (file->interface_count > 0)
        draft->interfaces = checked_malloc(file->interface_count * sizeof(Class *));
    for (; draft->interface_count < file->interface_count; draft->interface_count++) {
        Class *interface = loader_load(thread, draft->loader, file->interface_names[draft->interface_count]);
        if (!interface)
            return false;
        draft->interfaces[draft->interface_count] = interface;
    }
    if (!file->super_name)
        return true;
    draft->super = loader_load(thread, draft->loader, file->super_name);
    return draft->super != NULL;
}

static bool load_supertypes(Thread *thread, Class *draft)
{
    for (const Unfinished *each = unfinished; each && !draft->is_hidden; each = each->outer) {
        if (each->draft->name == draft->name && each->draft->loader == draft->loader &&
            !each->draft->is_hidden) {
            throw_new(thread, JAVA_LANG("ClassCircularityError"), "%s", draft->name->text);
            return false;
        }
    }
    Unfinished entry = {draft, unfinished};
    unfinished = &entry;
    bool loaded = load_each_supertype(thread, draft);
    unfinished = entry.outer;
    return loaded;
}

/* Proxies, and the hidden classes behind lambdas, switches and method handles. */
static bool is_generated_by_jdk(const Class *draft)
{
    if (draft->is_hidden)
        return strstr(draft->name->text, "$$") != NULL;
    return draft->file->super_name == SYMBOL("java/lang/reflect/Proxy");
}

static Class *build(Thread *thread, const ClassDefinition *definition, Origin origin, const ClassFile *file)
{
    Class draft = {
        .file = file,
        .name = definition->name ? definition->name : file->name,
        .loader = definition->loader,
        .is_hidden = definition->is_hidden,
        .may_access_anything = definition->is_trusted,
    };
    /* The JDK also generates classes, in the packages of its own modules. */
    bool is_jdks =
        is_from_image(definition, origin) ||
        (draft.loader == boot_loader && origin == ORIGIN_DEFINED && module_for_boot_class(draft.name));
    draft.is_program = !definition->is_trusted && !is_jdks && !is_generated_by_jdk(&draft);
    draft.needs_verification =
        !definition->is_trusted && (is_jdks ? loader_settings.verify_jdk : loader_settings.verify);
    LayoutStyle style = {loader_settings.compact_fields, loader_settings.fields_allocation_style};
    Class *class = load_supertypes(thread, &draft) ? class_build(thread, &draft, style) : NULL;
    if (!class)
        free(draft.interfaces);
    return class;
}

static Class *parse_and_build(Thread *thread, const ClassDefinition *definition, Origin origin)
{
    uint8_t *copy = origin == ORIGIN_IMAGE ? NULL : checked_malloc(definition->length + 1);
    if (copy && definition->length > 0)
        memcpy(copy, definition->bytes, definition->length);
    ClassFile *file = parse(thread, definition, origin, copy ? copy : definition->bytes);
    Class *class =
        file && check_name(thread, definition, file->name) ? build(thread, definition, origin, file) : NULL;
    if (class)
        return class;
    if (file)
        class_file_free(file);
    free(copy);
    return NULL;
}

static void throw_constraint_violation(Thread *thread, const Loader *loader, Class *class, Class *demanded)
{
    Buffer message = {0};
    buffer_append_text(&message, "loader constraint violation: loader ");
    class_describe_loader(&message, loader);
    buffer_printf(&message,
                  " wants to load %s %s. A different %s with the same name was previously loaded by ",
                  class_describe_kind(class), class_external_name(class), class_describe_kind(demanded));
    class_describe_loader(&message, demanded->loader);
    buffer_append_text(&message, ". (");
    class_describe_place_and_parent(&message, demanded);
    buffer_append_char(&message, ')');
    throw_described(thread, JAVA_LANG("LinkageError"), &message);
}

static void throw_duplicate(Thread *thread, const Loader *loader, Class *class)
{
    Buffer message = {0};
    buffer_append_text(&message, "loader ");
    class_describe_loader(&message, loader);
    buffer_printf(&message, " attempted duplicate %s definition for %s. (", class_describe_kind(class),
                  class_external_name(class));
    class_describe_place_and_parent(&message, class);
    buffer_append_char(&message, ')');
    throw_described(thread, JAVA_LANG("LinkageError"), &message);
}

static Class *remember(Thread *thread, Loader *loader, Class *class, bool is_new)
{
    Class *demanded = NULL;
    Class *meant = loader_remember(loader, class, is_new, &demanded);
    if (!meant)
        throw_constraint_violation(thread, loader, class, demanded);
    return meant;
}

static void trace_loading(Class *class, const char *source)
{
    printf("[%.3fs][info][class,load] %s source: %s\n", (double)(clock_monotonic_ns() - start_ns) / 1e9,
           class_external_name(class), source ? source : "__JVM_DefineClass__");
    fflush(stdout);
}

static Class *publish_hidden(Thread *thread, Class *class, Class *nestmate)
{
    if (nestmate) {
        class->nest_host = class_nest_host(thread, nestmate);
        if (!class->nest_host)
            return NULL;
    }
    class_register(class);
    return class;
}

static Class *define(Thread *thread, const ClassDefinition *definition, Origin origin)
{
    Loader *loader = definition->loader;
    Class *class = parse_and_build(thread, definition, origin);
    if (!class || !mirror_create(thread, class, definition->protection_domain, definition->class_data))
        return NULL;
    Class *meant = class->is_hidden ? publish_hidden(thread, class, definition->nest_host)
                                    : remember(thread, loader, class, true);
    if (meant && meant != class && origin == ORIGIN_DEFINED) {
        throw_duplicate(thread, loader, class);
        return NULL;
    }
    if (meant != class)
        return meant;
    if (loader_traces_loading)
        trace_loading(class, definition->source);
    if (origin != ORIGIN_DEFINED)
        module_note_boot_source(class->package, definition->source);
    if (loader == boot_loader || class->is_hidden)
        return class;
    library_call(thread, &add_class_method, loader->object, class->mirror);
    return thread->exception ? NULL : class;
}

Class *loader_define(Thread *thread, const ClassDefinition *definition)
{
    return define(thread, definition, ORIGIN_DEFINED);
}

/* ---- Finding ---- */

static Class *load_from_boot_path(Thread *thread, const Symbol *name)
{
    BootClassBytes found = boot_path_find(name);
    if (!found.contents.bytes)
        return NULL;
    /* The image's hierarchies are shallow. These recurse as deep as their author likes, with no Java call
     * between that would notice. */
    if (!found.is_from_image && !native_stack_check(thread)) {
        free((void *)found.contents.bytes);
        return NULL;
    }
    ClassDefinition definition = {.loader = boot_loader,
                                  .name = name,
                                  .bytes = found.contents.bytes,
                                  .length = found.contents.length,
                                  .source = found.source};
    Class *class = define(thread, &definition, found.is_from_image ? ORIGIN_IMAGE : ORIGIN_BOOT_PATH);
    if (!found.is_from_image)
        free((void *)found.contents.bytes);
    return class;
}

typedef struct Request {
    Loader *loader;
    const Symbol *name;
    Class *class;
} Request;

static void call_load_class(Thread *thread, void *context)
{
    Request *request = context;
    request->class = loader_find_loaded(request->loader, request->name);
    if (request->class)
        return;
    Buffer dotted = {0};
    descriptor_print_class_name(&dotted, request->name);
    Handle name = handle_new(thread, string_from_utf8(thread, buffer_text(&dotted), dotted.length));
    buffer_free(&dotted);
    Object *mirror =
        *name ? library_call(thread, &load_class_method, request->loader->object, name).object : NULL;
    handles_release(thread, name);
    /* A class of another name is no answer. */
    if (!thread->exception && mirror && mirror_class(mirror)->name == request->name &&
        mirror_class(mirror)->file && !mirror_class(mirror)->is_hidden)
        request->class = remember(thread, request->loader, mirror_class(mirror), false);
}

static Class *ask_loader(Thread *thread, Loader *loader, const Symbol *name)
{
    Request request = {loader, name, NULL};
    if (loader->is_parallel_capable)
        call_load_class(thread, &request);
    else
        locking_with(thread, loader->object, call_load_class, &request);
    return thread->exception ? NULL : request.class;
}

static Class *load_array(Thread *thread, Loader *loader, const Symbol *name)
{
    /* Class.forName and JNI pass any text. */
    if (!name_is_field_descriptor(name))
        return NULL;
    size_t dimensions = strspn(name->text, "[");
    const char *element = name->text + dimensions;
    Class *class = *element == 'L'
                       ? loader_try_load(thread, loader, descriptor_class_name(descriptor_type_at(element)))
                       : class_primitive(*element);
    for (; class && dimensions > 0; dimensions--)
        class = class_array_of(thread, class);
    return class;
}

Class *loader_try_load(Thread *thread, Loader *loader, const Symbol *name)
{
    if (name->text[0] == '[')
        return load_array(thread, loader, name);
    if (loader->kind == LOADER_REFLECTION)
        loader = loader->parent;
    Class *class = loader_find_loaded(loader, name);
    if (class)
        return class;
    return loader == boot_loader ? load_from_boot_path(thread, name) : ask_loader(thread, loader, name);
}

Class *loader_load(Thread *thread, Loader *loader, const Symbol *name)
{
    Class *class = loader_try_load(thread, loader, name);
    if (class)
        return class;
    if (!core_classes.throwable)
        fatal("the JDK's image has no usable %s", name->text);
    if (!thread->exception)
        throw_new(thread, JAVA_LANG("NoClassDefFoundError"), "%s", name->text);
    else if (exception_is(thread, JAVA_LANG("ClassNotFoundException")))
        throw_wrapped(thread, JAVA_LANG("NoClassDefFoundError"), "%s", name->text);
    return NULL;
}

Class *loader_load_descriptor(Thread *thread, Loader *loader, const char **cursor)
{
    DescriptorType type = descriptor_type_at(*cursor);
    *cursor += type.length;
    return type.kind == 'L' ? loader_load(thread, loader, descriptor_class_name(type))
                            : class_primitive(type.kind);
}

void loader_initialize(Thread *thread, const LoaderSettings *settings)
{
    loader_settings = *settings;
    loader_traces_loading = settings->trace_loading;
    start_ns = clock_monotonic_ns();
    boot_path_initialize(settings->image, settings->boot_append_path);
    core_classes.object = loader_load(thread, boot_loader, SYMBOL("java/lang/Object"));
    core_classes.class = loader_load(thread, boot_loader, SYMBOL("java/lang/Class"));
    mirrors_initialize(thread);
    core_classes.cloneable = loader_load(thread, boot_loader, SYMBOL("java/lang/Cloneable"));
    core_classes.serializable = loader_load(thread, boot_loader, SYMBOL("java/io/Serializable"));
    class_primitives_initialize(thread);
    core_classes.string = loader_load(thread, boot_loader, SYMBOL("java/lang/String"));
    core_classes.throwable = loader_load(thread, boot_loader, SYMBOL("java/lang/Throwable"));
}
