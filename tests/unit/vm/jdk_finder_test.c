#include "vm/launcher/jdk_finder.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>

#include "tests/unit/vm/harness.h"

/* As much of a JDK as the finder looks at, in jvm/VERSION. */
static void install(const char *version, const char *modules)
{
    write_text(text_format("jvm/%s/release", version),
               text_format("JAVA_VERSION=\"%s\"\nMODULES=\"%s\"\n", version, modules));
    write_text(text_format("jvm/%s/lib/modules", version), "");
    write_text(text_format("jvm/%s/lib/libjava.so", version), "");
    write_text(text_format("jvm/%s/bin/java", version), "");
    chmod(text_format("jvm/%s/bin/java", version), S_IRWXU);
}

static void see_only_these_jdks(void)
{
    jdk_finder_folders = "jvm/*";
    setenv("PATH", "nowhere", 1);
    unsetenv("JAVA_HOME");
}

static const struct {
    const char *on_path;
    JdkNeeds needs;
    int chosen;
} choices[] = {
    {"21.0.2", {.release = 17}, 21},
    {"11.0.9", {.release = 8}, 17},
    {"17.0.9", {.release = 18}, 21},
    {"17.0.9", {.release = 22}, 25},
    {"25", {.release = 21, .exactly = true}, 21},
    {"21.0.2", {.compiler = true}, 17},
    {"17.0.9", {.release = 26}, 25},
};

START_TEST(takes_the_one_on_the_path_unless_the_program_needs_another)
{
    see_only_these_jdks();
    install("11.0.9", "java.base jdk.compiler");
    install("17.0.9", "java.base jdk.compiler");
    install("21.0.2", "java.base");
    install("25", "java.base jdk.compiler");
    install("26", "java.base jdk.compiler");
    setenv("PATH", text_format("nowhere:jvm/%s/bin", choices[_i].on_path), 1);
    LaunchJdk jdk;
    ck_assert(jdk_finder_search(choices[_i].needs, &jdk));
    ck_assert_int_eq(jdk.release, choices[_i].chosen);
    ck_assert_int_eq(jdk.home[0], '/');
}

START_TEST(java_home_decides_only_if_it_is_supported)
{
    see_only_these_jdks();
    install("1.8.0_402", "");
    install("21.0.2", "java.base");
    LaunchJdk jdk;
    setenv("JAVA_HOME", "jvm/21.0.2/", 1);
    ck_assert(jdk_finder_from_java_home(&jdk));
    ck_assert_str_eq(jdk.version, "21.0.2");

    setenv("JAVA_HOME", "jvm/1.8.0_402", 1);
    ck_assert(!jdk_finder_from_java_home(&jdk));
    ck_assert(jdk_finder_search((JdkNeeds){0}, &jdk));
    jdk_finder_warn_of_java_home(&jdk);
    assert_contains(said(), "JAVA_HOME=jvm/1.8.0_402: JDK 8, not supported");
    assert_contains(said(), "/jvm/21.0.2 instead");
}

START_TEST(says_what_was_found_and_what_to_install)
{
    see_only_these_jdks();
    LaunchJdk jdk;
    ck_assert(!jdk_finder_search((JdkNeeds){0}, &jdk));
    assert_contains(said(), "found no JDK");

    install("11.0.9", "java.base");
    install("17.0.9", "java.base");
    remove("jvm/17.0.9/lib/modules");
    setenv("JAVA_HOME", "gone", 1);
    ck_assert(!jdk_finder_search((JdkNeeds){0}, &jdk));
    assert_contains(said(), "JAVA_HOME=gone: no such folder");
    assert_contains(said(), "/jvm/11.0.9: JDK 11, not supported");
    assert_contains(said(), "/jvm/17.0.9: JDK 17, but lib/modules");
    assert_contains(said(), "openjdk-17-jdk-headless");
}

int main(void)
{
    TCase *tests = tcase_create("JDK finder");
    tcase_add_loop_test(tests, takes_the_one_on_the_path_unless_the_program_needs_another, 0,
                        COUNT_OF(choices));
    tcase_add_test(tests, java_home_decides_only_if_it_is_supported);
    tcase_add_test(tests, says_what_was_found_and_what_to_install);
    return harness_run("jdk_finder", tests);
}
