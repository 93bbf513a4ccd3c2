/* The input is a jar's manifest. */
#include "classfile/manifest.h"
#include "classfile/support/fatal.h"
#include "tests/fuzz/fuzzer.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Manifest *manifest = manifest_parse(data, size);
    const char *value = manifest ? manifest_value(manifest, "Main-Class") : NULL;
    if (value && strpbrk(value, "\r\n"))
        fatal("a value kept its line end");
    manifest_free(manifest);
    return 0;
}
