#include "vm/launcher/usage.h"

#include <inttypes.h>

#include "vm/flags.h"
#include "vm/launcher/jdk_finder.h"

void usage_print_help(FILE *out)
{
    fputs("Usage: syncvm [options] CLASS [arguments]\n"
          "       syncvm [options] FILE.java [arguments]\n"
          "       syncvm [options] -jar FILE.jar [arguments]\n"
          "       syncvm [options] -m MODULE[/CLASS] [arguments]\n"
          "\n"
          "Runs a Java program as java does, and shows what its locks do.\n"
          "\n"
          "To begin with:\n"
          "  -XX:+TraceLocking            print each step of locking\n"
          "  -XX:LockTraceFile=run.html   write a page on which to step through the run\n"
          "  -XX:+ExploreSchedules        search for a schedule that breaks the program\n"
          "  -XX:LockingEra=8|17|25       choose which JDK's locking to show\n"
          "\n"
          "Options:\n"
          "  -cp, --class-path PATH       folders and jars, separated by colons; DIR/* is all its jars\n"
          "  -p, --module-path PATH       where modules are\n"
          "  --add-modules, --add-opens, --add-exports, --add-reads, --patch-module\n"
          "                               change the module graph, as for java\n"
          "  -DNAME=VALUE                 set a system property\n"
          "  -ea[:NAME], -da[:NAME]       turn assertions on or off, for all, a class or a PACKAGE...\n"
          "  -esa, -dsa                   the same for the JDK's classes\n"
          "  -XmxSIZE, -XmsSIZE, -XmnSIZE largest heap, first heap and young generation, such as 64m\n"
          "  -XssSIZE                     each thread's stack\n"
          "  -Xverify:none|remote|all     which classes to verify\n"
          "  -Xbootclasspath/a:PATH       more classes for the boot loader\n"
          "  --enable-preview             allow the JDK's preview features\n"
          "  --source RELEASE             run a source file of any name, as that release\n"
          "  @FILE                        read more arguments from a file\n"
          "  -version, --version          name the class library in use\n"
          "  -h, --help                   print this\n"
          "  -X, --help-extra             list every -XX flag\n"
          "\n"
          "Environment:\n"
          "  JAVA_HOME                    the JDK (17, 21 or 25) whose class library to run\n"
          "  CLASSPATH                    the class path, when there is no -cp\n"
          "  JAVA_TOOL_OPTIONS, JDK_JAVA_OPTIONS\n"
          "                               options to put before those of the command line\n",
          out);
}

static const char *release_value(const char *key, const char *otherwise)
{
    const char *value = jdk_finder_release_value(launch.jdk.home, key);
    return value ? value : otherwise;
}

static const char *build(void)
{
    return release_value("JAVA_RUNTIME_VERSION", launch.jdk.version);
}

void usage_print_version(FILE *out)
{
    const char *date = release_value("JAVA_VERSION_DATE", "");
    fprintf(out, out == stdout ? "openjdk %s%s%s\n" : "openjdk version \"%s\"%s%s\n", launch.jdk.version,
            *date ? " " : "", date);
    fprintf(out, "OpenJDK class library (build %s) in %s\n", build(), launch.jdk.home);
    fprintf(out, "syncvm " SYNCVM_VERSION " for OpenJDK (interpreted mode, locking of JDK %" PRId64 ")\n",
            flags.locking_era);
}

void usage_print_full_version(FILE *out)
{
    fprintf(out, out == stdout ? "openjdk %s\n" : "openjdk full version \"%s\"\n", build());
}
