/* The file, in the byte order of the machine:
 *
 *     header | redirects | location offsets | locations | strings | resources
 *
 * A name's hash picks a redirect, which is either the entry's number or a seed with which to hash again.
 * Any name at all leads to some entry, so the entry's own name must be compared. */
#include "classfile/image.h"

#include "classfile/support/buffer.h"
#include "classfile/support/byte_reader.h"
#include "classfile/support/checked_memory.h"
#include "classfile/support/mapped_file.h"
#include "classfile/support/pointer_map.h"

#include <errno.h>
#include <pthread.h>
#include <string.h>
#include <zlib.h>

#define IMAGE_MAGIC 0xCAFEDADAU
#define COMPRESSED_MAGIC 0xCAFEFAFAU

enum { SUPPORTED_VERSION = 1 << 16, HASH_MULTIPLIER = 0x01000193, MAX_EXPANDED_BYTES = 1 << 30 };

typedef struct ImageHeader {
    uint32_t magic;
    uint32_t version;
    uint32_t flags;
    uint32_t resource_count;
    uint32_t table_length;
    uint32_t locations_bytes;
    uint32_t strings_bytes;
} ImageHeader;

typedef struct __attribute__((packed)) CompressedHeader {
    uint32_t magic;
    uint64_t compressed_bytes;
    uint64_t expanded_bytes;
    uint32_t method_name; /* an offset among the strings */
    uint32_t configuration;
    uint8_t is_last;
} CompressedHeader;

/* What a location says. Its name is /module/parent/base.extension, each an offset among the strings. */
enum {
    LOCATION_END,
    LOCATION_MODULE,
    LOCATION_PARENT,
    LOCATION_BASE,
    LOCATION_EXTENSION,
    LOCATION_OFFSET,
    LOCATION_COMPRESSED_BYTES,
    LOCATION_BYTES,
    LOCATION_FIELD_COUNT,
};

typedef struct Location {
    uint64_t fields[LOCATION_FIELD_COUNT];
} Location;

struct Image {
    ByteSpan contents;
    uint32_t table_length;
    const int32_t *redirects;
    const uint32_t *location_offsets;
    ByteSpan locations;
    ByteSpan strings;
    ByteSpan resources;
    pthread_mutex_t expanded_lock;
    PointerMap expanded; /* from a compressed resource's bytes to its plain ones */
};

static const char *string_at(const Image *image, uint64_t offset)
{
    return offset < image->strings.length ? (const char *)image->strings.bytes + offset : "";
}

/* Each field is a byte that gives its kind and width, then a big-endian value. */
static Location location_of(const Image *image, uint32_t entry)
{
    Location location = {0};
    ByteReader reader = reader_of(image->locations);
    reader_skip(&reader, image->location_offsets[entry]);
    for (;;) {
        uint8_t lead = reader_u1(&reader);
        int field = lead >> 3;
        if (field == LOCATION_END || field >= LOCATION_FIELD_COUNT)
            return location;
        for (int width = (lead & 7) + 1; width > 0; width--)
            location.fields[field] = location.fields[field] << 8 | reader_u1(&reader);
    }
}

/* Appends parent/base, the name within the module less its extension. */
static void append_stem(Buffer *out, const Image *image, const Location *location)
{
    const char *parent = string_at(image, location->fields[LOCATION_PARENT]);
    buffer_append_text(out, parent);
    if (*parent)
        buffer_append_char(out, '/');
    buffer_append_text(out, string_at(image, location->fields[LOCATION_BASE]));
}

static void append_module(Buffer *out, const char *module)
{
    buffer_append_char(out, '/');
    buffer_append_text(out, module);
    buffer_append_char(out, '/');
}

static bool has_name(const Image *image, const Location *location, const char *name)
{
    Buffer actual = {0};
    append_module(&actual, string_at(image, location->fields[LOCATION_MODULE]));
    append_stem(&actual, image, location);
    const char *extension = string_at(image, location->fields[LOCATION_EXTENSION]);
    if (*extension)
        buffer_append_char(&actual, '.');
    buffer_append_text(&actual, extension);
    bool is_same = strcmp(actual.data, name) == 0;
    buffer_free(&actual);
    return is_same;
}

static uint32_t hash_to_entry(const Image *image, const char *name, uint32_t seed)
{
    for (; *name; name++)
        seed = seed * HASH_MULTIPLIER ^ (uint8_t)*name;
    return (seed & INT32_MAX) % image->table_length;
}

/* A resource as it lies in the file. */
typedef struct StoredResource {
    ByteSpan span;
    bool is_compressed;
} StoredResource;

static StoredResource find_stored(const Image *image, const char *name)
{
    int32_t redirect = image->redirects[hash_to_entry(image, name, HASH_MULTIPLIER)];
    uint32_t entry = redirect < 0 ? (uint32_t)(-1 - redirect) : hash_to_entry(image, name, redirect);
    if (redirect == 0 || entry >= image->table_length)
        return (StoredResource){0};
    Location location = location_of(image, entry);
    bool is_compressed = location.fields[LOCATION_COMPRESSED_BYTES] != 0;
    uint64_t offset = location.fields[LOCATION_OFFSET];
    uint64_t length = location.fields[is_compressed ? LOCATION_COMPRESSED_BYTES : LOCATION_BYTES];
    if (!has_name(image, &location, name) || offset > image->resources.length ||
        length > image->resources.length - offset)
        return (StoredResource){0};
    return (StoredResource){{image->resources.bytes + offset, length}, is_compressed};
}

static ByteSpan expand(Image *image, ByteSpan stored)
{
    CompressedHeader header;
    if (stored.length < sizeof header)
        return (ByteSpan){0};
    memcpy(&header, stored.bytes, sizeof header);
    if (header.magic != COMPRESSED_MAGIC || strcmp(string_at(image, header.method_name), "zip") != 0 ||
        header.expanded_bytes > MAX_EXPANDED_BYTES)
        return (ByteSpan){0};

    pthread_mutex_lock(&image->expanded_lock);
    uint8_t *bytes = pointer_map_get(&image->expanded, stored.bytes);
    if (!bytes) {
        uLongf length = header.expanded_bytes;
        bytes = checked_malloc(length);
        if (uncompress(bytes, &length, stored.bytes + sizeof header, stored.length - sizeof header) == Z_OK &&
            length == header.expanded_bytes) {
            pointer_map_put(&image->expanded, stored.bytes, bytes);
        } else {
            free(bytes);
            bytes = NULL;
        }
    }
    pthread_mutex_unlock(&image->expanded_lock);
    return (ByteSpan){bytes, bytes ? header.expanded_bytes : 0};
}

static ByteSpan find_in_module(Image *image, const char *module, const char *stem, const char *suffix)
{
    Buffer name = {0};
    append_module(&name, module);
    buffer_append_text(&name, stem);
    buffer_append_text(&name, suffix);
    StoredResource stored = find_stored(image, name.data);
    buffer_free(&name);
    return stored.is_compressed ? expand(image, stored.span) : stored.span;
}

ByteSpan image_find_resource(Image *image, const char *module, const char *name)
{
    return find_in_module(image, module, name, "");
}

const char *image_package_module(const Image *image, const char *package, size_t length)
{
    Buffer name = {0};
    append_module(&name, "packages");
    buffer_append(&name, package, length);
    for (size_t i = name.length - length; i < name.length; i++)
        if (name.data[i] == '/')
            name.data[i] = '.';
    ByteSpan modules = find_stored(image, name.data).span;
    buffer_free(&name);

    /* Modules that only have packages below this one are listed too, as empty. */
    struct {
        uint32_t is_empty, name;
    } module;
    for (size_t at = 0; modules.bytes && at + sizeof module <= modules.length; at += sizeof module) {
        memcpy(&module, modules.bytes + at, sizeof module);
        if (!module.is_empty)
            return string_at(image, module.name);
    }
    return NULL;
}

ByteSpan image_find_class(Image *image, const char *class_name, const char **module)
{
    /* Most classes are in java.base, and asking there first leaves the package table's pages untouched. */
    const char *owner = "java.base";
    const char *last_slash = strrchr(class_name, '/');
    ByteSpan found = last_slash ? find_in_module(image, owner, class_name, ".class") : (ByteSpan){0};
    if (last_slash && !found.bytes &&
        (owner = image_package_module(image, class_name, last_slash - class_name)))
        found = find_in_module(image, owner, class_name, ".class");
    if (module)
        *module = found.bytes ? owner : NULL;
    return found;
}

void image_each_class(Image *image, void (*visit)(void *context, const char *class_name), void *context)
{
    Buffer name = {0};
    for (uint32_t entry = 0; entry < image->table_length; entry++) {
        Location location = location_of(image, entry);
        if (strcmp(string_at(image, location.fields[LOCATION_EXTENSION]), "class") != 0 ||
            !*string_at(image, location.fields[LOCATION_PARENT]))
            continue;
        buffer_truncate(&name, 0);
        append_stem(&name, image, &location);
        visit(context, name.data);
    }
    buffer_free(&name);
}

static ByteSpan take_section(ByteReader *reader, size_t length)
{
    ByteSpan section = {reader->next, length};
    reader_skip(reader, length);
    return section;
}

/* Returns what is wrong with the file, or NULL. */
static const char *read_index(Image *image)
{
    ByteReader reader = reader_of(image->contents);
    const ImageHeader *header = (const ImageHeader *)take_section(&reader, sizeof *header).bytes;
    if (reader.overrun || header->magic != IMAGE_MAGIC)
        return "it is not a jimage file for this machine";
    if (header->version != SUPPORTED_VERSION)
        return "its jimage version is not 1.0";
    image->table_length = header->table_length;
    image->redirects = (const int32_t *)take_section(&reader, sizeof(int32_t) * header->table_length).bytes;
    image->location_offsets =
        (const uint32_t *)take_section(&reader, sizeof(uint32_t) * header->table_length).bytes;
    image->locations = take_section(&reader, header->locations_bytes);
    image->strings = take_section(&reader, header->strings_bytes);
    image->resources = take_section(&reader, reader.remaining);
    if (reader.overrun || header->table_length == 0 || header->strings_bytes == 0 ||
        image->resources.bytes[-1] != '\0')
        return "it is cut short or damaged";

    StoredResource object = find_stored(image, "/java.base/java/lang/Object.class");
    if (!object.span.bytes)
        return "it has no java.lang.Object";
    if (object.is_compressed && !expand(image, object.span).bytes)
        return "jlink compressed it by a method other than zip";
    return NULL;
}

Image *image_open(const char *path, const char **problem)
{
    Image *image = checked_calloc(1, sizeof *image);
    pthread_mutex_init(&image->expanded_lock, NULL);
    if (mapped_file_open(path, &image->contents))
        *problem = read_index(image);
    else
        *problem = errno == ENOENT ? "there is no such file" : "it cannot be read";
    if (!*problem)
        return image;
    image_close(image);
    return NULL;
}

void image_close(Image *image)
{
    for (PointerMapEntry *entry = NULL; (entry = pointer_map_next(&image->expanded, entry));)
        free(entry->value);
    pointer_map_free(&image->expanded);
    pthread_mutex_destroy(&image->expanded_lock);
    mapped_file_close(image->contents);
    free(image);
}
