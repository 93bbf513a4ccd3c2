/* Reading jar (zip and zip64) files, for the launcher and the boot class path. The application class path
 * is read by the JDK's own code. Any thread may read an open jar. */
#pragma once

#include "classfile/support/bytes.h"

enum { JAR_MAX_ENTRY_BYTES = 64 << 20 }; /* once inflated; only classes and manifests are read */

typedef struct Jar Jar;

typedef enum JarStatus {
    JAR_OK,
    JAR_UNREADABLE, /* the file cannot be opened: errno says why */
    JAR_CORRUPT,
    JAR_NO_SUCH_ENTRY,
    JAR_ENTRY_TOO_LARGE,
} JarStatus;

JarStatus jar_open(const char *path, Jar **jar);
/* The same for a jar in memory, which must outlive it. */
JarStatus jar_open_bytes(ByteSpan contents, Jar **jar);
void jar_close(Jar *jar);

/* The caller frees *bytes. A NUL follows them, which *length does not count. */
JarStatus jar_read(const Jar *jar, const char *name, uint8_t **bytes, size_t *length);

/* Reads META-INF/MANIFEST.MF, in whatever case it is spelt. */
JarStatus jar_read_manifest(const Jar *jar, uint8_t **bytes, size_t *length);

size_t jar_entry_count(const Jar *jar);
/* In sorted order. No NUL follows the name. */
ByteSpan jar_entry_name(const Jar *jar, size_t position);

/* A few words for a message, such as "not a valid zip file". */
const char *jar_status_text(JarStatus status);
