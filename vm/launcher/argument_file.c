#include "vm/launcher/argument_file.h"

#include <errno.h>
#include <string.h>

#include "vm/launcher/encoding.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

#define WHITE_SPACE " \t\n\r\f"

static bool is_quote(char c)
{
    return c == '"' || c == '\'';
}

static bool ends_word(char c)
{
    return strchr(WHITE_SPACE, c) != NULL; /* So does the NUL. */
}

static bool ends_line(char c)
{
    return c == '\n' || c == '\r' || c == '\0';
}

static char unescape(char c)
{
    switch (c) {
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'f': return '\f';
    default: return c;
    }
}

/* Copies the quoted part that starts at `at` and returns what follows. A line's end closes it too. */
static const char *copy_quoted(const char *at, char **out)
{
    char quote = *at++;
    while (*at != quote && !ends_line(*at)) {
        if (*at != '\\') {
            *(*out)++ = *at++;
        } else if (ends_line(*++at)) {
            at += strspn(at, WHITE_SPACE);
        } else {
            *(*out)++ = unescape(*at++);
        }
    }
    return *at == quote ? at + 1 : at;
}

static size_t line_number(const char *text, const char *at)
{
    size_t line = 1;
    for (; text < at; text++)
        line += *text == '\n' || (*text == '\r' && text[1] != '\n');
    return line;
}

static bool is_locale_text(const char *word)
{
    size_t length = strlen(word);
    return text_is_ascii(word, length) || encoding_convert(word, &length, encoding_of_locale());
}

static bool split_text(const char *path, const char *text, StringList *words)
{
    char *out = launcher_allocate(strlen(text) + 1);
    for (const char *at = text + strspn(text, WHITE_SPACE); *at; at += strspn(at, WHITE_SPACE)) {
        char *word = out;
        while (!ends_word(*at) && *at != '#') {
            if (is_quote(*at))
                at = copy_quoted(at, &out);
            else
                *out++ = *at++;
        }
        *out++ = '\0';
        if (*at == '#') {
            at += strcspn(at, "\n\r"); /* As in java, a comment takes the word that it touches with it. */
        } else if (is_locale_text(word)) {
            list_add(words, word);
        } else {
            const char *wanted = encoding_of_locale();
            return launcher_refuse(
                "Error: line %zu of the argument file %s is not %s text. Save the file as %s, or convert it "
                "from the encoding that it has (GBK, WINDOWS-1252, ...):\n    iconv -f GBK -t %s %s",
                line_number(text, at), path, wanted, wanted, wanted, text_for_shell(path));
        }
    }
    return true;
}

bool argument_file_split(const char *path, const char *bytes, size_t length, StringList *words)
{
    size_t mark_bytes;
    const char *encoding = encoding_detect(bytes, length, &mark_bytes);
    length -= mark_bytes;
    const char *text =
        encoding ? encoding_convert(bytes + mark_bytes, &length, encoding) : text_copy(bytes, length);
    if (!text)
        return launcher_refuse("Error: the argument file %s starts as %s but cannot be read as such. Save it "
                               "as %s.",
                               path, encoding, encoding_of_locale());
    if (strlen(text) < length)
        return launcher_refuse("Error: the argument file %s is not text: line %zu has a zero byte.", path,
                               line_number(text, text + strlen(text)));
    return split_text(path, text, words);
}

bool argument_file_read(const char *path, StringList *words)
{
    size_t length;
    const char *bytes = text_read_file(path, (size_t)ARGUMENT_FILE_LIMIT_MB << 20, &length);
    if (bytes)
        return argument_file_split(path, bytes, length, words);
    if (errno == EFBIG)
        return launcher_refuse("Error: the argument file %s is larger than the limit of %d MB.", path,
                               ARGUMENT_FILE_LIMIT_MB);
    return launcher_refuse("Error: could not open `%s': %s", path, strerror(errno));
}

bool argument_variable_split(const char *value, StringList *words)
{
    char *out = launcher_allocate(strlen(value) + 1);
    for (const char *at = value + strspn(value, WHITE_SPACE); *at; at += strspn(at, WHITE_SPACE)) {
        list_add(words, out);
        for (; !ends_word(*at); at++) {
            if (!is_quote(*at)) {
                *out++ = *at;
                continue;
            }
            const char *closing = strchr(at + 1, *at);
            if (!closing)
                return false;
            out = mempcpy(out, at + 1, (size_t)(closing - at - 1));
            at = closing;
        }
        *out++ = '\0';
    }
    return true;
}
