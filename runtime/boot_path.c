#include "runtime/boot_path.h"

#include "classfile/jar.h"
#include "classfile/parser.h"
#include "classfile/support/array.h"
#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"
#include "runtime/module.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

typedef struct PathEntry {
    const char *path;
    Jar *jar; /* NULL for a folder */
} PathEntry;

typedef ARRAY(PathEntry) SearchPath;

typedef struct Patch {
    const char *module;
    SearchPath path;
} Patch;

static Image *jdk_image;
static SearchPath appended;
static ARRAY(Patch) patches;

static SearchPath open_path(const char *text)
{
    SearchPath path = {0};
    while (text && *text) {
        size_t length = strcspn(text, ":");
        PathEntry entry = {.path = checked_strndup(text, length)};
        if (jar_open(entry.path, &entry.jar) != JAR_OK)
            entry.jar = NULL;
        ARRAY_PUSH(&path, entry);
        text += length + (text[length] == ':');
    }
    return path;
}

void boot_path_initialize(Image *image, const char *append_path)
{
    jdk_image = image;
    appended = open_path(append_path);
}

void boot_path_patch(const char *option)
{
    const char *equals = strchr(option, '=');
    if (equals)
        ARRAY_PUSH(&patches,
                   (Patch){checked_strndup(option, (size_t)(equals - option)), open_path(equals + 1)});
}

static ByteSpan read_file(const char *path)
{
    struct stat status;
    if (stat(path, &status) != 0 || !S_ISREG(status.st_mode) || status.st_size > CLASS_FILE_MAX_BYTES)
        return (ByteSpan){0};
    FILE *file = fopen(path, "rbe");
    if (!file)
        return (ByteSpan){0};
    uint8_t *bytes = checked_malloc((size_t)status.st_size + 1);
    size_t length = fread(bytes, 1, (size_t)status.st_size, file);
    fclose(file);
    return (ByteSpan){bytes, length};
}

static ByteSpan read_entry(const PathEntry *entry, const char *file_name)
{
    if (entry->jar) {
        uint8_t *bytes = NULL;
        size_t length = 0;
        JarStatus status = jar_read(entry->jar, file_name, &bytes, &length);
        if (status != JAR_OK && status != JAR_NO_SUCH_ENTRY)
            (void)fprintf(stderr, "Warning: cannot read %s in %s: %s\n", file_name, entry->path,
                          jar_status_text(status));
        return status == JAR_OK ? (ByteSpan){bytes, length} : (ByteSpan){0};
    }
    char *path = checked_format("%s/%s", *entry->path ? entry->path : ".", file_name);
    ByteSpan contents = read_file(path);
    free(path);
    return contents;
}

static BootClassBytes search_path(const SearchPath *path, const char *file_name)
{
    BootClassBytes found = {0};
    for (size_t i = 0; !found.contents.bytes && i < path->count; i++)
        found = (BootClassBytes){read_entry(&path->items[i], file_name), path->items[i].path, false};
    return found;
}

static BootClassBytes search_module(const Module *module, const char *file_name)
{
    for (size_t i = 0; i < patches.count; i++) {
        if (strcmp(patches.items[i].module, module_name(module)) != 0)
            continue;
        BootClassBytes found = search_path(&patches.items[i].path, file_name);
        if (found.contents.bytes)
            return found;
    }
    return (BootClassBytes){image_find_resource(jdk_image, module_name(module), file_name),
                            module_location(module), true};
}

BootClassBytes boot_path_find(const Symbol *class_name)
{
    Buffer file_name = {0};
    buffer_append(&file_name, class_name->text, class_name->length);
    buffer_append_text(&file_name, ".class");
    const Module *module = module_for_boot_class(class_name);
    BootClassBytes found =
        module ? search_module(module, file_name.data) : search_path(&appended, file_name.data);
    buffer_free(&file_name);
    return found;
}
