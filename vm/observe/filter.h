/* -XX:LockTraceFilter and -XX:TraceBytecodesFilter: lists of terms, separated by commas.
 *
 *     all              everything, the JDK's housekeeping too
 *     thread:worker-*  only what threads of that name do
 *     java.util.*      a class, with or without its package; "class:" may come first
 *
 * With neither `all` nor a class, a filter takes what is the program's own. */
#pragma once

#include "classfile/support/array.h"
#include "runtime/class.h"

typedef ARRAY(char *) Patterns;

typedef struct Filter {
    bool takes_all;
    Patterns classes, threads;
} Filter;

/* `text` may be NULL. False after a message that names the flag. */
bool filter_parse(Filter *filter, const char *flag_name, const char *text);

static inline bool filter_takes_programs_own(const Filter *filter)
{
    return !filter->takes_all && filter->classes.count == 0;
}

/* With a `member`, a pattern may also be Class.member. */
bool filter_takes_class(const Filter *filter, Class *class, const char *member);
bool filter_takes_thread(const Filter *filter, const char *name);
