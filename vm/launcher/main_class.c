#include "vm/launcher/main_class.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "classfile/jar.h"
#include "classfile/manifest.h"
#include "classfile/parser.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"
#include "vm/launcher/wildcards.h"

enum { HEADER_BYTES = 8, MAJOR_VERSION_OF_RELEASE_0 = 44, PREVIEW_MINOR_VERSION = 0xFFFF };

bool main_class_check_jar(void)
{
    Jar *jar;
    JarStatus status = jar_open(launch.what, &jar);
    if (status == JAR_UNREADABLE)
        return launcher_refuse("Error: Unable to access jarfile %s\nCaused by: %s", launch.what,
                               strerror(errno));
    if (status != JAR_OK)
        return launcher_refuse("Error: Invalid or corrupt jarfile %s", launch.what);
    jar_close(jar);
    return true;
}

static const char *main_class_of_jar(const char *path)
{
    Jar *jar;
    if (jar_open(path, &jar) != JAR_OK)
        return NULL;
    uint8_t *bytes = NULL;
    size_t length;
    Manifest *manifest =
        jar_read_manifest(jar, &bytes, &length) == JAR_OK ? manifest_parse(bytes, length) : NULL;
    const char *name = manifest ? manifest_value(manifest, "Main-Class") : NULL;
    if (name)
        name = text_copy(name, strcspn(name, " \t"));
    if (manifest)
        manifest_free(manifest);
    free(bytes);
    jar_close(jar);
    return name;
}

static bool read_header_in_folder(const char *folder, const char *file, uint8_t header[HEADER_BYTES])
{
    int descriptor = open(text_format("%s/%s", *folder ? folder : ".", file), O_RDONLY | O_CLOEXEC);
    if (descriptor < 0)
        return false;
    bool whole = read(descriptor, header, HEADER_BYTES) == HEADER_BYTES;
    close(descriptor);
    return whole;
}

static bool read_header_in_jar(const char *path, const char *file, uint8_t header[HEADER_BYTES])
{
    Jar *jar;
    if (jar_open(path, &jar) != JAR_OK)
        return false;
    uint8_t *bytes = NULL;
    size_t length;
    bool whole = jar_read(jar, file, &bytes, &length) == JAR_OK && length >= HEADER_BYTES;
    if (whole)
        memcpy(header, bytes, HEADER_BYTES);
    free(bytes);
    jar_close(jar);
    return whole;
}

/* What the first copy of `file` in these folders and jars needs. */
static JdkNeeds needs_of(const char *path, const char *file)
{
    StringList entries = list_split(path, ':');
    for (size_t i = 0; i < entries.count; i++) {
        uint8_t header[HEADER_BYTES];
        if (read_header_in_folder(entries.items[i], file, header) ||
            read_header_in_jar(entries.items[i], file, header))
            return (JdkNeeds){.release = read_u2(header + 6) - MAJOR_VERSION_OF_RELEASE_0,
                              .exactly = read_u2(header + 4) == PREVIEW_MINOR_VERSION};
    }
    return (JdkNeeds){0};
}

/* An entry of a module path is a module, or a folder of modules. */
static const char *places_of_main_module(void)
{
    const char *path = launch_property("jdk.module.path");
    StringList entries = list_split(path ? path : "", ':'), places = {0};
    for (size_t i = 0; path && i < entries.count; i++) {
        const char *entry = entries.items[i];
        list_add(&places,
                 text_format("%s:%s/%s:%s/*", entry, entry, launch_property("jdk.module.main"), entry));
    }
    return wildcards_expand(list_join(places, ':'));
}

JdkNeeds main_class_needs(void)
{
    const char *path = launch_property("java.class.path"), *name = launch.what;
    if (launch.mode == LAUNCH_JAR) {
        name = main_class_of_jar(launch.what);
    } else if (launch.mode == LAUNCH_MODULE) {
        const char *slash = strchr(launch.what, '/');
        name = slash ? slash + 1 : "module-info";
        path = places_of_main_module();
    }
    return name ? needs_of(path, text_format("%s.class", text_replace(name, '.', '/'))) : (JdkNeeds){0};
}

/* Such as "com/example/App", or NULL. */
static const char *name_inside(const char *class_file)
{
    size_t length;
    const char *bytes = text_read_file(class_file, CLASS_FILE_MAX_BYTES, &length);
    if (!bytes || length < HEADER_BYTES)
        return NULL;
    ParseOptions options = {.max_major_version = read_u2((const uint8_t *)bytes + 6),
                            .preview_enabled = true};
    ParseError error;
    ClassFile *file = class_file_parse((const uint8_t *)bytes, length, &options, &error);
    if (!file)
        return NULL;
    const char *name = file->name->text;
    class_file_free(file);
    return name;
}

/* The words that run a class file: its class's name, after the folder in which its package starts. */
static const char *words_to_run(const char *class_file)
{
    const char *name = name_inside(class_file);
    if (!name)
        return NULL;
    const char *ending = text_format("/%s.class", name);
    const char *root = text_before(text_format("%s%s", class_file[0] == '/' ? "" : "./", class_file), ending);
    char absolute[PATH_MAX];
    if (!root && realpath(class_file, absolute))
        root = text_before(absolute, ending);
    if (!root)
        return NULL;
    if (text_after(root, "./"))
        root += 2;
    const char *dotted = text_for_shell(text_replace(name, '/', '.'));
    if (strcmp(root, launch_property("java.class.path")) == 0)
        return dotted;
    return text_format("-cp %s %s", text_for_shell(*root ? root : "/"), dotted);
}

/* The command as it was typed, with other words in place of the main class. */
static const char *command_with(const char *words)
{
    StringList typed = launch.command_line, command = {0};
    bool replaced = false;
    for (size_t i = 0; i < typed.count; i++) {
        bool is_main =
            i + launch.arguments.count + 1 == typed.count && strcmp(typed.items[i], launch.what) == 0;
        list_add(&command, is_main ? words : text_for_shell(typed.items[i]));
        replaced |= is_main;
    }
    return replaced ? list_join(command, ' ') : text_format("syncvm %s", words);
}

static bool exists(const char *path)
{
    return access(path, F_OK) == 0;
}

const char *main_class_advice(void)
{
    const char *what = launch.what, *stem = text_before(what, ".class");
    if (launch.mode != LAUNCH_CLASS)
        return NULL;
    if (stem) {
        const char *words = words_to_run(what);
        return text_format("Name the class, not its file:\n    %s\n",
                           command_with(words ? words : text_for_shell(stem)));
    }
    if (text_before(what, ".jar") && exists(what))
        return text_format("A jar is run with -jar:\n    %s\n",
                           command_with(text_format("-jar %s", text_for_shell(what))));
    if (text_before(what, ".java"))
        return text_format("There is no file %s.\n", text_for_shell(what));
    if (text_after(what, "\u2013") || text_after(what, "\u2014") || text_after(what, "\uFF0D"))
        return "That looks like an option whose hyphen a web page has turned into a dash: type it again.\n";
    const char *source = text_format("%s.java", what);
    if (exists(source) && main_class_needs().release == 0)
        return text_format("Its source file runs without being compiled first:\n    %s\n",
                           command_with(text_for_shell(source)));
    return NULL;
}
