#include "vm/launcher/source_launch.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <spawn.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "vm/launcher/encoding.h"
#include "vm/launcher/jdk_finder.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/options.h"
#include "vm/launcher/scratch_folder.h"
#include "vm/launcher/text.h"

/* SourceCompiler.java, compiled when syncvm is built. */
static const unsigned char compiler_class[] = {
#include "vm/launcher/SourceCompiler.inc"
};

/* What the scratch folder holds. */
typedef struct {
    const char *folder, *source, *classes, *main_name;
    const char *encoding; /* of the source */
} Workspace;

static bool write_file(const char *path, const void *bytes, size_t length)
{
    FILE *file = fopen(path, "we");
    bool written = file && fwrite(bytes, 1, length, file) == length;
    if (file && fclose(file) != 0)
        written = false;
    return written || launcher_refuse("Error: cannot write %s: %s", path, strerror(errno));
}

/* The compiler reads a copy, because the original may be a pipe. */
static bool prepare(Workspace *space)
{
    size_t length, mark_bytes;
    const char *bytes = text_read_file(launch.what, (size_t)SOURCE_FILE_LIMIT_MB << 20, &length);
    if (!bytes && errno == EFBIG)
        return launcher_refuse("error: %s is larger than the limit of %d MB", launch.what,
                               SOURCE_FILE_LIMIT_MB);
    if (!bytes)
        return launcher_refuse("error: cannot read %s: %s", launch.what, strerror(errno));
    if (!text_is_ascii(bytes, length))
        encoding_leave_ascii_locale();
    const char *encoding = encoding_detect(bytes, length, &mark_bytes);
    const char *folder = scratch_folder_create();
    if (!folder)
        return false;
    *space = (Workspace){.folder = folder,
                         .source = text_format("%s/source", folder),
                         .classes = text_format("%s/classes", folder),
                         .main_name = text_format("%s/main", folder),
                         .encoding = encoding ? encoding : flags.source_encoding};
    if (!space->encoding)
        space->encoding = launch_property("file.encoding");
    return write_file(space->source, bytes + mark_bytes, length - mark_bytes) &&
           write_file(text_format("%s/SourceCompiler.class", folder), compiler_class, sizeof compiler_class);
}

static void add_javac_options(StringList *command, const CommandLine *line)
{
    list_add(command, text_format("--class-path=%s", launch_property("java.class.path")));
    for (size_t i = 0; i < line->option_count; i++) {
        const char *option = line->options[i].text;
        if (text_is_one_of(text_copy(option, strcspn(option, "=")),
                           "--module-path --upgrade-module-path --add-modules --limit-modules --add-exports "
                           "--enable-preview"))
            list_add(command, option);
    }
    /* Preview features need a release to be named, and only the JDK's own will do. */
    if (line->source_release)
        list_add(command, text_format("--release=%s", line->source_release));
    else if (launch.enable_preview)
        list_add(command, text_format("--source=%d", launch.jdk.release));
}

static StringList compiler_command(const CommandLine *line, const Workspace *space)
{
    const char *words[] = {text_format("%s/bin/java", launch.jdk.home),
                           "-XX:TieredStopAtLevel=1",
                           "-XX:+UseSerialGC",
                           "-XX:-UsePerfData", /* a short run */
                           "-cp",
                           space->folder,
                           "SourceCompiler",
                           launch.what,
                           space->source,
                           space->encoding ? space->encoding : "",
                           space->classes,
                           space->main_name};
    StringList command = {0};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        list_add(&command, words[i]);
    add_javac_options(&command, line);
    list_add(&command, NULL);
    return command;
}

/* The options in these variables are for the program, and may be ones that only syncvm knows. */
static StringList compiler_environment(void)
{
    StringList environment = {0};
    for (char **entry = environ; *entry; entry++)
        if (!text_is_one_of(text_copy(*entry, strcspn(*entry, "=")),
                            "JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS"))
            list_add(&environment, *entry);
    list_add(&environment, NULL);
    return environment;
}

/* The compiler's messages go to the file `report`. */
static bool run_compiler(StringList command, const char *report)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_addopen(&actions, STDERR_FILENO, report, O_WRONLY | O_CREAT | O_TRUNC,
                                     S_IRUSR | S_IWUSR);
    posix_spawn_file_actions_adddup2(&actions, STDERR_FILENO, STDOUT_FILENO);
    pid_t child;
    int status, error = posix_spawn(&child, command.items[0], &actions, NULL, (char **)command.items,
                                    (char **)compiler_environment().items);
    posix_spawn_file_actions_destroy(&actions);
    if (error || waitpid(child, &status, 0) < 0)
        return launcher_refuse("error: cannot run %s: %s", command.items[0], strerror(error ? error : errno));
    if (WIFSIGNALED(status))
        return launcher_refuse("error: the compiler was ended by a signal: %s", strsignal(WTERMSIG(status)));
    return WEXITSTATUS(status) == 0;
}

static bool move_to_newer_jdk(void)
{
    LaunchJdk newest;
    if (!jdk_finder_search((JdkNeeds){.release = INT_MAX}, &newest) || newest.release <= launch.jdk.release ||
        !jdk_finder_has_compiler(&newest))
        return false;
    launch.jdk = newest;
    return true;
}

static void show_report(const char *path)
{
    size_t length;
    const char *report = text_read_file(path, (size_t)SOURCE_FILE_LIMIT_MB << 20, &length);
    if (report && length > 0)
        launcher_say("%.*s", (int)length - (report[length - 1] == '\n'), report);
}

bool source_launch_compile(const CommandLine *line, bool may_change_jdk)
{
    if (!jdk_finder_has_compiler(&launch.jdk))
        return launcher_refuse(
            "error: running a source file needs a compiler, and %s has none. Point JAVA_HOME at "
            "a whole JDK, or compile the file first.",
            launch.jdk.home);
    Workspace space;
    if (!prepare(&space))
        return false;
    const char *report = text_format("%s/report", space.folder);
    bool compiled =
        run_compiler(compiler_command(line, &space), report) ||
        (may_change_jdk && move_to_newer_jdk() && run_compiler(compiler_command(line, &space), report));
    show_report(report);
    size_t length;
    const char *main_name = compiled ? text_read_file(space.main_name, UINT16_MAX, &length) : NULL;
    if (!main_name)
        return false;

    launch.source_file = launch.what;
    launch.what = main_name;
    options_set_property("java.class.path",
                         text_format("%s:%s", space.classes, launch_property("java.class.path")));
    options_set_property("jdk.launcher.sourcefile", launch.source_file);
    return true;
}
