#include "tests/unit/run_tests.h"

#include <stdlib.h>
#include <string.h>

/* Only a guard against hangs: it allows for sanitizers on a busy machine. */
enum { TIMEOUT_SECONDS = 300 };

int run_tests(const char *name, TCase *tests)
{
    Suite *suite = suite_create(name);
    tcase_set_timeout(tests, TIMEOUT_SECONDS);
    suite_add_tcase(suite, tests);
    SRunner *runner = srunner_create(suite);
    srunner_run_all(runner, CK_ENV);
    int failures = srunner_ntests_failed(runner);
    srunner_free(runner);
    return failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

void assert_contains(const char *text, const char *part)
{
    ck_assert_msg(text && strstr(text, part), "\"%.500s\" lacks \"%s\"", text ? text : "(null)", part);
}
