/* The first pass over a command line: find where the options end and what is to run.
 *
 *     syncvm  OPTIONS  (CLASS | -jar FILE | -m MODULE | FILE.java)  ARGUMENTS
 *
 * Options also come from the environment and from @files. What they mean is left to options.h. */
#pragma once

#include "vm/flags.h"
#include "vm/launch.h"

enum { COMMAND_LINE_OPTION_LIMIT = 10000 };

/* One word: `-p x` has become `--module-path=x`, and `-cp x` has become `-Djava.class.path=x`. */
typedef struct {
    const char *text;
    FlagOrigin origin;
    bool is_vm_argument; /* False for what java's own launcher keeps from RuntimeMXBean. */
} Option;

typedef enum { ACTION_RUN, ACTION_HELP, ACTION_HELP_FLAGS, ACTION_VERSION, ACTION_FULL_VERSION } Action;

typedef struct {
    Option *options; /* A later one wins. */
    size_t option_count;

    Action action;
    bool show_version;      /* before running */
    bool answers_on_stdout; /* --help and --version do; -help and -version use standard error */

    LaunchMode mode;
    const char *what; /* NULL if nothing is named */
    bool is_source_file;
    const char *source_release; /* of --source */
    StringList arguments;
} CommandLine;

/* `words` are the arguments after the program's name. */
bool command_line_read(StringList words, CommandLine *line);
