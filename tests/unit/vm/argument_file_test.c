#include "vm/launcher/argument_file.h"

#include "tests/unit/vm/harness.h"

typedef struct {
    const char *bytes;
    size_t length;
    const char *expected;
} Example;

#define EXAMPLE(bytes, expected)                                                                             \
    {                                                                                                        \
        bytes, sizeof(bytes) - 1, expected                                                                   \
    }

static const Example readable[] = {
    EXAMPLE("", ""),
    EXAMPLE(" a\tb\f\n\n c ", "a|b|c"),
    EXAMPLE("a\r\nb\rc\r\n", "a|b|c"),
    EXAMPLE("# all of it\na # the rest\nb#touching\nc", "a|c"),
    EXAMPLE("\"a b\"c 'd\"e' \"#\" \"\" f", "a bc|d\"e|#||f"),
    EXAMPLE("'\\t\\n\\r\\f\\\\\\'\\q' C:\\tools", "\t\n\r\f\\'q|C:\\tools"),
    EXAMPLE("\"one:\\\r\n     two\" three", "one:two|three"),
    EXAMPLE("\"never closed\nnext", "never closed|next"),
    EXAMPLE("\"ends in a backslash\\", "ends in a backslash"),
    EXAMPLE("@other", "@other"),
    EXAMPLE("\xEF\xBB\xBF-Dn=\xE4\xB8\xAD", "-Dn=中"),
    EXAMPLE("\xFF\xFE-\0x\0 \0\x2D\x4E\r\0\n\0", "-x|中"),
    EXAMPLE("\xFE\xFF\0-\0x\0 \x4E\x2D", "-x|中"),
    EXAMPLE("-\0x\0", "-x"),
    EXAMPLE("\0-\0x", "-x"),
    EXAMPLE("\xFF\xFE\0\0x\0\0\0", "x"),
    EXAMPLE("# \xD6\xD0 in GBK harms nobody here\n-ea", "-ea"),
};

START_TEST(splits_as_java_does_however_it_was_saved)
{
    StringList words = {0};
    ck_assert(argument_file_split("f", readable[_i].bytes, readable[_i].length, &words));
    assert_list(words, readable[_i].expected);
}

static const Example unreadable[] = {
    EXAMPLE("-ea\r\n\r\n-Dn=\xD6\xD0", "line 3 of the argument file f is not UTF-8 text"),
    EXAMPLE("-Dn=caf\xE9", "iconv -f GBK -t UTF-8 f"),
    EXAMPLE("\xFF\xFE-\0x", "starts as UTF-16LE"),
    EXAMPLE("-ea\n-D\0", "line 2 has a zero byte"),
};

START_TEST(names_the_cause_when_it_is_not_text)
{
    StringList words = {0};
    ck_assert(!argument_file_split("f", unreadable[_i].bytes, unreadable[_i].length, &words));
    assert_contains(said(), unreadable[_i].expected);
}

START_TEST(refuses_an_endless_file)
{
    StringList words = {0};
    ck_assert(!argument_file_read("/dev/zero", &words));
    assert_contains(said(), "larger than the limit of 4 MB");
}

START_TEST(a_variable_has_quotes_but_no_escapes_or_comments)
{
    StringList words = {0};
    ck_assert(argument_variable_split(" -Da='x y'z \"\\n\" #c ", &words));
    assert_list(words, "-Da=x yz|\\n|#c");
    ck_assert(!argument_variable_split("-Da='x", &words));
}

int main(void)
{
    TCase *tests = tcase_create("argument files");
    tcase_add_loop_test(tests, splits_as_java_does_however_it_was_saved, 0, COUNT_OF(readable));
    tcase_add_loop_test(tests, names_the_cause_when_it_is_not_text, 0, COUNT_OF(unreadable));
    tcase_add_test(tests, refuses_an_endless_file);
    tcase_add_test(tests, a_variable_has_quotes_but_no_escapes_or_comments);
    return harness_run("argument_file", tests);
}
