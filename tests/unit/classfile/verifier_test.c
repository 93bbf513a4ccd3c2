#include "classfile/support/buffer.h"
#include "tests/unit/classfile/class_library.h"
#include "tests/unit/classfile/sample_methods.h"
#include "tests/unit/run_tests.h"

/* If a problem is expected, the message must contain it. */
static VerifyResult verify(uint16_t version, const SampleMethod *method, const char *problem)
{
    size_t length;
    uint8_t *bytes = sample_class(version, method, &length);
    ParseError error;
    ClassFile *file = parse_untrusted(bytes, length, &error);
    ck_assert_msg(file, "%s", error.message);
    char *message;
    VerifyResult result = class_library_verify(file, &message);
    if (problem)
        assert_contains(message, problem);
    else
        ck_assert_msg(!message, "%s", message);
    free(message);
    class_file_free(file);
    free(bytes);
    return result;
}

START_TEST(reaches_the_expected_verdict)
{
    const MethodVerdict *verdict = &method_verdicts[_i];
    if (verdict->verification & BY_INFERENCE) {
        ck_assert_int_eq(verify(CLASS_VERSION_JAVA_5, &verdict->method, verdict->problem) == VERIFY_OK,
                         !verdict->problem);
        ck_assert_int_eq(verify(CLASS_VERSION_JAVA_6, &verdict->method, verdict->problem) == VERIFY_OK,
                         !verdict->problem);
    }
    if (verdict->verification & BY_STACK_MAPS)
        ck_assert_int_eq(verify(CLASS_VERSION_JAVA_17, &verdict->method, verdict->problem) == VERIFY_OK,
                         !verdict->problem);
}
END_TEST

static const struct {
    const char *descriptor;
    size_t loads;
    VerifyResult result;
} conversions[] = {
    {"(LMissing;)LMissing;", 0, VERIFY_OK},
    {"(LMissing;)Ljava/lang/Object;", 0, VERIFY_OK},
    {"([LMissing;)[Ljava/lang/Object;", 0, VERIFY_OK},
    {"(LMissing;)Ljava/lang/Runnable;", 1, VERIFY_OK},
    {"(Ljava/lang/Long;)Ljava/lang/Number;", 2, VERIFY_OK},
    {"(Ljava/lang/Long;)LMissing;", 1, VERIFY_LOAD_FAILED},
};

START_TEST(loads_only_what_it_must)
{
    SampleMethod method = {conversions[_i].descriptor, .code = BYTES(ALOAD_0, ARETURN)};
    ck_assert_int_eq(verify(CLASS_VERSION_JAVA_17, &method, NULL), conversions[_i].result);
    ck_assert_uint_eq(class_library()->requests.count, conversions[_i].loads);
}
END_TEST

START_TEST(says_where_and_why)
{
    SampleMethod method = {"(F)I", .code = BYTES(FLOAD_0, INEG, IRETURN)};
    const char *message =
        "Bad type on operand stack\nException Details:\n  Location:\n    Sample.run(F)I @1: ineg\n"
        "  Reason:\n    Type float is not assignable to integer\n"
        "  Current Frame:\n    locals: { float }\n    stack: { float }\n";
    ck_assert_int_eq(verify(CLASS_VERSION_JAVA_17, &method, message), VERIFY_REJECTED);
}
END_TEST

static const struct {
    uint8_t repeated[4];
    size_t length;
    const char *problem;
} excesses[] = {
    {{GOTO, 0, 3}, 3, "limit of 128 MB"},
    {{NEW, 0, SAMPLE_OBJECT, POP}, 4, "steps"},
    {{JSR, 0, 3, POP}, 4, "nested beyond the limit"},
};

START_TEST(refuses_what_is_past_a_limit)
{
    Buffer code = {0};
    for (int i = 0; i < 10000; i++)
        buffer_append(&code, excesses[_i].repeated, excesses[_i].length);
    buffer_append_char(&code, (char)RETURN);
    SampleMethod method = {"()V", {(uint8_t *)code.data, code.length}, .max_locals = UINT16_MAX};
    ck_assert_int_eq(verify(CLASS_VERSION_JAVA_5, &method, excesses[_i].problem), VERIFY_REJECTED);
    buffer_free(&code);
}
END_TEST

static void verify_library_class(void *count, const char *name)
{
    ByteSpan bytes = image_find_class(class_library()->image, name, NULL);
    ParseError error;
    ClassFile *file = parse_untrusted(bytes.bytes, bytes.length, &error);
    ck_assert_msg(file, "%s: %s", name, error.message);
    char *message;
    ck_assert_msg(class_library_verify(file, &message) == VERIFY_OK, "%s: %s", name, message);
    class_file_free(file);
    ++*(int *)count;
}

START_TEST(accepts_every_class_of_the_jdk)
{
    int count = 0;
    image_each_class(class_library()->image, verify_library_class, &count);
    ck_assert_int_gt(count, 5000);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("all");
    tcase_add_loop_test(tests, reaches_the_expected_verdict, 0, method_verdict_count);
    ADD_TABLE_TEST(tests, loads_only_what_it_must, conversions);
    tcase_add_test(tests, says_where_and_why);
    ADD_TABLE_TEST(tests, refuses_what_is_past_a_limit, excesses);
    tcase_add_test(tests, accepts_every_class_of_the_jdk);
    return run_tests("verifier", tests);
}
