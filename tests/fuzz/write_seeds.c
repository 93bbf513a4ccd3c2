/* Writes the first inputs of the class file, bytecode, jar and manifest fuzzers, into folders of those names
 * below the current one. */
#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"
#include "tests/unit/classfile/class_library.h"
#include "tests/unit/classfile/sample_jar.h"
#include "tests/unit/classfile/sample_methods.h"

#include <stdio.h>
#include <string.h>
#include <sys/stat.h>

/* Small seeds mutate faster, and a few hundred classes use nearly all of the format. */
enum { MAX_SEED_BYTES = 3000, CLASSES_PER_SEED = 40 };

static void write_seed(const char *fuzzer, const void *bytes, size_t length)
{
    static int count;
    mkdir(fuzzer, 0777);
    char *path = checked_format("%s/%d", fuzzer, count++);
    FILE *file = fopen(path, "wb");
    if (!file || fwrite(bytes, 1, length, file) != length || fclose(file) != 0)
        fatal("cannot write %s", path);
    free(path);
}

static void write_library_class(void *count, const char *name)
{
    ByteSpan found = image_find_class(class_library()->image, name, NULL);
    if (found.length > MAX_SEED_BYTES || ++*(int *)count % CLASSES_PER_SEED != 0)
        return;
    write_seed("class_file", found.bytes, found.length);
    /* Again as an old version, for the verifier that infers. */
    uint8_t old[MAX_SEED_BYTES];
    memcpy(old, found.bytes, found.length);
    old[7] = CLASS_VERSION_JAVA_5;
    write_seed("class_file", old, found.length);
}

static void write_method(const MethodVerdict *verdict)
{
    const SampleMethod *method = &verdict->method;
    size_t length;
    uint8_t *bytes =
        sample_class(verdict->verification & BY_STACK_MAPS ? CLASS_VERSION_JAVA_17 : CLASS_VERSION_JAVA_5,
                     method, &length);
    write_seed("class_file", bytes, length);
    free(bytes);

    Buffer input = {0};
    buffer_append_u4(&input, 0);
    buffer_append(&input, method->code.bytes, method->code.length);
    write_seed("bytecode", input.data, input.length);
    buffer_free(&input);
}

int main(void)
{
    image_each_class(class_library()->image, write_library_class, &(int){0});
    for (size_t i = 0; i < method_verdict_count; i++)
        write_method(&method_verdicts[i]);
    for (unsigned form = 0; form < JAR_FORM_COUNT; form++) {
        Buffer jar = sample_jar(form, strlen(SAMPLE_MANIFEST));
        write_seed("jar", jar.data, jar.length);
        buffer_free(&jar);
    }
    write_seed("manifest", SAMPLE_MANIFEST, strlen(SAMPLE_MANIFEST));
    return 0;
}
