/* The input is a jar. */
#include "classfile/jar.h"
#include "classfile/support/checked_memory.h"
#include "tests/fuzz/fuzzer.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Jar *jar;
    if (jar_open_bytes((ByteSpan){data, size}, &jar) != JAR_OK)
        return 0;
    uint8_t *bytes;
    size_t length;
    jar_read_manifest(jar, &bytes, &length);
    free(bytes);
    for (size_t i = 0; i < jar_entry_count(jar); i++) {
        ByteSpan stored_name = jar_entry_name(jar, i);
        char *name = checked_strndup((const char *)stored_name.bytes, stored_name.length);
        jar_read(jar, name, &bytes, &length);
        free(bytes);
        free(name);
    }
    jar_close(jar);
    return 0;
}
