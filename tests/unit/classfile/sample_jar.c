#include "tests/unit/classfile/sample_jar.h"

#include <string.h>
#include <zlib.h>

static const char entry_name[] = "META-INF/MANIFEST.MF";

/* Appends little-endian numbers, whose widths in bytes are the digits of `widths`. */
static void append_numbers(Buffer *out, const char *widths, const uint64_t *numbers)
{
    for (; *widths; widths++, numbers++)
        for (int i = 0; i < *widths - '0'; i++)
            buffer_append_char(out, (char)(*numbers >> 8 * i));
}

#define APPEND_RECORD(out, signature, widths, ...)                                                           \
    (buffer_append_text(out, signature), append_numbers(out, widths, (uint64_t[]){__VA_ARGS__}))

static void append_contents(Buffer *out, unsigned form)
{
    if (!(form & JAR_DEFLATED)) {
        buffer_append_text(out, SAMPLE_MANIFEST);
        return;
    }
    uint8_t stream[256];
    uLongf length = sizeof stream;
    compress(stream, &length, (const uint8_t *)SAMPLE_MANIFEST, strlen(SAMPLE_MANIFEST));
    buffer_append(out, stream + 2, length - 6); /* less zlib's header and checksum */
}

Buffer sample_jar(unsigned form, uint32_t stated_length)
{
    Buffer jar = {0};
    buffer_append_text(&jar, form & JAR_WITH_PREFIX ? "#!/bin/sh\n" : "");
    size_t origin = jar.length;
    uint64_t method = form & JAR_DEFLATED ? Z_DEFLATED : 0;
    APPEND_RECORD(&jar, "PK\3\4", "222444422", 20, 0, method, 0, 0, 0, 0, strlen(entry_name), 0);
    buffer_append_text(&jar, entry_name);
    size_t contents = jar.length;
    append_contents(&jar, form);

    size_t directory = jar.length;
    uint64_t length = form & JAR_ZIP64 ? UINT32_MAX : stated_length;
    APPEND_RECORD(&jar, "PK\1\2", "222244442222244", 20, 20, 0, method, 0, 0, directory - contents, length,
                  strlen(entry_name), form & JAR_ZIP64 ? 12 : 0, 0, 0, 0, 0, 0);
    buffer_append_text(&jar, entry_name);
    if (form & JAR_ZIP64)
        APPEND_RECORD(&jar, "", "228", 1, 8, stated_length);

    size_t end = jar.length;
    if (form & JAR_ZIP64) {
        APPEND_RECORD(&jar, "PK\6\6", "822448888", 44, 45, 45, 0, 0, 1, 1, end - directory,
                      directory - origin);
        APPEND_RECORD(&jar, "PK\6\7", "484", 0, end - origin, 1);
    }
    const char *comment = form & JAR_WITH_COMMENT ? "PK\5\6 in a comment is not an end record" : "";
    APPEND_RECORD(&jar, "PK\5\6", "2222442", 0, 0, 1, 1, end - directory,
                  form & JAR_ZIP64 ? UINT32_MAX : directory - origin, strlen(comment));
    buffer_append_text(&jar, comment);
    return jar;
}
