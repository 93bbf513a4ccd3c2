#include "vm/observe/filter.h"

#include "classfile/support/buffer.h"
#include "classfile/support/checked_memory.h"

#include <stdio.h>
#include <string.h>

/* Steps over "word:" or "word=". */
static bool skip_prefix(const char **term, const char *word)
{
    size_t length = strlen(word);
    if (strncmp(*term, word, length) != 0 || ((*term)[length] != ':' && (*term)[length] != '='))
        return false;
    *term += length + 1;
    return true;
}

static bool add_term(Filter *filter, const char *term)
{
    if (strcmp(term, "all") == 0)
        return filter->takes_all = true;
    if (skip_prefix(&term, "thread")) {
        ARRAY_PUSH(&filter->threads, checked_strdup(term));
        return *term;
    }
    skip_prefix(&term, "class");
    ARRAY_PUSH(&filter->classes, checked_strdup(term));
    return *term && !strpbrk(term, ":=/ ");
}

bool filter_parse(Filter *filter, const char *flag_name, const char *text)
{
    *filter = (Filter){0};
    for (const char *rest = text; rest;) {
        const char *comma = strchr(rest, ',');
        char *term = checked_strndup(rest, strcspn(rest, ","));
        bool is_good = add_term(filter, term);
        if (!is_good)
            fprintf(stderr,
                    "syncvm: -XX:%s cannot use the term '%s'. Write all, a class such as java.util.*, or "
                    "thread:NAME, with commas between them.\n",
                    flag_name, term);
        free(term);
        if (!is_good)
            return false;
        rest = comma ? comma + 1 : NULL;
    }
    return true;
}

/* Only "*" is special: fnmatch() would also take the brackets of array classes and thread names. */
static bool matches(const char *pattern, const char *text)
{
    const char *after_star = NULL, *retry = NULL;
    while (*text) {
        if (*pattern == '*') {
            after_star = ++pattern;
            retry = text;
        } else if (*pattern == *text) {
            pattern++;
            text++;
        } else if (after_star) {
            pattern = after_star;
            text = ++retry;
        } else {
            return false;
        }
    }
    return pattern[strspn(pattern, "*")] == '\0';
}

static bool matches_any(const Patterns *patterns, const char *text)
{
    for (size_t i = 0; i < patterns->count; i++)
        if (matches(patterns->items[i], text))
            return true;
    return false;
}

/* Tries p.Outer$Inner, Outer$Inner and Inner. */
static bool matches_class(const Patterns *patterns, const char *name, size_t class_length)
{
    const char *dot = memrchr(name, '.', class_length), *dollar = memrchr(name, '$', class_length);
    return matches_any(patterns, name) || (dot && matches_any(patterns, dot + 1)) ||
           (dollar && matches_any(patterns, dollar + 1));
}

bool filter_takes_class(const Filter *filter, Class *class, const char *member)
{
    if (filter->takes_all)
        return true;
    const char *name = class_external_name(class);
    bool is_taken = matches_class(&filter->classes, name, strlen(name));
    if (!is_taken && member) {
        char *whole = checked_format("%s.%s", name, member);
        is_taken = matches_class(&filter->classes, whole, strlen(name));
        free(whole);
    }
    return is_taken;
}

bool filter_takes_thread(const Filter *filter, const char *name)
{
    return filter->threads.count == 0 || matches_any(&filter->threads, name);
}
