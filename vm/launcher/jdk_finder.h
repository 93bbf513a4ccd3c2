/* Which installed JDK's class library to boot.
 *
 * JAVA_HOME decides if it names a supported JDK. Otherwise the one of `java` on PATH is taken, unless the
 * program needs another: then the oldest in the usual folders that can run it. */
#pragma once

#include "vm/launch.h"

/* What a program asks of a JDK. Zeroed, it asks nothing. */
typedef struct {
    int release;   /* at least this one */
    bool exactly;  /* and no later: preview features belong to one release */
    bool compiler; /* to run a source file */
} JdkNeeds;

/* The folders to search, as glob patterns; tests replace them. */
extern const char *jdk_finder_folders;

/* Whether JAVA_HOME names a supported JDK, which is then in *jdk. */
bool jdk_finder_from_java_home(LaunchJdk *jdk);

/* When none meets the needs it settles for the newest, whose own error then says what is lacking.
 * When none is supported at all it says what was found and what to install. */
bool jdk_finder_search(JdkNeeds needs, LaunchJdk *jdk);

/* Says so if JAVA_HOME is set and had to be passed over. */
void jdk_finder_warn_of_java_home(const LaunchJdk *instead);

bool jdk_finder_has_compiler(const LaunchJdk *jdk);

/* A value from the JDK's `release` file, such as JAVA_VERSION_DATE, or NULL. */
const char *jdk_finder_release_value(const char *home, const char *key);
