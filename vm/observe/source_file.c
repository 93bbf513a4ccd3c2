#include "vm/observe/source_file.h"

#include "classfile/support/checked_memory.h"
#include "vm/flags.h"
#include "vm/launch.h"
#include "vm/observe/site.h"

#include <fcntl.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_SOURCE_BYTES = 4 << 20 };

#define USUAL_FOLDERS ".:src:src/main/java:src/test/java:samples"

static bool read_regular_file(Buffer *contents, const char *path)
{
    /* Without O_NONBLOCK, a named pipe would hang the program here. */
    int descriptor = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    struct stat status;
    bool is_fit =
        fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode) && status.st_size <= MAX_SOURCE_BYTES;
    char block[4096];
    for (ssize_t length; is_fit && (length = read(descriptor, block, sizeof block)) > 0;)
        buffer_append(contents, block, length);
    close(descriptor);
    return is_fit;
}

static bool search_folders(Buffer *contents, const char *folders, const char *relative_path)
{
    bool is_found = false;
    for (const char *folder = folders; folder && *folder && !is_found; folder += strspn(folder, ":")) {
        int length = (int)strcspn(folder, ":");
        char *path = checked_format("%.*s/%s", length, folder, relative_path);
        is_found = length > 0 && read_regular_file(contents, path);
        free(path);
        folder += length;
    }
    return is_found;
}

static bool search_everywhere(Buffer *contents, const char *relative_path)
{
    return search_folders(contents, flags.source_path, relative_path) ||
           search_folders(contents, launch_property("java.class.path"), relative_path) ||
           search_folders(contents, USUAL_FOLDERS, relative_path);
}

bool source_file_read(Buffer *contents, const Class *class)
{
    const char *name = class->is_program ? site_source_file(class) : NULL;
    /* The class file chooses this name, and the page gets passed round: it may not lead out of the folder. */
    if (!name || strchr(name, '/') || name[0] == '.')
        return false;
    if (launch.source_file && strcmp(basename(launch.source_file), name) == 0)
        return read_regular_file(contents, launch.source_file);

    const char *slash = strrchr(class->name->text, '/');
    char *in_package =
        checked_format("%.*s%s", slash ? (int)(slash + 1 - class->name->text) : 0, class->name->text, name);
    bool is_found = search_everywhere(contents, in_package) || (slash && search_everywhere(contents, name));
    free(in_package);
    return is_found;
}
