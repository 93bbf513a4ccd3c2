/* Bytecode told in words: the disassembler, and the messages of NullPointerExceptions. */
#include "classfile/disassembler.h"
#include "classfile/null_message.h"
#include "tests/unit/classfile/class_library.h"
#include "tests/unit/classfile/sample_class.h"
#include "tests/unit/run_tests.h"

static uint8_t *sample_bytes;
static ClassFile *sample;

static void make_sample(ByteSpan code)
{
    size_t length;
    sample_bytes =
        sample_class(CLASS_VERSION_JAVA_5, &(SampleMethod){"([[II)V", code, .name = "test"}, &length);
    sample = parse_untrusted(sample_bytes, length, &(ParseError){0});
}

static void free_sample(void)
{
    class_file_free(sample);
    free(sample_bytes);
}

static const struct {
    ByteSpan code;
    const char *text;
} instructions[] = {
    {BYTES(MONITORENTER), "monitorenter"},
    {BYTES(BIPUSH, 0xff), "bipush -1"},
    {BYTES(WIDE, IINC, 1, 0, 0xff, 0xfe), "wide iinc 256, -2"},
    {BYTES(IFNULL, 0, 9), "ifnull 9"},
    {BYTES(NEWARRAY, 10), "newarray int"},
    {BYTES(LDC, SAMPLE_TEXT), "ldc #37 // String a\\n"},
    {BYTES(GETFIELD, 0, SAMPLE_OWN_FIELD), "getfield #30 // Field own:I"},
    {BYTES(INVOKESPECIAL, 0, SAMPLE_OBJECT_INIT),
     "invokespecial #14 // Method java/lang/Object.\"<init>\":()V"},
    {BYTES(LOOKUPSWITCH, 0, 0, 0, 0, 0, 0, 30, 0, 0, 0, 1, 0, 0, 0, 7, 0, 0, 0, 20),
     "lookupswitch { 7: 20, default: 30 }"},
    {BYTES(NEW, 9, 9), "new #2313 // invalid constant"},
    {BYTES(SIPUSH, 1), "malformed instruction"},
};

START_TEST(disassembles)
{
    make_sample(instructions[_i].code);
    Buffer text = {0};
    disassemble_instruction(&text, sample, &sample->methods[0].code, 0);
    ck_assert_str_eq(text.data, instructions[_i].text);
    buffer_free(&text);
}
END_TEST

static const struct {
    ByteSpan code;
    uint32_t bci;
    const char *message;
} failures[] = {
    {BYTES(ALOAD_1, ILOAD_2, AALOAD, ARRAYLENGTH, RETURN), 3,
     "Cannot read the array length because \"<parameter1>[<parameter2>]\" is null"},
    {BYTES(ACONST_NULL, ASTORE_1, ALOAD_1, DUP, MONITORENTER, RETURN), 4,
     "Cannot enter synchronized block because \"<local1>\" is null"},
    {BYTES(ALOAD_0, INVOKEVIRTUAL, 0, SAMPLE_OBJECT_CLONE, CHECKCAST, 0, SAMPLE_STRING, INVOKEVIRTUAL, 0,
           SAMPLE_STRING_LENGTH, RETURN),
     7, "Cannot invoke \"String.length()\" because the return value of \"Object.clone()\" is null"},
    {BYTES(ALOAD_0, ILOAD_2, IFEQ, 0, 5, POP, ACONST_NULL, MONITOREXIT, RETURN), 7,
     "Cannot exit synchronized block"},
    {BYTES(NEW, 0, SAMPLE_OBJECT, INVOKESPECIAL, 0, SAMPLE_OBJECT_INIT, RETURN), 3, NULL},
};

START_TEST(explains_a_null)
{
    make_sample(failures[_i].code);
    char *message = null_message(sample, &sample->methods[0], failures[_i].bci);
    ck_assert_pstr_eq(message, failures[_i].message);
    free(message);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_checked_fixture(tests, NULL, free_sample);
    ADD_TABLE_TEST(tests, disassembles, instructions);
    ADD_TABLE_TEST(tests, explains_a_null, failures);
    return run_tests("explanation", tests);
}
