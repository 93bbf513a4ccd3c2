#include "tests/unit/classfile/class_library.h"

#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"

#include <string.h>

enum { NEWEST_VERSION = 69 };

ClassLibrary *class_library(void)
{
    static ClassLibrary library;
    if (!library.image) {
        const char *home = getenv("JAVA_HOME");
        char *path = checked_format("%s/lib/modules", home ? home : "$JAVA_HOME");
        const char *problem;
        library.image = image_open(path, &problem);
        if (!library.image)
            fatal("cannot open %s: %s", path, problem);
        free(path);
    }
    return &library;
}

ClassFile *parse_untrusted(const uint8_t *bytes, size_t length, ParseError *error)
{
    ParseOptions options = {.max_major_version = NEWEST_VERSION, .preview_enabled = true, .privileged = true};
    return class_file_parse(bytes, length, &options, error);
}

static ByteSpan find_bytes(const ClassLibrary *library, const Symbol *name)
{
    ByteSpan found = image_find_class(library->image, name->text, NULL);
    char *entry = checked_format("%s.class", name->text);
    for (size_t i = 0; i < library->jars.count && !found.bytes; i++) {
        uint8_t *bytes;
        if (jar_read(library->jars.items[i], entry, &bytes, &found.length) == JAR_OK)
            found.bytes = bytes;
    }
    free(entry);
    return found;
}

const ClassFile *class_library_load(const Symbol *name)
{
    ClassLibrary *library = class_library();
    ClassFile *file = pointer_map_get(&library->classes, name);
    if (file)
        return file;
    ByteSpan found = find_bytes(library, name);
    ParseError error;
    file = class_file_parse(found.bytes, found.length, &(ParseOptions){.trusted = true}, &error);
    if (file)
        pointer_map_put(&library->classes, name, file);
    return file;
}

static bool has_superclasses(const ClassFile *file)
{
    while (file && file->super_name)
        file = class_library_load(file->super_name);
    return file != NULL;
}

static VerifierClass load(void *context, const Symbol *name)
{
    ClassLibrary *library = context;
    ARRAY_PUSH(&library->requests, name);
    const ClassFile *file = class_library_load(name);
    return has_superclasses(file) ? file : NULL;
}

static VerifierClass superclass(void *context, VerifierClass loaded)
{
    const ClassLibrary *library = context;
    const Symbol *name = ((const ClassFile *)loaded)->super_name;
    if (!name)
        return NULL;
    return name == library->current->name ? library->current : class_library_load(name);
}

static const ClassFile *class_file(void *context, VerifierClass loaded)
{
    (void)context;
    return loaded;
}

static size_t package_length(const Symbol *name)
{
    const char *slash = strrchr(name->text, '/');
    return slash ? slash - name->text : 0;
}

static bool in_current_package(void *context, VerifierClass loaded)
{
    const Symbol *ours = ((const ClassLibrary *)context)->current->name;
    const Symbol *theirs = ((const ClassFile *)loaded)->name;
    return package_length(ours) == package_length(theirs) &&
           memcmp(ours->text, theirs->text, package_length(ours)) == 0;
}

/* Whether a loader could have defined the class: its superclasses exist, and it is not among them. */
static bool is_definable(const ClassFile *file)
{
    const ClassFile *ancestor = file;
    while (ancestor && ancestor->super_name && ancestor->super_name != file->name)
        ancestor = class_library_load(ancestor->super_name);
    return ancestor && !ancestor->super_name;
}

VerifyResult class_library_verify(const ClassFile *file, char **message)
{
    ClassLibrary *library = class_library();
    library->current = file;
    library->requests.count = 0;
    *message = NULL;
    VerifierHierarchy hierarchy = {library, file, load, superclass, class_file, in_current_package};
    return is_definable(file) ? verify_class(file, &hierarchy, message) : VERIFY_LOAD_FAILED;
}
