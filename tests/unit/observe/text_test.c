/* Escaping and folding, which need no VM. */
#include "classfile/support/array.h"
#include "tests/unit/run_tests.h"
#include "vm/observe/escape.h"
#include "vm/observe/fold.h"

#include <check.h>

static const struct {
    const char *text, *terminal, *json;
    size_t width;
} escapes[] = {
    {"", "", "\"\"", 0},
    {"<a\\\">", "<a\\\">", "\"\\u003ca\\\\\\\">\"", 5},
    {"\033[0m\n", "\\x1b[0m\\n", "\"\\u001b[0m\\n\"", 9},
    {"锁é", "锁é", "\"锁é\"", 3},
    {"\xc2\x9b", "\\x9b", "\"\\u009b\"", 4},       /* the one-character form of ESC [ */
    {"\xc0\x80", "\\x00", "\"\\u0000\"", 4},       /* modified UTF-8 */
    {"\xed\xa0\xbd\xed\xb8\x80", "😀", "\"😀\"", 2}, /* a surrogate pair */
    {"\xed\xa0\xbdx", "\ufffdx", "\"\ufffdx\"", 2},
    {"\xc0\xbc", "<", "\"\\u003c\"", 1}, /* too long a spelling of "<" */
    {"\xe9\x94", "\ufffd\ufffd", "\"\ufffd\ufffd\"", 2},
};

START_TEST(text_is_escaped)
{
    Buffer terminal = {0}, json = {0};
    escape_for_terminal(&terminal, escapes[_i].text);
    json_string(&json, escapes[_i].text);
    ck_assert_str_eq(buffer_text(&terminal), escapes[_i].terminal);
    ck_assert_uint_eq(escaped_width(buffer_text(&terminal)), escapes[_i].width);
    ck_assert_str_eq(buffer_text(&json), escapes[_i].json);
    buffer_free(&terminal);
    buffer_free(&json);
}
END_TEST

START_TEST(numbers_reach_their_limits)
{
    Buffer json = {0};
    json_number(&json, 0);
    json_number(&json, INT64_MIN);
    json_word(&json, 0);
    json_word(&json, UINT64_MAX - 1);
    ck_assert_str_eq(json.data, "0-9223372036854775808\"0x0000000000000000\"\"0xfffffffffffffffe\"");
    buffer_free(&json);
}
END_TEST

/* Each letter is a line. */
static const struct {
    const char *loop;
    int turns;
    const char *after, *shown;
} loops[] = {
    {"ab", 8, "c", "ababababababababc"},
    {"a", 1000000, "b", "aaaaa      ... the last step repeats 999995 more times\nb"},
    {"ab", 100, "ac", "ababab      ... the last 2 steps repeat 97 more times\nac"},
    {"aaaaaab", 100, "", "aaaaaabaaaaaab      ... the last 7 steps repeat 98 more times\n"},
};

static void add_lines(Fold *fold, Buffer *out, const char *letters)
{
    for (; *letters; letters++)
        fold_add(fold, out, &(Buffer){(char *)letters, 1, 1}, text_key(letters, 1));
}

START_TEST(loops_are_folded)
{
    Fold fold = {0};
    Buffer out = {0};
    for (int turn = 0; turn < loops[_i].turns; turn++)
        add_lines(&fold, &out, loops[_i].loop);
    add_lines(&fold, &out, loops[_i].after);
    fold_settle(&fold, &out);
    ck_assert_str_eq(out.data, loops[_i].shown);
    buffer_free(&out);
    buffer_free(&fold.held);
}
END_TEST

int main(void)
{
    TCase *tests = tcase_create("text");
    tcase_add_loop_test(tests, text_is_escaped, 0, COUNT_OF(escapes));
    tcase_add_test(tests, numbers_reach_their_limits);
    tcase_add_loop_test(tests, loops_are_folded, 0, COUNT_OF(loops));
    return run_tests("observe", tests);
}
