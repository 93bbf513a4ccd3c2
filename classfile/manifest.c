#include "classfile/manifest.h"

#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"

#include <stdbool.h>
#include <string.h>
#include <strings.h>

struct Manifest {
    Buffer attributes; /* each "Name: value" with its continuations joined, then a NUL */
};

static bool add_line(Buffer *attributes, const char *line, size_t length)
{
    if (memchr(line, '\0', length))
        return false;
    if (line[0] == ' ') {
        if (attributes->length == 0)
            return false;
        buffer_truncate(attributes, attributes->length - 1);
        buffer_append(attributes, line + 1, length - 1);
    } else {
        const char *colon = memchr(line, ':', length);
        if (!colon || colon == line || colon + 1 == line + length || colon[1] != ' ')
            return false;
        buffer_append(attributes, line, length);
    }
    buffer_append_char(attributes, '\0');
    return true;
}

Manifest *manifest_parse(const uint8_t *bytes, size_t length)
{
    Manifest *manifest = checked_calloc(1, sizeof *manifest);
    const char *text = (const char *)bytes;
    for (size_t start = 0, end = 0;; start = ++end) {
        while (end < length && text[end] != '\n' && text[end] != '\r')
            end++;
        /* A blank line ends the main section. As in the JDK, a last line with no line end does not count. */
        if (end == start || end == length)
            return manifest;
        if (!add_line(&manifest->attributes, text + start, end - start)) {
            manifest_free(manifest);
            return NULL;
        }
        if (text[end] == '\r' && end + 1 < length && text[end + 1] == '\n')
            end++;
    }
}

void manifest_free(Manifest *manifest)
{
    if (manifest)
        buffer_free(&manifest->attributes);
    free(manifest);
}

const char *manifest_value(const Manifest *manifest, const char *name)
{
    const char *value = NULL;
    size_t name_length = strlen(name);
    for (size_t at = 0; at < manifest->attributes.length;) {
        const char *attribute = manifest->attributes.data + at;
        if (strcspn(attribute, ":") == name_length && strncasecmp(attribute, name, name_length) == 0)
            value = attribute + name_length + strlen(": ");
        at += strlen(attribute) + 1;
    }
    return value;
}
