/* Finding a class by name, and defining one from bytes. */
#include "classfile/descriptor.h"
#include "classfile/names.h"
#include "classfile/support/checked_memory.h"
#include "runtime/class_initializer.h"
#include "runtime/class_loader.h"
#include "runtime/java_string.h"
#include "runtime/resolve.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"

#include <string.h>

#define NOT_FOUND JAVA_LANG("ClassNotFoundException")

/* Bits of MethodHandleNatives.Constants. Nothing is unloaded, so STRONG_LOADER_LINK changes nothing. */
enum { DEFINE_NESTMATE = 1, DEFINE_HIDDEN = 2 };

static LibraryField buffer_address = LIBRARY_FIELD("java/nio/Buffer", "address");

static bool is_class_name(const Symbol *name)
{
    return name->length <= UINT16_MAX && name_is_class(name);
}

static bool has_slash(const Object *string)
{
    StringView view = string_view(string);
    for (size_t i = 0; i < view.length; i++)
        if (string_view_at(view, i) == '/')
            return true;
    return false;
}

/* (name, initialize, loader, caller) */
NATIVE(for_name)
{
    const Object *text = arguments[0].object;
    if (!native_require(thread, text))
        return NO_VALUE;
    bool is_misspelled = has_slash(text);
    const Symbol *name = is_misspelled ? string_to_symbol(text) : string_to_class_name(text);
    Loader *loader = is_misspelled || !is_class_name(name) ? NULL : loader_of(thread, ARGUMENT(2));
    Class *class = loader ? loader_try_load(thread, loader, name) : NULL;
    if (!class && !thread->exception)
        throw_new(thread, NOT_FOUND, "%s", name->text);
    if (!class || (arguments[1].i && !class_initialize(thread, class)))
        return NO_VALUE;
    return object_value(class_mirror(class));
}

NATIVE(get_primitive_class)
{
    if (!native_require(thread, arguments[0].object))
        return NO_VALUE;
    const Symbol *name = string_to_symbol(arguments[0].object);
    for (const char *type = "BCDFIJSZV"; *type; type++)
        if (symbol_equals(name, descriptor_primitive_name(*type)))
            return object_value(class_mirror(class_primitive(*type)));
    throw_new(thread, NOT_FOUND, "%s", name->text);
    return NO_VALUE;
}

static const Symbol *class_name_or_null(const Object *string)
{
    return string ? string_to_class_name(string) : NULL;
}

NATIVE(find_bootstrap_class)
{
    const Symbol *name = class_name_or_null(arguments[0].object);
    if (!name || !is_class_name(name))
        return object_value(NULL);
    return object_value(native_mirror_or_null(loader_try_load(thread, boot_loader, name)));
}

NATIVE(find_loaded_class)
{
    const Symbol *name = class_name_or_null(arguments[1].object);
    Loader *loader = name ? loader_of(thread, ARGUMENT(0)) : NULL;
    return object_value(loader ? native_mirror_or_null(loader_find_loaded(loader, name)) : NULL);
}

static Class *define(Thread *thread, ClassDefinition definition, Handle loader, Handle source)
{
    definition.loader = loader_of(thread, loader);
    if (!definition.loader)
        return NULL;
    char *source_text = handle_object(source) ? string_to_utf8(*source) : NULL;
    if (source_text)
        definition.source = source_text;
    Class *class = loader_define(thread, &definition);
    free(source_text);
    return class;
}

/* `region` is three arguments in a row: a byte[], an offset and a length. */
static Class *define_from_array(Thread *thread, ClassDefinition definition, const Value *region,
                                Handle loader, Handle source)
{
    const Object *array = region[0].object;
    int32_t offset = region[1].i, length = region[2].i;
    if (!native_require(thread, array))
        return NULL;
    if (offset < 0 || length < 0 || length > array_length(array) - offset) {
        throw_new(thread, JAVA_LANG("ArrayIndexOutOfBoundsException"),
                  length < 0 ? NULL : "Array region %d..%lld out of bounds for length %d", offset,
                  (long long)offset + length, array_length(array));
        return NULL;
    }
    /* The array may move, or be written by another thread, while the class is defined. */
    uint8_t *bytes = checked_malloc((size_t)length + 1);
    definition.bytes = memcpy(bytes, ARRAY_ELEMENTS(const uint8_t, array) + offset, (size_t)length);
    definition.length = (size_t)length;
    Class *class = define(thread, definition, loader, source);
    free(bytes);
    return class;
}

/* (loader, name, bytes, offset, length, domain, source) */
NATIVE(define_class)
{
    ClassDefinition definition = {.name = class_name_or_null(arguments[1].object),
                                  .protection_domain = ARGUMENT(5)};
    return object_value(native_mirror_or_null(
        define_from_array(thread, definition, &arguments[2], ARGUMENT(0), ARGUMENT(6))));
}

/* The same from a direct ByteBuffer, whose position and remaining bytes the library passes. */
NATIVE(define_class_from_buffer)
{
    ClassDefinition definition = {
        .name = class_name_or_null(arguments[1].object),
        .bytes = (const uint8_t *)(intptr_t)LIBRARY_VALUE(int64_t, arguments[2].object, &buffer_address) +
                 arguments[3].i,
        .length = (size_t)arguments[4].i,
        .protection_domain = ARGUMENT(5),
    };
    return object_value(native_mirror_or_null(define(thread, definition, ARGUMENT(0), ARGUMENT(6))));
}

/* (loader, lookup class, name, bytes, offset, length, domain, initialize, flags, class data) */
NATIVE(define_class_for_lookup)
{
    if (!arguments[1].object)
        return native_illegal_argument(thread, "Lookup class is null");
    Class *lookup = CLASS_ARGUMENT(1);
    Class *host = arguments[8].i & DEFINE_NESTMATE ? class_nest_host(thread, lookup) : NULL;
    if (thread->exception)
        return NO_VALUE;
    ClassDefinition definition = {
        .name = class_name_or_null(arguments[2].object),
        .source = host ? class_external_name(host) : "__JVM_LookupDefineClass__",
        .protection_domain = ARGUMENT(6),
        .class_data = ARGUMENT(9),
        .nest_host = host,
        .is_hidden = arguments[8].i & DEFINE_HIDDEN,
    };
    Class *class = define_from_array(thread, definition, &arguments[3], ARGUMENT(0), NULL);
    if (!class)
        return NO_VALUE;
    if (!class_same_package(class, lookup))
        return native_illegal_argument(thread, "Lookup class and defined class are in different packages");
    bool is_ready = arguments[7].i ? class_initialize(thread, class) : class_link(thread, class);
    return object_value(is_ready ? class_mirror(class) : NULL);
}

static const Builtin class_builtins[] = {
    BUILTIN("forName0", for_name),
    BUILTIN("getPrimitiveClass", get_primitive_class),
    BUILTINS_END,
};

static const Builtin loader_builtins[] = {
    BUILTIN("registerNatives", native_nothing),
    BUILTIN("findBootstrapClass", find_bootstrap_class),
    BUILTIN("findLoadedClass0", find_loaded_class),
    BUILTIN("defineClass0", define_class_for_lookup),
    BUILTIN("defineClass1", define_class),
    BUILTIN("defineClass2", define_class_from_buffer),
    BUILTINS_END,
};

void class_loading_register(void)
{
    builtins_register(JAVA_LANG("Class"), class_builtins);
    builtins_register(JAVA_LANG("ClassLoader"), loader_builtins);
}
