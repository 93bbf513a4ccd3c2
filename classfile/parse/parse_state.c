#include "classfile/parse/parse_state.h"

#include "classfile/modified_utf8.h"

#include <stdarg.h>
#include <stdio.h>

__attribute__((format(printf, 3, 0))) static void format_message(char *message, size_t size,
                                                                 const char *format, va_list arguments)
{
    if ((size_t)vsnprintf(message, size, format, arguments) < size)
        return;
    /* A long name was cut short, perhaps within a character. */
    size_t length = size - 1;
    for (int dropped = 0; dropped < 2 && !modified_utf8_is_valid(message, length, true); dropped++)
        message[--length] = '\0';
}

bool parse_fail_as(ParseState *state, ParseErrorKind kind, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    state->error->kind = kind;
    format_message(state->error->message, sizeof state->error->message, format, arguments);
    va_end(arguments);
    return false;
}

bool parse_fail(ParseState *state, const char *format, ...)
{
    char problem[CLASS_ERROR_MESSAGE_BYTES / 2];
    va_list arguments;
    va_start(arguments, format);
    format_message(problem, sizeof problem, format, arguments);
    va_end(arguments);
    return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "%s in class file %s", problem, state->class_name);
}

bool parse_fail_truncated(ParseState *state)
{
    return parse_fail_as(state, PARSE_ERROR_CLASS_FORMAT, "Truncated class file");
}

bool parse_skip_attributes(ParseState *state, ByteReader *reader, AttributeList *list)
{
    list->offset = parse_offset(state, reader);
    for (uint16_t count = reader_u2(reader); count > 0; count--) {
        uint16_t name_index = reader_u2(reader);
        reader_skip(reader, reader_u4(reader));
        if (reader->overrun)
            break;
        if (!parse_expect_constant(state, name_index, CONSTANT_UTF8, "attribute name"))
            return false;
    }
    return !reader->overrun || parse_fail_truncated(state);
}
