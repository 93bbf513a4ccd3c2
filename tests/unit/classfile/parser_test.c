#include "classfile/annotations.h"
#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"
#include "tests/unit/classfile/class_library.h"
#include "tests/unit/classfile/sample_class.h"
#include "tests/unit/run_tests.h"

/* Frees the bytes. `problem` is a part of the message, or NULL if they must parse. */
static void expect_parse(uint8_t *bytes, size_t length, const char *problem)
{
    ParseError error = {0};
    ClassFile *file =
        class_file_parse(bytes, length, &(ParseOptions){.max_major_version = CLASS_VERSION_JAVA_17}, &error);
    ck_assert_msg(!file == !!problem, "%s", file ? "it was accepted" : error.message);
    if (problem)
        assert_contains(error.message, problem);
    class_file_free(file);
    free(bytes);
}

static void expect_written(ClassWriter *writer, const char *problem)
{
    size_t length;
    uint8_t *bytes = class_writer_finish(writer, &length);
    expect_parse(bytes, length, problem);
}

START_TEST(refuses_every_truncation)
{
    ByteSpan whole = image_find_class(class_library()->image, "java/util/Optional", NULL);
    for (size_t length = 0; length < whole.length; length++) {
        uint8_t *cut = memcpy(checked_malloc(length), whole.bytes, length);
        ParseError error;
        ck_assert_ptr_null(parse_untrusted(cut, length, &error));
        ck_assert_str_eq(error.message, "Truncated class file");
        free(cut);
    }
}
END_TEST

static const struct {
    size_t offset;
    uint8_t value;
    const char *problem;
} patches[] = {
    {0, 0, "Incompatible magic value 16693950 in class file <Unknown>"},
    {7, 45, NULL},
    {7, 44, "invalid major version"},
    {7, 62, "more recent version of the Java Runtime (class file version 62.0)"},
    {5, 1, "invalid non-zero minor version"},
    {9, 0, "Illegal constant pool size"},
    {10, 2, "Unknown constant tag 2"},
    {13, 0, "Illegal UTF8 string"},
    {13, ';', "Illegal class name \";ample\""},
    {21, 2, "Invalid constant pool index 2"},
};

START_TEST(checks_the_heading_and_constants)
{
    size_t length;
    uint8_t *bytes = class_writer_finish(sample_class_begin(CLASS_VERSION_JAVA_17), &length);
    bytes[patches[_i].offset] = patches[_i].value;
    expect_parse(bytes, length, patches[_i].problem);
}
END_TEST

START_TEST(preview_classes_need_the_option)
{
    size_t length;
    uint8_t *bytes = class_writer_finish(sample_class_begin(CLASS_VERSION_JAVA_17), &length);
    bytes[4] = bytes[5] = 0xff;
    ParseError error;
    ClassFile *file = class_file_parse(
        bytes, length, &(ParseOptions){.max_major_version = CLASS_VERSION_JAVA_17, .preview_enabled = true},
        &error);
    ck_assert_ptr_nonnull(file);
    class_file_free(file);
    ck_assert_ptr_null(parse_untrusted(bytes, length, &error));
    ck_assert_str_eq(parse_error_class_name(&error), "java/lang/UnsupportedClassVersionError");
    expect_parse(bytes, length, "Try running with '--enable-preview'");
}
END_TEST

static const struct {
    uint16_t flags;
    const char *name;
    const char *descriptor;
    const char *problem;
} members[] = {
    {0, "own", "J", NULL},
    {0, "own", "I", "Duplicate field name \"own\" with signature \"I\""},
    {ACC_FINAL | ACC_VOLATILE, "a", "I", "Illegal field modifiers in class Sample: 0x50"},
    {0, "a.b", "I", "Illegal field name"},
    {0, "a", "V", "illegal signature"},
    {ACC_NATIVE, "a", "()V", NULL},
    {0, "a", "()V", "Absent Code attribute"},
    {ACC_ABSTRACT | ACC_STATIC, "a", "()V", "illegal modifiers"},
    {ACC_NATIVE, "<a>", "()V", "Illegal method name"},
    {0, "<init>", "()I", "illegal signature"},
    {0, "<clinit>", "()V", "is not static"},
};

START_TEST(checks_members)
{
    ClassWriter *writer = sample_class_begin(CLASS_VERSION_JAVA_17);
    if (members[_i].descriptor[0] == '(') {
        class_writer_begin_method(writer, members[_i].flags, members[_i].name, members[_i].descriptor);
        class_writer_end_method(writer, 0, 0);
    } else {
        class_writer_add_field(writer, members[_i].flags, members[_i].name, members[_i].descriptor);
    }
    expect_written(writer, members[_i].problem);
}
END_TEST

static const struct {
    AttributeOwner owner;
    const char *name;
    ByteSpan contents;
    const char *problem;
} attributes[] = {
    {ATTRIBUTE_OF_CLASS, "Unheard", BYTES(1, 2, 3), NULL},
    {ATTRIBUTE_OF_METHOD, "SourceFile", BYTES(1), NULL},
    {ATTRIBUTE_OF_CLASS, "RuntimeVisibleAnnotations", BYTES(9), NULL},
    {ATTRIBUTE_OF_CLASS, "SourceFile", BYTES(1), "Wrong SourceFile attribute length 1"},
    {ATTRIBUTE_OF_CLASS, "NestHost", BYTES(0, 1), "index 1 in NestHost"},
    {ATTRIBUTE_OF_CLASS, "InnerClasses", BYTES(0, 1, 0, SAMPLE, 0, SAMPLE, 0, 0, 0, 0),
     "both outer and inner"},
    {ATTRIBUTE_OF_CLASS, "BootstrapMethods", BYTES(0, 1, 0, 1, 0, 1), "Bad length on BootstrapMethods"},
    {ATTRIBUTE_OF_CLASS, "BootstrapMethods", BYTES(0, 1, 0, 1, 0, 0), "for bootstrap method"},
    {ATTRIBUTE_OF_CLASS, "Record", BYTES(0, 1, 0, 1, 0, 1, 0, 0), "illegal signature"},
    {ATTRIBUTE_OF_METHOD, "Exceptions", BYTES(0, 2, 0, SAMPLE), "Wrong Exceptions attribute length"},
    {ATTRIBUTE_OF_METHOD, "MethodParameters", BYTES(1), "Wrong MethodParameters attribute length"},
    {ATTRIBUTE_OF_METHOD, "Code", BYTES(0, 0, 0, 0, 0, 0, 0, 1, RETURN, 0, 0, 0, 0), "Multiple 'Code'"},
    {ATTRIBUTE_OF_CODE, "LineNumberTable", BYTES(0, 1, 0, 1, 0, 7), "Invalid pc"},
    {ATTRIBUTE_OF_CODE, "LocalVariableTypeTable", BYTES(0, 1, 0, 0, 0, 1, 0, 1, 0, 1, 0, 0),
     "Invalid index 0"},
};

START_TEST(checks_attributes)
{
    ClassWriter *writer = sample_class_begin(CLASS_VERSION_JAVA_17);
    class_writer_begin_method(writer, ACC_STATIC, "run", "()V");
    class_writer_emit_return(writer, 'V');
    class_writer_add_attribute(writer, attributes[_i].owner, attributes[_i].name,
                               attributes[_i].contents.bytes, attributes[_i].contents.length);
    class_writer_end_method(writer, 0, 0);
    expect_written(writer, attributes[_i].problem);
}
END_TEST

START_TEST(limits_the_nesting_of_annotations)
{
    for (int excess = 0; excess <= 1; excess++) {
        Buffer contents = {0};
        buffer_append(&contents, (uint8_t[]){0, 1, 0, 1, 0, 1, 0, 1}, 8);
        for (int depth = 0; depth < ANNOTATIONS_MAX_DEPTH + excess; depth++)
            buffer_append(&contents, (uint8_t[]){'[', 0, 1}, 3);
        ClassWriter *writer = sample_class_begin(CLASS_VERSION_JAVA_17);
        class_writer_add_attribute(writer, ATTRIBUTE_OF_CLASS, "RuntimeVisibleAnnotations", contents.data,
                                   contents.length);
        expect_written(writer, excess ? "limit of 256 levels" : NULL);
        buffer_free(&contents);
    }
}
END_TEST

START_TEST(limits_the_size)
{
    expect_parse(checked_calloc(CLASS_FILE_MAX_BYTES + 1, 1), CLASS_FILE_MAX_BYTES + 1,
                 "over the limit of 64 MB");
}
END_TEST

static const MethodInfo *method_named(const ClassFile *file, const char *name)
{
    size_t i = 0;
    while (i + 1 < file->method_count && !symbol_equals(file->methods[i].name, name))
        i++;
    ck_assert_str_eq(file->methods[i].name->text, name);
    return &file->methods[i];
}

START_TEST(decodes_attributes)
{
    const ClassFile *entry = class_library_load(SYMBOL("java/util/Map$Entry"));
    ck_assert_str_eq(class_file_source_file(entry)->text, "Map.java");
    ck_assert_str_eq(constant_class_name(entry, class_file_nest_host(entry))->text, "java/util/Map");
    ck_assert_str_eq(class_file_inner_class(entry, 0).simple_name->text, "Entry");
    ck_assert_str_eq(attribute_signature(entry, method_named(entry, "getKey")->attributes)->text, "()TK;");
    ck_assert_int_eq(class_file_record_component_count(entry), -1);
    ck_assert_ptr_null(class_file_permitted_subclasses(entry).bytes);

    const ClassFile *record = class_library_load(SYMBOL("jdk/net/UnixDomainPrincipal"));
    ck_assert_int_eq(class_file_record_component_count(record), 2);
    ck_assert_str_eq(class_file_record_component(record, 1).name->text, "group");

    const ClassFile *method = class_library_load(SYMBOL("java/lang/reflect/Method"));
    const MethodInfo *invoke = method_named(method, "invoke");
    ck_assert(invoke->vm_annotations & VM_ANNOTATION_CALLER_SENSITIVE);
    ck_assert_str_eq(
        constant_class_name(method, index_list_at(method_info_exceptions(method, invoke), 0))->text,
        "java/lang/IllegalAccessException");
}
END_TEST

START_TEST(finds_lines_in_an_unsorted_table)
{
    ClassWriter *writer = sample_class_begin(CLASS_VERSION_JAVA_17);
    class_writer_begin_method(writer, ACC_STATIC, "run", "()V");
    class_writer_emit_bytes(writer, (uint8_t[]){NOP, NOP, NOP, NOP, RETURN}, 5);
    class_writer_add_attribute(writer, ATTRIBUTE_OF_CODE, "LineNumberTable",
                               (uint8_t[]){0, 2, 0, 3, 0, 7, 0, 1, 0, 9}, 10);
    class_writer_end_method(writer, 0, 0);
    size_t length;
    uint8_t *bytes = class_writer_finish(writer, &length);
    ClassFile *file = parse_untrusted(bytes, length, &(ParseError){0});
    const int lines[] = {-1, 9, 9, 7, 7};
    for (size_t bci = 0; bci < COUNT_OF(lines); bci++)
        ck_assert_int_eq(code_line_at(file, &file->methods[0].code, bci), lines[bci]);
    class_file_free(file);
    free(bytes);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_test(tests, refuses_every_truncation);
    ADD_TABLE_TEST(tests, checks_the_heading_and_constants, patches);
    tcase_add_test(tests, preview_classes_need_the_option);
    ADD_TABLE_TEST(tests, checks_members, members);
    ADD_TABLE_TEST(tests, checks_attributes, attributes);
    tcase_add_test(tests, limits_the_nesting_of_annotations);
    tcase_add_test(tests, limits_the_size);
    tcase_add_test(tests, decodes_attributes);
    tcase_add_test(tests, finds_lines_in_an_unsorted_table);
    return run_tests("parser", tests);
}
