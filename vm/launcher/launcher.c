#include "vm/launcher/launcher.h"

#include <limits.h>
#include <string.h>
#include <unistd.h>

#include "vm/launcher/encoding.h"
#include "vm/launcher/flag_listing.h"
#include "vm/launcher/jdk_finder.h"
#include "vm/launcher/main_class.h"
#include "vm/launcher/options.h"
#include "vm/launcher/source_launch.h"
#include "vm/launcher/text.h"
#include "vm/launcher/usage.h"

static bool names_are_ascii(void)
{
    char folder[PATH_MAX];
    if (getcwd(folder, sizeof folder) && !text_is_ascii(folder, strlen(folder)))
        return false;
    /* Between them the properties hold the class path, the main class and its arguments. */
    for (size_t i = 0; i < launch.property_count; i++) {
        LaunchProperty property = launch.properties[i];
        if (!text_is_ascii(property.key, strlen(property.key)) ||
            !text_is_ascii(property.value, strlen(property.value)))
            return false;
    }
    return true;
}

static JdkNeeds needs_of(const CommandLine *line)
{
    if (line->is_source_file)
        return (JdkNeeds){.compiler = true};
    return line->what ? main_class_needs() : (JdkNeeds){0};
}

static bool choose_jdk_and_program(const CommandLine *line)
{
    if (line->mode == LAUNCH_JAR && line->what && !main_class_check_jar())
        return false;
    bool is_java_home = jdk_finder_from_java_home(&launch.jdk);
    if (!is_java_home && !jdk_finder_search(needs_of(line), &launch.jdk))
        return false;
    if (line->is_source_file && !source_launch_compile(line, !is_java_home))
        return false;
    if (!is_java_home)
        jdk_finder_warn_of_java_home(&launch.jdk);
    if (line->what && !line->is_source_file)
        launch.load_failure_advice = main_class_advice();
    return true;
}

LauncherOutcome launcher_prepare(int argc, char **argv)
{
    launch.command_line = (StringList){(const char **)argv, (size_t)argc};
    CommandLine line;
    if (!command_line_read((StringList){(const char **)argv + 1, argc > 0 ? (size_t)argc - 1 : 0}, &line))
        return LAUNCHER_REFUSED;
    FILE *answer = line.answers_on_stdout ? stdout : stderr;
    if (line.action == ACTION_HELP || line.action == ACTION_HELP_FLAGS) {
        (line.action == ACTION_HELP ? usage_print_help : flag_listing_print_help)(answer);
        return LAUNCHER_ANSWERED;
    }

    if (!options_apply(&line))
        return LAUNCHER_REFUSED;
    if (flags.print_flags_final)
        flag_listing_print_values(stdout);
    if (line.action == ACTION_RUN && !line.what) {
        usage_print_help(stderr);
        return LAUNCHER_REFUSED;
    }
    if (!names_are_ascii())
        encoding_leave_ascii_locale();
    if (!choose_jdk_and_program(&line))
        return LAUNCHER_REFUSED;

    if (line.action == ACTION_FULL_VERSION)
        usage_print_full_version(answer);
    else if (line.action == ACTION_VERSION || line.show_version)
        usage_print_version(answer);
    fflush(stdout); /* Java writes past this buffer. */
    return line.action == ACTION_RUN ? LAUNCHER_RUN : LAUNCHER_ANSWERED;
}
