#include "vm/launcher/wildcards.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "vm/launcher/text.h"

static int is_jar(const struct dirent *entry)
{
    const char *extension = strrchr(entry->d_name, '.');
    return extension && text_is_one_of(extension, ".jar .JAR") && !strchr(entry->d_name, ':');
}

static bool add_jars(StringList *entries, const char *wildcard)
{
    const char *folder = text_before(wildcard, "*");
    if (!folder || (*folder && !text_before(folder, "/")) || access(wildcard, F_OK) == 0)
        return false;
    struct dirent **jars;
    int count = scandir(*folder ? folder : ".", &jars, is_jar, alphasort);
    if (count < 0)
        return false;
    for (int i = 0; i < count; i++) {
        list_add(entries, text_format("%s%s", folder, jars[i]->d_name));
        free(jars[i]);
    }
    free(jars);
    return count > 0;
}

const char *wildcards_expand(const char *class_path)
{
    if (!strchr(class_path, '*'))
        return class_path;
    StringList given = list_split(class_path, ':'), expanded = {0};
    for (size_t i = 0; i < given.count; i++)
        if (!add_jars(&expanded, given.items[i]))
            list_add(&expanded, given.items[i]);
    return list_join(expanded, ':');
}
