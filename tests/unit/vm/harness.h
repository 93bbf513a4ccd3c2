/* What the launcher's tests share. Check runs each test in a process of its own, so the globals start fresh.
 */
#pragma once

#include "tests/unit/run_tests.h"
#include <check.h>

#include "classfile/support/array.h"
#include "vm/launcher/options.h"
#include "vm/launcher/text.h"

/* Runs the tests in an empty temporary folder, with no Java options in the environment. */
int harness_run(const char *name, TCase *tests);

/* Reads and applies a command line, which is split as the value of JDK_JAVA_OPTIONS is. */
bool parse(const char *text);
extern CommandLine parsed;

/* All that the launcher has said so far. */
const char *said(void);

/* Makes the folders on the way too. */
void write_text(const char *path, const char *text);
#define assert_list(list, joined) ck_assert_str_eq(list_join(list, '|'), joined)
