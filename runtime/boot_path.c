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

static Image *jdk_image;
static ARRAY(PathEntry) appended;

void boot_path_initialize(Image *image, const char *append_path)
{
    jdk_image = image;
    while (append_path && *append_path) {
        size_t length = strcspn(append_path, ":");
        PathEntry entry = {.path = checked_strndup(append_path, length)};
        if (jar_open(entry.path, &entry.jar) != JAR_OK)
            entry.jar = NULL;
        ARRAY_PUSH(&appended, entry);
        append_path += length + (append_path[length] == ':');
    }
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
        return jar_read(entry->jar, file_name, &bytes, &length) == JAR_OK ? (ByteSpan){bytes, length}
                                                                          : (ByteSpan){0};
    }
    char *path = checked_format("%s/%s", *entry->path ? entry->path : ".", file_name);
    ByteSpan contents = read_file(path);
    free(path);
    return contents;
}

BootClassBytes boot_path_find(const Symbol *class_name)
{
    Buffer file_name = {0};
    buffer_append(&file_name, class_name->text, class_name->length);
    buffer_append_text(&file_name, ".class");
    BootClassBytes found = {0};
    const Module *module = module_for_boot_class(class_name);
    if (module)
        found = (BootClassBytes){image_find_resource(jdk_image, module_name(module), file_name.data),
                                 module_location(module), true};
    for (size_t i = 0; !module && !found.contents.bytes && i < appended.count; i++)
        found =
            (BootClassBytes){read_entry(&appended.items[i], file_name.data), appended.items[i].path, false};
    buffer_free(&file_name);
    return found;
}
