#include "vm/launcher/options.h"

#include <string.h>

#include "classfile/support/array.h"
#include "vm/launcher/flag_defaults.h"
#include "vm/launcher/flag_parser.h"
#include "vm/launcher/foreign_options.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

/* The module system is written in Java, and learns of its options through system properties. */
static const struct {
    const char *prefix, *key;
    bool repeats; /* Each mention then has its own key: KEY.0, KEY.1, ... */
} property_options[] = {
    {"--module-path=", "jdk.module.path", false},
    {"--upgrade-module-path=", "jdk.module.upgrade.path", false},
    {"--limit-modules=", "jdk.module.limitmods", false},
    {"--add-modules=", "jdk.module.addmods", true},
    {"--add-exports=", "jdk.module.addexports", true},
    {"--add-opens=", "jdk.module.addopens", true},
    {"--add-reads=", "jdk.module.addreads", true},
    {"--patch-module=", "jdk.module.patch", true},
    {"--enable-native-access=", "jdk.module.enable.native.access", true},
    {"--illegal-native-access=", "jdk.module.illegal.native.access", false},
    {"--sun-misc-unsafe-memory-access=", "sun.misc.unsafe.memory.access", false},
};

/* What is gathered over several options. */
typedef struct {
    size_t mentions[COUNT_OF(property_options)];
    StringList boot_class_path;
} Gathered;

void options_set_property(const char *key, const char *value)
{
    size_t i = 0;
    while (i < launch.property_count && strcmp(launch.properties[i].key, key) != 0)
        i++;
    if (i == launch.property_count)
        launch.properties =
            launcher_grow(launch.properties, launch.property_count++, sizeof *launch.properties);
    launch.properties[i] = (LaunchProperty){key, value};
}

static bool accept_property_option(const char *option, Gathered *gathered)
{
    for (size_t i = 0; i < COUNT_OF(property_options); i++) {
        const char *key = property_options[i].key, *value = text_after(option, property_options[i].prefix);
        if (!value)
            continue;
        options_set_property(
            property_options[i].repeats ? text_format("%s.%zu", key, gathered->mentions[i]++) : key, value);
        return true;
    }
    return false;
}

static void define_property(const char *definition)
{
    const char *equals = strchrnul(definition, '=');
    const char *key = text_copy(definition, (size_t)(equals - definition));
    for (size_t i = 0; i < COUNT_OF(property_options); i++) {
        if (text_after(key, "jdk.module.") && text_after(key, property_options[i].key)) {
            launcher_warn("-D%s is ignored: the name is reserved for %s", key, property_options[i].prefix);
            return;
        }
    }
    options_set_property(key, *equals ? equals + 1 : "");
}

static bool accept_assertion_option(const char *option)
{
    const char *colon = strchrnul(option, ':'), *word = text_copy(option, (size_t)(colon - option));
    bool enabled = option[0] && option[1] == 'e';
    if (text_is_one_of(option, "-esa -dsa -enablesystemassertions -disablesystemassertions")) {
        launch.system_assertions = enabled;
    } else if (!text_is_one_of(word, "-ea -da -enableassertions -disableassertions")) {
        return false;
    } else if (!*colon || !colon[1]) {
        launch.user_assertions = enabled;
    } else {
        const char *name = colon + 1, *package = text_before(name, "...");
        launch.assertions =
            launcher_grow(launch.assertions, launch.assertion_count, sizeof *launch.assertions);
        launch.assertions[launch.assertion_count++] =
            (LaunchAssertion){text_replace(package ? package : name, '/', '.'), package != NULL, enabled};
    }
    return true;
}

static bool apply_option(const Option *option, Gathered *gathered)
{
    const char *text = option->text, *rest;
    if ((rest = text_after(text, "-D")))
        define_property(rest);
    else if (flag_parser_takes(text))
        return flag_parser_apply(text, option->origin);
    else if ((rest = text_after(text, "-Xbootclasspath/a:")))
        list_add(&gathered->boot_class_path, rest);
    else if (strcmp(text, "--enable-preview") == 0)
        launch.enable_preview = true;
    else if (strcmp(text, "--show-module-resolution") == 0)
        options_set_property("jdk.module.showModuleResolution", "true");
    else if (text_is_one_of(text, "-verbose -verbose:class"))
        launch.verbose_class = true;
    else if (text_is_one_of(text, "-verbose:gc -Xlog:gc"))
        launch.verbose_gc = true;
    else if (!accept_assertion_option(text) && !accept_property_option(text, gathered))
        return foreign_option_answer(text);
    return true;
}

static void describe_program(const CommandLine *line)
{
    launch.mode = line->mode;
    launch.what = line->what;
    launch.arguments = line->arguments;

    if (line->mode == LAUNCH_JAR)
        options_set_property("java.class.path", line->what);
    else if (!launch_property("java.class.path"))
        options_set_property("java.class.path", line->mode == LAUNCH_MODULE ? "" : ".");
    if (line->mode == LAUNCH_MODULE)
        options_set_property("jdk.module.main", text_copy(line->what, strcspn(line->what, "/")));

    const char *arguments = list_join(line->arguments, ' ');
    options_set_property("sun.java.command",
                         text_format("%s%s%s", line->what, line->arguments.count ? " " : "", arguments));
    options_set_property("sun.java.launcher", "SUN_STANDARD");
    if (flag_origin(flag_find("MaxDirectMemorySize")) != FLAG_DEFAULT)
        options_set_property("sun.nio.MaxDirectMemorySize",
                             text_format("%zu", flags.max_direct_memory_bytes));
}

bool options_apply(const CommandLine *line)
{
    /* These two govern the other options wherever they stand. */
    for (size_t i = 0; i < line->option_count; i++)
        if (text_is_one_of(line->options[i].text, "-XX:+IgnoreUnrecognizedVMOptions -XX:-PrintWarnings"))
            flag_parser_apply(line->options[i].text, line->options[i].origin);

    Gathered gathered = {0};
    for (size_t i = 0; i < line->option_count; i++) {
        const Option *option = &line->options[i];
        if (!apply_option(option, &gathered))
            return launcher_refuse("Error: Could not create the Java Virtual Machine.\n"
                                   "Error: A fatal exception has occurred. Program will exit.");
        if (option->is_vm_argument)
            list_add(&launch.vm_arguments, option->text);
    }
    if (gathered.boot_class_path.count > 0)
        launch.boot_class_path_append = list_join(gathered.boot_class_path, ':');
    if (line->what)
        describe_program(line);
    return flag_defaults_settle();
}
