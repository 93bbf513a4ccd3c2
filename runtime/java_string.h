/* java.lang.String from C. Those that make a String may collect, and return NULL when they have thrown. */
#pragma once

#include "classfile/symbol.h"
#include "runtime/value.h"

/* From UTF-8, standard or modified. A byte that is neither becomes U+FFFD. */
Object *string_new(Thread *thread, const char *text);
Object *string_from_utf8(Thread *thread, const char *text, size_t length);
Object *string_from_utf16(Thread *thread, const uint16_t *units, size_t length);

Object *string_intern(Thread *thread, Handle string);
Object *string_intern_symbol(Thread *thread, const Symbol *symbol);

/* The rest never collect. */

/* A String's characters in place: good until the next collection. */
typedef struct StringView {
    const void *data;
    size_t length;
    bool is_latin1;
} StringView;

StringView string_view(const Object *string);

static inline uint16_t string_view_at(StringView view, size_t index)
{
    return view.is_latin1 ? ((const uint8_t *)view.data)[index] : ((const uint16_t *)view.data)[index];
}

/* Modified UTF-8, as symbols and JNI have it, or standard UTF-8 for people to read. The caller frees it. */
char *string_to_modified_utf8(const Object *string);
char *string_to_utf8(const Object *string);

const Symbol *string_to_symbol(const Object *string);
/* The same with dots turned into slashes. */
const Symbol *string_to_class_name(const Object *string);

void strings_initialize(void);
