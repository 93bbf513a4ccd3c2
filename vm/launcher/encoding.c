#include "vm/launcher/encoding.h"

#include <iconv.h>
#include <langinfo.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "vm/launcher/text.h"

/* NULL for ASCII, which is also what a locale that is not installed comes to. */
static const char *encoding_beyond_ascii(void)
{
    locale_t locale = newlocale(LC_ALL_MASK, "", (locale_t)0);
    if (!locale)
        return NULL;
    const char *name = text_format("%s", nl_langinfo_l(CODESET, locale));
    freelocale(locale);
    return strcmp(name, "ANSI_X3.4-1968") == 0 ? NULL : name;
}

const char *encoding_of_locale(void)
{
    static char remembered[64];
    if (!*remembered) {
        const char *name = encoding_beyond_ascii();
        snprintf(remembered, sizeof remembered, "%s", name ? name : "UTF-8");
    }
    return remembered;
}

void encoding_leave_ascii_locale(void)
{
    if (!encoding_beyond_ascii())
        setenv("LC_ALL", "C.UTF-8", 1);
}

const char *encoding_detect(const char *bytes, size_t length, size_t *mark_bytes)
{
    static const struct {
        const char *mark;
        size_t length;
        const char *encoding;
    } marks[] = {
        {"\xEF\xBB\xBF", 3, "UTF-8"}, {"\xFF\xFE\0\0", 4, "UTF-32LE"}, {"\0\0\xFE\xFF", 4, "UTF-32BE"},
        {"\xFF\xFE", 2, "UTF-16LE"},  {"\xFE\xFF", 2, "UTF-16BE"},
    };
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        *mark_bytes = marks[i].length;
        if (length >= marks[i].length && memcmp(bytes, marks[i].mark, marks[i].length) == 0)
            return marks[i].encoding;
    }
    /* Options and programs begin with an ASCII character, which UTF-16 pairs with a zero byte. */
    *mark_bytes = 0;
    if (length >= 2 && !bytes[0] != !bytes[1])
        return bytes[0] ? "UTF-16LE" : "UTF-16BE";
    return NULL;
}

char *encoding_convert(const char *bytes, size_t *length, const char *encoding)
{
    iconv_t converter = iconv_open(encoding_of_locale(), encoding);
    if (converter == (iconv_t)-1)
        return NULL;
    size_t unread = *length, room = 4 * *length; /* No character takes more than four bytes. */
    char *text = launcher_allocate(room + 1), *end = text;
    bool valid = iconv(converter, (char **)&bytes, &unread, &end, &room) != (size_t)-1;
    iconv_close(converter);
    *length = (size_t)(end - text);
    return valid ? text : NULL;
}
