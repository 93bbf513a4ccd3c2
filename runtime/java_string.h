/* java.lang.String from C. Those that make a String may collect, and return NULL when they have thrown. */
#pragma once

#include "classfile/symbol.h"
#include "runtime/library.h"

#include <string.h>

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

enum { STRING_LATIN1, STRING_UTF16 };

extern LibraryField string_value, string_coder;

static inline StringView string_view(const Object *string)
{
    const Object *bytes = library_get(string, &string_value);
    bool is_latin1 = LIBRARY_VALUE(const int8_t, string, &string_coder) == STRING_LATIN1;
    return (StringView){ARRAY_ELEMENTS(const char, bytes), (size_t)array_length(bytes) >> !is_latin1,
                        is_latin1};
}

static inline size_t string_view_bytes(StringView view)
{
    return view.length << !view.is_latin1;
}

/* The library stores every string that it can as Latin-1, so equal strings have equal bytes. */
static inline bool string_views_equal(StringView left, StringView right)
{
    return left.is_latin1 == right.is_latin1 && left.length == right.length &&
           memcmp(left.data, right.data, string_view_bytes(left)) == 0;
}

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
