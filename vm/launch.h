/* What the command line asks for, besides the flags of vm/flags.h.
 *
 * The launcher fills `launch` before the VM boots and nothing changes it afterwards. Its strings live as long
 * as the process and are the bytes that the user gave, in the platform's encoding (sun.jnu.encoding). */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#define SYNCVM_VERSION "0.1.0"

typedef struct {
    const char **items;
    size_t count;
} StringList;

typedef struct {
    const char *key, *value;
} LaunchProperty;

/* One -ea:NAME or -da:NAME, as java.lang.AssertionStatusDirectives wants it. */
typedef struct {
    const char *name; /* with dots, without the trailing "..."; "" is the unnamed package */
    bool is_package;
    bool enabled;
} LaunchAssertion;

/* The numbers are those of sun.launcher.LauncherHelper. A source file has been compiled by the time the VM
 * boots, and is launched as a class. */
typedef enum { LAUNCH_CLASS = 1, LAUNCH_JAR = 2, LAUNCH_MODULE = 3 } LaunchMode;

/* The JDK whose class library runs. */
typedef struct {
    const char *home;    /* absolute, without symbolic links */
    int release;         /* 17, 21 or 25 */
    const char *version; /* "17.0.9" */
} LaunchJdk;

typedef struct {
    LaunchJdk jdk;

    /* Each key once, in order of first mention: -D options, java.class.path, sun.java.command,
     * sun.java.launcher, sun.nio.MaxDirectMemorySize and the jdk.module.* of the module options. The VM's own
     * (java.home, java.vm.*, the library paths) are not here; where a key is in both, this one wins. */
    LaunchProperty *properties;
    size_t property_count;

    bool user_assertions, system_assertions; /* the defaults: -ea and -esa */
    LaunchAssertion *assertions;             /* in order; a later one overrides an earlier one */
    size_t assertion_count;

    const char *boot_class_path_append; /* all -Xbootclasspath/a:, joined by colons, or NULL */
    bool enable_preview;
    bool verbose_class, verbose_gc; /* -verbose:class and -verbose:gc */
    StringList vm_arguments;        /* for RuntimeMXBean.getInputArguments */

    LaunchMode mode;
    const char *what;        /* the class, the jar, or MODULE[/CLASS] */
    const char *source_file; /* the file of `syncvm Demo.java`, else NULL */
    StringList arguments;    /* for main */

    /* Lines to print on standard error if the main class then fails to load, or NULL. LauncherHelper ends
     * such a run itself, with System.exit(1). */
    const char *load_failure_advice;

    StringList command_line; /* argv as it came, from argv[0] */
} Launch;

extern Launch launch;

/* The value that the command line gives this system property, or NULL. */
const char *launch_property(const char *key);
