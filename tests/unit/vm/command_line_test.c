#include "vm/launcher/command_line.h"

#include <stdlib.h>

#include "tests/unit/vm/harness.h"

static const struct {
    const char *line, *key, *value;
} properties[] = {
    {"Main", "java.class.path", "."},
    {"-cp a -classpath b --class-path=c Main", "java.class.path", "c"},
    {"-cp a -Djava.class.path=b Main", "java.class.path", "b"},
    {"-cp '' Main", "java.class.path", ""},
    {"-cp lib/*:none/*:lib* Main", "java.class.path", "lib/a.JAR:lib/b.jar:none/*:lib*"},
    {"-cp a -jar -Dx app.jar", "java.class.path", "app.jar"},
    {"-m app/a.Main", "java.class.path", ""},
    {"--module=app/a.Main", "jdk.module.main", "app"},
    {"-p a -p b -m app", "jdk.module.path", "b"},
    {"--add-opens a/b=c --add-reads x=y --add-opens=d/e=f Main", "jdk.module.addopens.1", "d/e=f"},
    {"-Da=1 -Da=x=y Main -Da=2", "a", "x=y"},
    {"-Da Main", "a", ""},
    {"-ea Main one 'and two'", "sun.java.command", "Main one and two"},
    {"-XX:MaxDirectMemorySize=1k Main", "sun.nio.MaxDirectMemorySize", "1024"},
};

START_TEST(options_become_properties)
{
    write_text("lib/b.jar", "");
    write_text("lib/a.JAR", "");
    write_text("lib/c.zip", "");
    ck_assert(parse(properties[_i].line));
    ck_assert_pstr_eq(launch_property(properties[_i].key), properties[_i].value);
}

START_TEST(module_properties_are_not_for_users)
{
    ck_assert(parse("-Djdk.module.addopens.0=a/b=c Main"));
    ck_assert_ptr_null(launch_property("jdk.module.addopens.0"));
    assert_contains(said(), "reserved");
}

START_TEST(vm_arguments_are_those_that_java_reports)
{
    ck_assert(parse("--add-opens a/b=c -p x -cp . -ea -server -Da=1 Main -Xmx1g"));
    assert_list(launch.vm_arguments, "--add-opens=a/b=c|--module-path=x|-ea|-Da=1");
    assert_list(launch.arguments, "-Xmx1g");
}

START_TEST(assertion_directives_keep_their_order)
{
    ck_assert(parse("-ea -esa -dsa -da:a.b... -enableassertions:a.b.C -ea:... Main"));
    ck_assert(launch.user_assertions && !launch.system_assertions);
    StringList directives = {0};
    for (size_t i = 0; i < launch.assertion_count; i++) {
        LaunchAssertion next = launch.assertions[i];
        list_add(&directives,
                 text_format("%s %s %d", next.is_package ? "package" : "class", next.name, next.enabled));
    }
    assert_list(directives, "package a.b 0|class a.b.C 1|package  1");
}

START_TEST(each_source_of_options_overrides_the_one_before)
{
    setenv("JAVA_TOOL_OPTIONS", "-Da=1 -Db=1 -Dc=1 -Dd=1", 1);
    setenv("JDK_JAVA_OPTIONS", "-Db=2 -Dc=2 -Dd=2 @more", 1);
    setenv("_JAVA_OPTIONS", "-Dd=4", 1);
    setenv("CLASSPATH", "ignored", 1);
    write_text("more", "-cp two");
    ck_assert(parse("-Dc=3 -Dd=3 Main"));
    ck_assert_str_eq(text_format("%s %s %s %s %s", launch_property("a"), launch_property("b"),
                                 launch_property("c"), launch_property("d"),
                                 launch_property("java.class.path")),
                     "1 2 3 4 two");
}

START_TEST(files_are_opened_only_before_the_main_class)
{
    write_text("empty", "");
    write_text("first", "-cp");
    write_text("second", "Main @first");
    ck_assert(parse("@empty @first @@lib @second @absent @@x"));
    ck_assert_str_eq(launch_property("java.class.path"), "@lib");
    assert_list(launch.arguments, "@first|@absent|@@x");
}

START_TEST(a_source_file_is_one_that_exists_or_follows_the_source_option)
{
    write_text("Here.java", "");
    ck_assert(parse("Here.java") && parsed.is_source_file);
    ck_assert(parse("Absent.java") && !parsed.is_source_file);
    ck_assert(parse("--source 17 script") && parsed.is_source_file);
}

static const struct {
    const char *variable, *line, *message;
} mistakes[] = {
    {NULL, "-cp", "Error: -cp requires class path specification"},
    {NULL, "-cp -ea Main", "Error: -cp requires class path specification"},
    {NULL, "-jar", "Error: -jar requires jar file specification"},
    {NULL, "--add-modules", "Error: --add-modules requires modules to be specified"},
    {NULL, "--source 17 -jar a.jar", "not allowed with --source"},
    {NULL, "-cp @absent Main", "Error: could not open `absent'"},
    {NULL, "--no-such-option Main", "Unrecognized option: --no-such-option"},
    {"Main", "", "Cannot specify main class in environment variable JDK_JAVA_OPTIONS"},
    {"-jar a.jar", "", "not allowed in environment variable JDK_JAVA_OPTIONS"},
    {"'-ea", "Main", "Unmatched quote in environment variable JDK_JAVA_OPTIONS"},
};

START_TEST(mistakes_get_the_words_of_java)
{
    if (mistakes[_i].variable)
        setenv("JDK_JAVA_OPTIONS", mistakes[_i].variable, 1);
    ck_assert(!parse(mistakes[_i].line));
    assert_contains(said(), mistakes[_i].message);
}

START_TEST(options_have_a_limit)
{
    StringList words = {0};
    while (words.count < COMMAND_LINE_OPTION_LIMIT)
        list_add(&words, "-ea");
    ck_assert(command_line_read(words, &parsed));
    list_add(&words, "-ea");
    ck_assert(!command_line_read(words, &parsed));
    assert_contains(said(), "limit of 10000");
}

START_TEST(words_are_quoted_for_the_shell)
{
    ck_assert_str_eq(text_for_shell("a/B.java"), "a/B.java");
    ck_assert_str_eq(text_for_shell("it's $5"), "'it'\\''s $5'");
    ck_assert_str_eq(text_for_shell(""), "''");
}

int main(void)
{
    TCase *tests = tcase_create("command line");
    tcase_add_loop_test(tests, options_become_properties, 0, COUNT_OF(properties));
    tcase_add_test(tests, module_properties_are_not_for_users);
    tcase_add_test(tests, vm_arguments_are_those_that_java_reports);
    tcase_add_test(tests, assertion_directives_keep_their_order);
    tcase_add_test(tests, each_source_of_options_overrides_the_one_before);
    tcase_add_test(tests, files_are_opened_only_before_the_main_class);
    tcase_add_test(tests, a_source_file_is_one_that_exists_or_follows_the_source_option);
    tcase_add_loop_test(tests, mistakes_get_the_words_of_java, 0, COUNT_OF(mistakes));
    tcase_add_test(tests, options_have_a_limit);
    tcase_add_test(tests, words_are_quoted_for_the_shell);
    return harness_run("command_line", tests);
}
