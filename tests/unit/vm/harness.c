#include "tests/unit/vm/harness.h"

#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "vm/launcher/argument_file.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/scratch_folder.h"

CommandLine parsed;
static char *messages;
static size_t message_bytes;

static void set_up(void)
{
    launcher_message_stream = open_memstream(&messages, &message_bytes);
    StringList variables = list_split("CLASSPATH JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS", ' ');
    for (size_t i = 0; i < variables.count; i++)
        unsetenv(variables.items[i]);
    setenv("LC_ALL", "C", 1);
    ck_assert_int_eq(chdir(scratch_folder_create()), 0);
}

int harness_run(const char *name, TCase *tests)
{
    tcase_add_checked_fixture(tests, set_up, NULL);
    return run_tests(name, tests);
}

bool parse(const char *text)
{
    StringList words = {0};
    ck_assert(argument_variable_split(text, &words));
    return command_line_read(words, &parsed) && options_apply(&parsed);
}

const char *said(void)
{
    fflush(launcher_message_stream);
    return messages;
}

void write_text(const char *path, const char *text)
{
    for (const char *slash = path; (slash = strchr(slash + 1, '/'));)
        mkdir(text_copy(path, (size_t)(slash - path)), S_IRWXU);
    FILE *file = fopen(path, "w");
    ck_assert_ptr_nonnull(file);
    fputs(text, file);
    fclose(file);
}
