/* Resolving classes and constants. These run a program's code, which need not answer the same twice, so their
 * failures are remembered too: as a handle to the error, with its lowest bit set. */
#include "runtime/resolve.h"

#include "classfile/constant_pool.h"
#include "runtime/class_access.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "runtime/heap_roots.h"
#include "runtime/hooks.h"
#include "runtime/java_string.h"
#include "runtime/library.h"
#include "runtime/resolve_cache.h"

#include <stdlib.h>

enum { FAILURE_TAG = 1 };

static LibraryField message_field = LIBRARY_FIELD("java/lang/Throwable", "detailMessage");
static LibraryField cause_field = LIBRARY_FIELD("java/lang/Throwable", "cause");

void resolve_repeat_failure(Thread *thread, Handle error)
{
    Class *class = object_class(*error);
    Object *message = library_get(*error, &message_field);
    Object *cause = library_get(*error, &cause_field);
    /* There is no telling how to make another of a program's own errors. */
    if (class->loader != boot_loader || !message) {
        thread->exception = *error;
        return;
    }
    char *text = string_to_modified_utf8(message);
    thread->exception = cause == *error ? NULL : cause;
    (thread->exception ? throw_wrapped : throw_new)(thread, class->name->text, "%s", text);
    free(text);
}

/* NULL, with the error thrown, if the outcome is a failure. */
static void *deliver(Thread *thread, void *outcome)
{
    if (likely(!((uintptr_t)outcome & FAILURE_TAG)))
        return outcome;
    resolve_repeat_failure(thread, (Handle)((char *)outcome - FAILURE_TAG));
    return NULL;
}

/* Makes `result`, or for NULL the pending error, the entry's outcome, unless it has one by now. */
static void *settle(Thread *thread, Class *from, uint16_t index, void *result)
{
    if (result)
        return deliver(thread, resolve_cache_put(from, index, result));
    /* Running out of stack or memory is no outcome: the next attempt may do better. */
    if (!exception_is(thread, JAVA_LANG("LinkageError")))
        return NULL;
    void *failure = (char *)root_permanent(thread->exception) + FAILURE_TAG;
    void *outcome = resolve_cache_put(from, index, failure);
    if (outcome == failure)
        return NULL;
    exception_take(thread);
    return deliver(thread, outcome);
}

Class *resolve_class(Thread *thread, Class *from, uint16_t index)
{
    /* This is also the only way in which a hidden class can name itself. */
    if (index == from->file->this_class_index)
        return from;
    void *outcome = resolve_cache_get(from, index);
    if (outcome)
        return deliver(thread, outcome);
    Class *class = loader_load(thread, from->loader, constant_class_name(from->file, index));
    return settle(thread, from, index, class && class_access_check(thread, from, class) ? class : NULL);
}

static Handle make_constant(Thread *thread, Class *from, uint16_t index)
{
    if (constant_tag(from->file, index) == CONSTANT_STRING) {
        Object *string = string_intern_symbol(thread, constant_string(from->file, index));
        return string ? root_permanent(string) : NULL;
    }
    Object *constant = runtime_hooks.make_constant(thread, from, index);
    return thread->exception ? NULL : root_permanent(constant);
}

Handle resolve_constant(Thread *thread, Class *from, uint16_t index)
{
    if (constant_tag(from->file, index) == CONSTANT_CLASS) {
        Class *class = resolve_class(thread, from, index);
        return class ? class->mirror : NULL;
    }
    void *outcome = resolve_cache_get(from, index);
    return outcome ? deliver(thread, outcome)
                   : settle(thread, from, index, make_constant(thread, from, index));
}
