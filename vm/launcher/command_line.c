#include "vm/launcher/command_line.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "classfile/support/array.h"
#include "vm/launcher/argument_file.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"
#include "vm/launcher/wildcards.h"

/* Words are drawn one at a time, because an @file is opened only until the main class has been named. */
typedef struct {
    CommandLine *line;
    StringList words, words_of_file; /* what is left of each */
    bool keeps_at_signs;
    bool failed;
} Reader;

static const char *take(StringList *list)
{
    list->count--;
    return *list->items++;
}

/* NULL at the end, and on failure. */
static const char *next_word(Reader *reader)
{
    while (reader->words_of_file.count == 0) {
        if (reader->words.count == 0)
            return NULL;
        const char *word = take(&reader->words);
        if (word[0] != '@' || !word[1] || reader->keeps_at_signs)
            return word;
        if (word[1] == '@')
            return word + 1;
        reader->words_of_file = (StringList){0};
        if (!argument_file_read(word + 1, &reader->words_of_file)) {
            reader->failed = true;
            return NULL;
        }
    }
    return take(&reader->words_of_file);
}

static void add_option(CommandLine *line, const char *text, FlagOrigin origin, bool is_vm_argument)
{
    line->options = launcher_grow(line->options, line->option_count, sizeof *line->options);
    line->options[line->option_count++] = (Option){text, origin, is_vm_argument};
}

static void set_class_path(CommandLine *line, const char *path)
{
    add_option(line, text_format("-Djava.class.path=%s", wildcards_expand(path)), FLAG_COMMAND_LINE, false);
}

/* The options whose value may be the next word. The long names take `=value` too. */
typedef struct {
    const char *name, *other_names, *needs;
} ValuedOption;

static const ValuedOption valued_options[] = {
    {"--class-path", "-cp -classpath", "class path specification"},
    {"--module-path", "-p", "module path specification"},
    {"--upgrade-module-path", NULL, "module path specification"},
    {"--add-modules", NULL, "modules to be specified"},
    {"--limit-modules", NULL, "modules to be specified"},
    {"--enable-native-access", NULL, "modules to be specified"},
    {"--add-exports", NULL, "<module>/<package>=<target-module>"},
    {"--add-opens", NULL, "<module>/<package>=<target-module>"},
    {"--add-reads", NULL, "<module>=<target-module>"},
    {"--patch-module", NULL, "<module>=<path>"},
    {"--source", NULL, "source version"},
    {"--module", "-m", "module name"},
    {"-jar", NULL, "jar file specification"},
};

static const ValuedOption *find_valued_option(const char *name)
{
    for (const ValuedOption *option = valued_options; option < valued_options + COUNT_OF(valued_options);
         option++)
        if (strcmp(name, option->name) == 0 ||
            (option->other_names && text_is_one_of(name, option->other_names)))
            return option;
    return NULL;
}

static void accept_value(CommandLine *line, const char *name, const char *value)
{
    if (strcmp(name, "--class-path") == 0) {
        set_class_path(line, value);
    } else if (strcmp(name, "--source") == 0) {
        line->source_release = value;
    } else if (strcmp(name, "--module") == 0) {
        line->mode = LAUNCH_MODULE;
        line->what = value;
    } else {
        add_option(line, text_format("%s=%s", name, value), FLAG_COMMAND_LINE, true);
    }
}

static bool read_valued_option(Reader *reader, const ValuedOption *option, const char *word)
{
    /* As in java, -jar only says how to take the first word that is no option. */
    bool is_jar = strcmp(option->name, "-jar") == 0;
    if (is_jar && reader->words.count + reader->words_of_file.count > 0) {
        reader->line->mode = LAUNCH_JAR;
        return true;
    }
    const char *equals = strchr(word, '=');
    const char *value = equals ? equals + 1 : next_word(reader);
    if (reader->failed)
        return false;
    if (!value || (value[0] == '-' && !equals))
        return launcher_refuse("Error: %s requires %s", word, option->needs);
    accept_value(reader->line, option->name, value);
    return true;
}

static bool accept_action(CommandLine *line, const char *word)
{
    if (text_is_one_of(word, "-h -? -help --help"))
        line->action = ACTION_HELP;
    else if (text_is_one_of(word, "-X --help-extra"))
        line->action = ACTION_HELP_FLAGS;
    else if (text_is_one_of(word, "-version --version"))
        line->action = ACTION_VERSION;
    else if (text_is_one_of(word, "-fullversion --full-version"))
        line->action = ACTION_FULL_VERSION;
    else if (text_is_one_of(word, "-showversion --show-version"))
        line->show_version = true;
    else
        return false;
    line->answers_on_stdout = word[1] == '-';
    return true;
}

static bool read_option(Reader *reader, const char *word)
{
    const char *name = word[1] == '-' ? text_copy(word, strcspn(word, "=")) : word;
    const ValuedOption *valued = find_valued_option(name);
    if (valued)
        return read_valued_option(reader, valued, word);
    if (strcmp(word, "--disable-@files") == 0)
        reader->keeps_at_signs = true;
    else if (!accept_action(reader->line, word))
        add_option(reader->line, word, FLAG_COMMAND_LINE, !text_is_one_of(word, "-server -client"));
    return true;
}

/* Reads until something to do has been named, or to the end. */
static bool read_options(Reader *reader)
{
    CommandLine *line = reader->line;
    for (const char *word; !line->what && line->action == ACTION_RUN && (word = next_word(reader));) {
        if (word[0] != '-')
            line->what = word;
        else if (!read_option(reader, word))
            return false;
        if (line->option_count > COMMAND_LINE_OPTION_LIMIT)
            return launcher_refuse("Error: more options than the limit of %d", COMMAND_LINE_OPTION_LIMIT);
    }
    return !reader->failed;
}

static bool split_variable(const char *name, const char *announcement, StringList *words)
{
    const char *value = getenv(name);
    if (!value)
        return true;
    launcher_say("%s %s: %s", announcement, name, value);
    return argument_variable_split(value, words) ||
           launcher_refuse("Error: Unmatched quote in environment variable %s", name);
}

/* These two variables go straight to the VM, so they hold none of the launcher's options, such as -cp. */
static bool read_vm_variable(CommandLine *line, const char *name)
{
    StringList words = {0};
    if (!split_variable(name, "Picked up", &words))
        return false;
    for (size_t i = 0; i < words.count; i++)
        add_option(line, words.items[i], FLAG_ENVIRONMENT, true);
    return true;
}

static bool read_launcher_variable(Reader *reader)
{
    const CommandLine *line = reader->line;
    if (!split_variable("JDK_JAVA_OPTIONS", "NOTE: Picked up", &reader->words) || !read_options(reader))
        return false;
    if (line->mode != LAUNCH_CLASS || line->action != ACTION_RUN)
        return launcher_refuse("Error: -jar, -m, -help and -version are not allowed in environment variable "
                               "JDK_JAVA_OPTIONS");
    return !line->what ||
           launcher_refuse("Error: Cannot specify main class in environment variable JDK_JAVA_OPTIONS");
}

static bool is_java_file(const char *path)
{
    const char *extension = strrchr(path, '.');
    return extension && strcasecmp(extension, ".java") == 0 && access(path, F_OK) == 0;
}

bool command_line_read(StringList words, CommandLine *line)
{
    *line = (CommandLine){.mode = LAUNCH_CLASS};
    Reader reader = {.line = line};
    if (!read_vm_variable(line, "JAVA_TOOL_OPTIONS"))
        return false;
    const char *class_path = getenv("CLASSPATH");
    if (class_path)
        set_class_path(line, class_path);
    if (!read_launcher_variable(&reader))
        return false;
    reader.words = words;
    if (!read_options(&reader) || !read_vm_variable(line, "_JAVA_OPTIONS"))
        return false;

    while (reader.words_of_file.count > 0)
        list_add(&line->arguments, take(&reader.words_of_file));
    while (reader.words.count > 0)
        list_add(&line->arguments, take(&reader.words));

    if (line->source_release && line->mode != LAUNCH_CLASS)
        return launcher_refuse("Error: -jar and -m are not allowed with --source");
    line->is_source_file =
        line->what && line->mode == LAUNCH_CLASS && (line->source_release || is_java_file(line->what));
    return true;
}
