/* What every test program's main ends with. */
#pragma once

#include <check.h>

/* Runs the tests as a suite of that name, and returns the exit status. */
int run_tests(const char *name, TCase *tests);

/* Adds a test that runs once for each row of a table, with the row's number in _i. */
#define ADD_TABLE_TEST(tests, test, table)                                                                   \
    tcase_add_loop_test(tests, test, 0, sizeof(table) / sizeof((table)[0]))

void assert_contains(const char *text, const char *part);
