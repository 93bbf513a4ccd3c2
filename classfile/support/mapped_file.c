#include "classfile/support/mapped_file.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

static bool map_descriptor(int descriptor, ByteSpan *contents)
{
    struct stat status;
    if (fstat(descriptor, &status) != 0)
        return false;
    if (!S_ISREG(status.st_mode)) {
        errno = S_ISDIR(status.st_mode) ? EISDIR : EINVAL;
        return false;
    }
    void *bytes = status.st_size ? mmap(NULL, status.st_size, PROT_READ, MAP_PRIVATE, descriptor, 0) : NULL;
    if (bytes == MAP_FAILED)
        return false;
    *contents = (ByteSpan){bytes, status.st_size};
    return true;
}

bool mapped_file_open(const char *path, ByteSpan *contents)
{
    /* Without O_NONBLOCK, opening a named pipe would wait for a writer. */
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return false;
    bool is_mapped = map_descriptor(descriptor, contents);
    int reason = errno;
    close(descriptor);
    errno = reason;
    return is_mapped;
}

void mapped_file_close(ByteSpan contents)
{
    if (contents.bytes)
        munmap((void *)contents.bytes, contents.length);
}
