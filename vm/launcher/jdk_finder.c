#include "vm/launcher/jdk_finder.h"

#include <glob.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

const char *jdk_finder_folders = "/usr/lib/jvm/*:/usr/lib64/jvm/*:/usr/java/*:/usr/local/*jdk*:/opt/*jdk*:"
                                 "/opt/java/*:~/.sdkman/candidates/java/*:~/.jdks/*";

typedef struct {
    LaunchJdk jdk;
    const char *fault; /* why syncvm cannot use it, or NULL */
} Candidate;

typedef struct {
    Candidate *items;
    size_t count;
} Candidates;

static bool has_file(const char *home, const char *name)
{
    return access(text_format("%s/%s", home, name), R_OK) == 0;
}

static const char *real_path(const char *path)
{
    char resolved[PATH_MAX];
    return realpath(path, resolved) ? text_format("%s", resolved) : NULL;
}

const char *jdk_finder_release_value(const char *home, const char *key)
{
    size_t length;
    const char *text = text_read_file(text_format("%s/release", home), 64 << 10, &length);
    const char *start = text_format("\n%s=\"", key);
    const char *line = text ? strstr(text_format("\n%s", text), start) : NULL;
    if (!line)
        return NULL;
    const char *value = line + strlen(start);
    return text_copy(value, strcspn(value, "\"\n"));
}

bool jdk_finder_has_compiler(const LaunchJdk *jdk)
{
    const char *modules = jdk_finder_release_value(jdk->home, "MODULES");
    return modules && text_is_one_of("jdk.compiler", modules) && has_file(jdk->home, "bin/java");
}

static Candidate examine(const char *folder)
{
    const char *home = real_path(folder);
    if (!home)
        return (Candidate){{.home = folder}, "no such folder"};
    const char *version = jdk_finder_release_value(home, "JAVA_VERSION");
    if (!version)
        return (Candidate){{.home = home},
                           has_file(home, "lib/rt.jar") || has_file(home, "jre/lib/rt.jar")
                               ? "JDK 8 or older, not supported"
                               : "not a JDK: it has no release file"};
    int release = (int)strtol(text_after(version, "1.") ? version + 2 : version, NULL, 10);
    Candidate candidate = {{home, release, version}, NULL};
    if (release != 17 && release != 21 && release != 25)
        candidate.fault = text_format("JDK %d, not supported", release);
    else if (!has_file(home, "lib/modules") || !has_file(home, "lib/libjava.so"))
        candidate.fault = text_format("JDK %d, but lib/modules or lib/libjava.so is missing", release);
    return candidate;
}

static const char *java_home(void)
{
    const char *home = getenv("JAVA_HOME");
    return home && *home ? home : NULL;
}

bool jdk_finder_from_java_home(LaunchJdk *jdk)
{
    if (!java_home())
        return false;
    Candidate candidate = examine(java_home());
    *jdk = candidate.jdk;
    return !candidate.fault;
}

static const char *home_of_java_on_path(void)
{
    const char *path = getenv("PATH");
    StringList folders = list_split(path ? path : "", ':');
    for (size_t i = 0; i < folders.count; i++) {
        const char *java = text_format("%s/java", folders.items[i]);
        if (access(java, X_OK) == 0 && (java = real_path(java)))
            return text_before(java, "/bin/java");
    }
    return NULL;
}

static void consider(Candidates *found, const char *folder)
{
    Candidate candidate = examine(folder);
    for (size_t i = 0; i < found->count; i++)
        if (strcmp(found->items[i].jdk.home, candidate.jdk.home) == 0)
            return;
    found->items = launcher_grow(found->items, found->count, sizeof *found->items);
    found->items[found->count++] = candidate;
}

static void consider_usual_folders(Candidates *found)
{
    StringList patterns = list_split(jdk_finder_folders, ':');
    for (size_t i = 0; i < patterns.count; i++) {
        glob_t matches;
        if (glob(patterns.items[i], GLOB_TILDE_CHECK, NULL, &matches) != 0)
            continue;
        for (size_t k = 0; k < matches.gl_pathc; k++)
            if (has_file(matches.gl_pathv[k], "bin/java"))
                consider(found, matches.gl_pathv[k]);
        globfree(&matches);
    }
}

static bool meets(const Candidate *candidate, JdkNeeds needs)
{
    int release = candidate->jdk.release;
    return !candidate->fault && (needs.exactly ? release == needs.release : release >= needs.release) &&
           (!needs.compiler || jdk_finder_has_compiler(&candidate->jdk));
}

static const Candidate *best_of(Candidates found, JdkNeeds needs)
{
    const Candidate *oldest_fit = NULL, *newest = NULL;
    for (size_t i = 0; i < found.count; i++) {
        const Candidate *next = &found.items[i];
        if (meets(next, needs) && (!oldest_fit || next->jdk.release < oldest_fit->jdk.release))
            oldest_fit = next;
        if (!next->fault && (!newest || next->jdk.release > newest->jdk.release))
            newest = next;
    }
    return oldest_fit ? oldest_fit : newest;
}

static bool refuse_for_lack_of_jdk(Candidates found)
{
    StringList lines = {0};
    if (java_home())
        list_add(&lines, text_format("  JAVA_HOME=%s: %s", java_home(), examine(java_home()).fault));
    for (size_t i = 0; i < found.count; i++)
        list_add(&lines, text_format("  %s: %s", found.items[i].jdk.home, found.items[i].fault));
    return launcher_refuse(
        "Error: syncvm needs the class library of JDK 17, 21 or 25, and found %s%s\n"
        "Install one (on Debian or Ubuntu: sudo apt install default-jdk-headless, or "
        "openjdk-17-jdk-headless), "
        "or point JAVA_HOME at one.",
        lines.count ? "only:\n"
                    : "no JDK: JAVA_HOME is not set, and there is none on PATH or in /usr/lib/jvm.",
        list_join(lines, '\n'));
}

bool jdk_finder_search(JdkNeeds needs, LaunchJdk *jdk)
{
    Candidates found = {0};
    const char *on_path = home_of_java_on_path();
    if (on_path)
        consider(&found, on_path);
    if (found.count == 0 || !meets(&found.items[0], needs))
        consider_usual_folders(&found);
    const Candidate *best = best_of(found, needs);
    if (!best)
        return refuse_for_lack_of_jdk(found);
    *jdk = best->jdk;
    return true;
}

void jdk_finder_warn_of_java_home(const LaunchJdk *instead)
{
    const char *fault = java_home() ? examine(java_home()).fault : NULL;
    if (fault)
        launcher_warn("JAVA_HOME=%s: %s. syncvm runs on JDK 17, 21 or 25, and uses %s instead", java_home(),
                      fault, instead->home);
}
