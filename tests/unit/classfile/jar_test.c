#include "classfile/jar.h"
#include "classfile/manifest.h"
#include "tests/unit/classfile/sample_jar.h"
#include "tests/unit/run_tests.h"

#include <errno.h>
#include <stdlib.h>

/* Opens the first `length` bytes as a jar, and reads the sample's entry. */
static JarStatus read_sample(const Buffer *contents, size_t length)
{
    Jar *jar;
    JarStatus status = jar_open_bytes((ByteSpan){(uint8_t *)contents->data, length}, &jar);
    if (status != JAR_OK)
        return status;
    uint8_t *bytes;
    ck_assert_int_eq(jar_read(jar, "META-INF", &bytes, &length), JAR_NO_SUCH_ENTRY);
    status = jar_read_manifest(jar, &bytes, &length);
    ck_assert_pstr_eq((char *)bytes, status == JAR_OK ? SAMPLE_MANIFEST : NULL);
    free(bytes);
    jar_close(jar);
    return status;
}

START_TEST(reads_each_form_and_no_truncation_of_it)
{
    Buffer jar = sample_jar(_i, strlen(SAMPLE_MANIFEST));
    ck_assert_int_eq(read_sample(&jar, jar.length), JAR_OK);
    for (size_t length = 0; length < jar.length && !(_i & JAR_WITH_COMMENT); length++)
        ck_assert_int_eq(read_sample(&jar, length), JAR_CORRUPT);
    buffer_free(&jar);
}
END_TEST

START_TEST(holds_an_entry_to_its_stated_length)
{
    const uint32_t lengths[] = {0, 10, 1000, JAR_MAX_ENTRY_BYTES + 1};
    for (size_t i = 0; i < sizeof lengths / sizeof *lengths; i++) {
        Buffer jar = sample_jar(_i, lengths[i]);
        ck_assert_int_eq(read_sample(&jar, jar.length),
                         lengths[i] > JAR_MAX_ENTRY_BYTES ? JAR_ENTRY_TOO_LARGE : JAR_CORRUPT);
        buffer_free(&jar);
    }
}
END_TEST

START_TEST(says_why_a_file_is_unreadable)
{
    Jar *jar;
    JarStatus status = jar_open(".", &jar);
    int reason = errno;
    ck_assert_int_eq(status, JAR_UNREADABLE);
    ck_assert_int_eq(reason, EISDIR);
}
END_TEST

static const struct {
    const char *text;
    const char *main_class; /* "malformed" if it does not parse */
} manifests[] = {
    {SAMPLE_MANIFEST, "some.Main"},
    {"main-class: A\rMAIN-CLASS: B\n", "B"},
    {"Main-Class-Of-Old: A\n\nMain-Class: B\n", NULL},
    {"Main-Class: A", NULL},
    {"", NULL},
    {"Main-Class:A\n", "malformed"},
    {" A\n", "malformed"},
};

START_TEST(reads_the_main_section_of_a_manifest)
{
    Manifest *manifest = manifest_parse((const uint8_t *)manifests[_i].text, strlen(manifests[_i].text));
    ck_assert_pstr_eq(manifest ? manifest_value(manifest, "Main-Class") : "malformed",
                      manifests[_i].main_class);
    manifest_free(manifest);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, reads_each_form_and_no_truncation_of_it, 0, JAR_FORM_COUNT);
    tcase_add_loop_test(tests, holds_an_entry_to_its_stated_length, 0, JAR_FORM_COUNT);
    tcase_add_test(tests, says_why_a_file_is_unreadable);
    ADD_TABLE_TEST(tests, reads_the_main_section_of_a_manifest, manifests);
    return run_tests("jar", tests);
}
