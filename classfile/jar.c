/* A zip file is read from its end, where a record points to the directory of entries:
 *
 *     [any prefix] entry... directory [zip64 end record, zip64 locator] end record [comment]
 *
 * Numbers are little-endian, and offsets do not count the prefix (a shell script, in some jars). */
#include "classfile/jar.h"

#include "classfile/support/array.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/mapped_file.h"

#include <string.h>
#include <strings.h>
#define ZLIB_CONST
#include <zlib.h>

/* A kind of record: how it starts, and the length of its fixed part. */
typedef struct RecordKind {
    char signature[5];
    size_t length;
} RecordKind;

static const RecordKind local_header = {"PK\3\4", 30};
static const RecordKind directory_header = {"PK\1\2", 46};
static const RecordKind end_record = {"PK\5\6", 22};
static const RecordKind zip64_end_record = {"PK\6\6", 56};
static const RecordKind zip64_locator = {"PK\6\7", 20};

enum { METHOD_STORED = 0, METHOD_DEFLATED = 8, FLAG_ENCRYPTED = 1, EXTRA_ZIP64 = 1 };

typedef struct JarEntry {
    ByteSpan name;
    uint64_t length;
    uint64_t stored_length;
    uint64_t header_offset;
    uint16_t method;
} JarEntry;

struct Jar {
    ByteSpan contents;
    bool is_mapped;
    uint64_t prefix_length;
    ARRAY(JarEntry) entries; /* sorted by name */
};

static uint64_t little_endian(const uint8_t *bytes, int width)
{
    uint64_t value = 0;
    while (width-- > 0)
        value = value << 8 | bytes[width];
    return value;
}

/* These two give NULL unless all of it is in the file. An offset that went below zero is huge, and fails. */

static const uint8_t *bytes_at(const Jar *jar, uint64_t offset, uint64_t length)
{
    return offset <= jar->contents.length && length <= jar->contents.length - offset
               ? jar->contents.bytes + offset
               : NULL;
}

static const uint8_t *record_at(const Jar *jar, uint64_t offset, const RecordKind *kind)
{
    const uint8_t *record = bytes_at(jar, offset, kind->length);
    return record && memcmp(record, kind->signature, 4) == 0 ? record : NULL;
}

/* A field too large for its 32 bits is all ones, and has its true value among the extra fields. */
static void read_zip64_fields(JarEntry *entry, const uint8_t *extra, size_t extra_length)
{
    while (extra_length >= 4) {
        size_t length = little_endian(extra + 2, 2);
        if (length > extra_length - 4)
            return;
        if (little_endian(extra, 2) == EXTRA_ZIP64) {
            uint64_t *fields[] = {&entry->length, &entry->stored_length, &entry->header_offset};
            for (size_t i = 0, at = 0; i < COUNT_OF(fields) && at + 8 <= length; i++) {
                if (*fields[i] == UINT32_MAX) {
                    *fields[i] = little_endian(extra + 4 + at, 8);
                    at += 8;
                }
            }
        }
        extra += 4 + length;
        extra_length -= 4 + length;
    }
}

static bool read_entries(Jar *jar, uint64_t offset, uint64_t end)
{
    while (offset < end) {
        const uint8_t *header = record_at(jar, offset, &directory_header);
        if (!header)
            return false;
        JarEntry entry = {
            .name = {header + directory_header.length, little_endian(header + 28, 2)},
            .method = little_endian(header + 10, 2),
            .stored_length = little_endian(header + 20, 4),
            .length = little_endian(header + 24, 4),
            .header_offset = little_endian(header + 42, 4),
        };
        size_t extra_length = little_endian(header + 30, 2);
        size_t comment_length = little_endian(header + 32, 2);
        offset += directory_header.length + entry.name.length + extra_length + comment_length;
        if (offset > end || (header[8] & FLAG_ENCRYPTED))
            return false;
        read_zip64_fields(&entry, entry.name.bytes + entry.name.length, extra_length);
        ARRAY_PUSH(&jar->entries, entry);
    }
    return true;
}

/* Finds where the directory starts and ends, if the bytes at `offset` are truly the end record. */
static bool locate_directory(Jar *jar, uint64_t offset, uint64_t *start, uint64_t *end)
{
    const uint8_t *record = record_at(jar, offset, &end_record);
    if (!record)
        return false;
    uint64_t length = little_endian(record + 12, 4);
    uint64_t stated_start = little_endian(record + 16, 4);
    uint64_t zip64_offset = offset - zip64_locator.length - zip64_end_record.length;
    const uint8_t *zip64 = record_at(jar, zip64_offset, &zip64_end_record);
    *end = offset;
    if (zip64 && record_at(jar, offset - zip64_locator.length, &zip64_locator)) {
        length = little_endian(zip64 + 40, 8);
        stated_start = little_endian(zip64 + 48, 8);
        *end = zip64_offset;
    }
    if (length > *end || stated_start > *end - length)
        return false;
    *start = *end - length;
    jar->prefix_length = *start - stated_start;
    bool ends_file = offset + end_record.length + little_endian(record + 20, 2) == jar->contents.length;
    return ends_file || (length > 0 && record_at(jar, *start, &directory_header));
}

static int compare_names(const void *left_entry, const void *right_entry)
{
    ByteSpan left = ((const JarEntry *)left_entry)->name;
    ByteSpan right = ((const JarEntry *)right_entry)->name;
    int order = memcmp(left.bytes, right.bytes, left.length < right.length ? left.length : right.length);
    return order ? order : (left.length > right.length) - (left.length < right.length);
}

static bool read_directory(Jar *jar)
{
    for (size_t tail = end_record.length;
         tail <= end_record.length + UINT16_MAX && tail <= jar->contents.length; tail++) {
        uint64_t start, end;
        if (locate_directory(jar, jar->contents.length - tail, &start, &end))
            return read_entries(jar, start, end);
    }
    return false;
}

static JarStatus open_contents(ByteSpan contents, bool is_mapped, Jar **result)
{
    Jar *jar = checked_malloc(sizeof *jar);
    *jar = (Jar){.contents = contents, .is_mapped = is_mapped};
    if (!read_directory(jar)) {
        jar_close(jar);
        return JAR_CORRUPT;
    }
    if (jar->entries.items)
        qsort(jar->entries.items, jar->entries.count, sizeof(JarEntry), compare_names);
    *result = jar;
    return JAR_OK;
}

JarStatus jar_open(const char *path, Jar **jar)
{
    *jar = NULL;
    ByteSpan contents;
    return mapped_file_open(path, &contents) ? open_contents(contents, true, jar) : JAR_UNREADABLE;
}

JarStatus jar_open_bytes(ByteSpan contents, Jar **jar)
{
    *jar = NULL;
    return open_contents(contents, false, jar);
}

void jar_close(Jar *jar)
{
    if (!jar)
        return;
    if (jar->is_mapped)
        mapped_file_close(jar->contents);
    ARRAY_FREE(&jar->entries);
    free(jar);
}

/* Never writes more than the directory promised, whatever the stream holds. */
static bool expand_entry(const JarEntry *entry, const uint8_t *stored, uint8_t *bytes)
{
    if (entry->method == METHOD_STORED && entry->stored_length == entry->length) {
        memcpy(bytes, stored, entry->length);
        return true;
    }
    z_stream stream = {
        .next_in = stored, .avail_in = entry->stored_length, .next_out = bytes, .avail_out = entry->length};
    if (entry->method != METHOD_DEFLATED || inflateInit2(&stream, -MAX_WBITS) != Z_OK)
        return false;
    bool is_whole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
    inflateEnd(&stream);
    return is_whole;
}

static JarStatus read_entry(const Jar *jar, const JarEntry *entry, uint8_t **bytes, size_t *length)
{
    *bytes = NULL;
    *length = 0;
    if (!entry)
        return JAR_NO_SUCH_ENTRY;
    if (entry->length > JAR_MAX_ENTRY_BYTES)
        return JAR_ENTRY_TOO_LARGE;
    uint64_t offset = jar->prefix_length + entry->header_offset;
    const uint8_t *header = record_at(jar, offset, &local_header);
    if (!header)
        return JAR_CORRUPT;
    offset += local_header.length + little_endian(header + 26, 2) + little_endian(header + 28, 2);
    const uint8_t *stored = bytes_at(jar, offset, entry->stored_length);
    if (!stored)
        return JAR_CORRUPT;

    uint8_t *expanded = checked_malloc(entry->length + 1);
    if (!expand_entry(entry, stored, expanded)) {
        free(expanded);
        return JAR_CORRUPT;
    }
    expanded[entry->length] = '\0';
    *bytes = expanded;
    *length = entry->length;
    return JAR_OK;
}

JarStatus jar_read(const Jar *jar, const char *name, uint8_t **bytes, size_t *length)
{
    JarEntry key = {.name = {(const uint8_t *)name, strlen(name)}};
    const JarEntry *entry =
        jar->entries.items ? bsearch(&key, jar->entries.items, jar->entries.count, sizeof key, compare_names)
                           : NULL;
    return read_entry(jar, entry, bytes, length);
}

JarStatus jar_read_manifest(const Jar *jar, uint8_t **bytes, size_t *length)
{
    static const char wanted[] = "META-INF/MANIFEST.MF";
    const JarEntry *entry = NULL;
    for (size_t i = 0; i < jar->entries.count && !entry; i++) {
        ByteSpan name = jar_entry_name(jar, i);
        if (name.length == strlen(wanted) && strncasecmp((const char *)name.bytes, wanted, name.length) == 0)
            entry = &jar->entries.items[i];
    }
    return read_entry(jar, entry, bytes, length);
}

size_t jar_entry_count(const Jar *jar)
{
    return jar->entries.count;
}
ByteSpan jar_entry_name(const Jar *jar, size_t position)
{
    return jar->entries.items[position].name;
}

const char *jar_status_text(JarStatus status)
{
    _Static_assert(JAR_MAX_ENTRY_BYTES == 64 << 20, "the text below names the limit");
    static const char *const texts[] = {
        [JAR_OK] = "no error",
        [JAR_UNREADABLE] = "cannot be read",
        [JAR_CORRUPT] = "not a valid zip file",
        [JAR_NO_SUCH_ENTRY] = "no such entry",
        [JAR_ENTRY_TOO_LARGE] = "an entry inflates to more than the limit of 64 MB",
    };
    return texts[status];
}
