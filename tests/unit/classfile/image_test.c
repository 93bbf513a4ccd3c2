#include "classfile/support/buffer.h"
#include "tests/unit/classfile/class_library.h"
#include "tests/unit/run_tests.h"

#include <unistd.h>
#include <zlib.h>

START_TEST(finds_classes_and_their_modules)
{
    Image *image = class_library()->image;
    const char *module;
    ck_assert_uint_eq(read_u4(image_find_class(image, "java/util/logging/Level", &module).bytes),
                      CLASS_FILE_MAGIC);
    ck_assert_str_eq(module, "java.logging");
    ck_assert_str_eq(image_package_module(image, "java/util/List", strlen("java/util")), "java.base");
    ck_assert_ptr_nonnull(image_find_resource(image, "java.base", "module-info.class").bytes);

    ck_assert_ptr_null(image_package_module(image, "java", strlen("java")));
    ck_assert_ptr_null(image_find_class(image, "java/lang/Missing", NULL).bytes);
    ck_assert_ptr_null(image_find_class(image, "java.lang/String", NULL).bytes);
    ck_assert_ptr_null(image_find_class(image, "module-info", NULL).bytes);
}
END_TEST

/* An image whose java.lang.Object is the text "contents", compressed under the name of `method`. */
static Buffer compressed_image(const char method[4])
{
    uint8_t stream[64];
    uLongf stream_bytes = sizeof stream;
    compress(stream, &stream_bytes, (const uint8_t *)"contents", 8);
    const char strings[] = "\0java.base\0java/lang\0Object\0class";
    uint8_t location[] = {1 << 3, 1, 2 << 3, 11, 3 << 3, 21, 4 << 3, 28, 6 << 3, 29 + stream_bytes,
                          7 << 3, 8, 0};
    uint32_t index[] = {0xCAFEDADA, 1 << 16, 0, 1, 1, sizeof location, sizeof strings + 4, -1, 0};

    Buffer image = {0};
    buffer_append(&image, index, sizeof index);
    buffer_append(&image, location, sizeof location);
    buffer_append(&image, strings, sizeof strings);
    buffer_append(&image, method, 4);
    buffer_append(&image, &(uint32_t){0xCAFEFAFA}, 4);
    buffer_append(&image, (uint64_t[]){stream_bytes, 8}, 16);
    buffer_append(&image, (uint32_t[]){sizeof strings, 0, 1}, 9);
    buffer_append(&image, stream, stream_bytes);
    return image;
}

static Image *open_bytes(const char *bytes, size_t length, const char **problem)
{
    char path[] = "/tmp/syncvm-image-XXXXXX";
    int descriptor = mkstemp(path);
    ck_assert_int_eq(write(descriptor, bytes, length), length);
    close(descriptor);
    Image *image = image_open(path, problem);
    unlink(path);
    return image;
}

START_TEST(expands_zip_and_refuses_truncations)
{
    Buffer bytes = compressed_image("zip");
    const char *problem;
    Image *image = open_bytes(bytes.data, bytes.length, &problem);
    ck_assert_pstr_eq(problem, NULL);
    ByteSpan object = image_find_class(image, "java/lang/Object", NULL);
    ck_assert_uint_eq(object.length, 8);
    ck_assert_mem_eq(object.bytes, "contents", 8);
    image_close(image);
    for (size_t length = 0; length < bytes.length; length++)
        ck_assert_ptr_null(open_bytes(bytes.data, length, &problem));
    buffer_free(&bytes);
}
END_TEST

START_TEST(refuses_other_compression)
{
    Buffer bytes = compressed_image("new");
    const char *problem;
    ck_assert_ptr_null(open_bytes(bytes.data, bytes.length, &problem));
    assert_contains(problem, "other than zip");
    buffer_free(&bytes);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, finds_classes_and_their_modules);
    tcase_add_test(tests, expands_zip_and_refuses_truncations);
    tcase_add_test(tests, refuses_other_compression);
    return run_tests("image", tests);
}
