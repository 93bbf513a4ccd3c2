/* What the parser and its format checks share. Every function of theirs that returns bool has recorded an
 * error when it returns false. The messages follow HotSpot's, so that a search for one finds help. */
#pragma once

#include "classfile/constant_pool.h"
#include "classfile/parser.h"
#include "classfile/support/byte_reader.h"

typedef struct ParseState {
    ClassFile *file;
    const ParseOptions *options;
    ParseError *error;
    const char *class_name; /* the best known so far */
    uint8_t *proven_forms;  /* for each Utf8 constant, a bit for each NameForm that it is known to have */
} ParseState;

/* These record an error and return false. The second is a ClassFormatError that ends "in class file X". */
bool parse_fail_as(ParseState *state, ParseErrorKind kind, const char *format, ...)
    __attribute__((format(printf, 3, 4), cold));
bool parse_fail(ParseState *state, const char *format, ...) __attribute__((format(printf, 2, 3), cold));
bool parse_fail_truncated(ParseState *state) __attribute__((cold));

/* Requires a constant with that tag. `role` is what the message calls the index. */
static inline bool parse_expect_constant(ParseState *state, uint16_t index, ConstantTag tag, const char *role)
{
    return constant_tag(state->file, index) == tag ||
           parse_fail(state, "Invalid constant pool index %u for %s", index, role);
}

static inline uint32_t parse_offset(const ParseState *state, const ByteReader *reader)
{
    return reader->next - state->file->bytes;
}

/* Steps over a list of attributes, and makes sure that an AttributeIterator can. */
bool parse_skip_attributes(ParseState *state, ByteReader *reader, AttributeList *list);
