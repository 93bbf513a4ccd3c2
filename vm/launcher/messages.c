#include "vm/launcher/messages.h"

#include <string.h>

#include "vm/flags.h"
#include "vm/launcher/text.h"

FILE *launcher_message_stream;

static void print_line(const char *prefix, const char *text)
{
    char *visible = launcher_allocate(strlen(text) * 4 + 1), *end = visible;
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        if ((*at < ' ' && *at != '\n' && *at != '\t') || *at == 0x7f)
            end += sprintf(end, "\\x%02x", *at);
        else
            *end++ = (char)*at;
    }
    fprintf(launcher_message_stream ? launcher_message_stream : stderr, "%s%s\n", prefix, visible);
}

void launcher_say(const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    print_line("", text_format_list(format, arguments));
    va_end(arguments);
}

void launcher_warn(const char *format, ...)
{
    if (!flags.print_warnings)
        return;
    va_list arguments;
    va_start(arguments, format);
    print_line("syncvm warning: ", text_format_list(format, arguments));
    va_end(arguments);
}
