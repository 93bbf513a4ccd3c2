#include "vm/flags.h"

#include <string.h>

#define DEFAULT(name, field, value, ...) .field = (value),
#define ALL_DEFAULTS FLAG_TABLE(FLAG_SKIP, DEFAULT, DEFAULT, DEFAULT, DEFAULT)

static const Flags defaults = {ALL_DEFAULTS};
Flags flags = {ALL_DEFAULTS};

#define ROW(name, type, field, ...) {#name, type, offsetof(Flags, field), __VA_ARGS__},
#define SWITCH_ROW(name, field, value, ...) ROW(name, FLAG_SWITCH, field, 0, 1, __VA_ARGS__)
#define NUMBER_ROW(name, field, value, ...) ROW(name, FLAG_NUMBER, field, __VA_ARGS__)
#define SIZE_ROW(name, field, value, ...) ROW(name, FLAG_SIZE, field, __VA_ARGS__)
#define TEXT_ROW(name, field, value, ...) ROW(name, FLAG_TEXT, field, 0, 0, __VA_ARGS__)

const Flag flag_table[] = {FLAG_TABLE(FLAG_SKIP, SWITCH_ROW, NUMBER_ROW, SIZE_ROW, TEXT_ROW)};
const size_t flag_count = sizeof flag_table / sizeof *flag_table;

static FlagOrigin origins[sizeof flag_table / sizeof *flag_table];

static void *field_of(const Flag *flag)
{
    return (char *)&flags + flag->offset;
}

const Flag *flag_find(const char *name)
{
    for (size_t i = 0; i < flag_count; i++)
        if (strcmp(flag_table[i].name, name) == 0)
            return &flag_table[i];
    return NULL;
}

/* A size never exceeds INT64_MAX, so its field can be read and written as a number's is. */
_Static_assert(sizeof(size_t) == sizeof(int64_t), "syncvm needs a 64-bit machine");

static int64_t number_in(const Flags *values, const Flag *flag)
{
    const void *field = (const char *)values + flag->offset;
    return flag->type == FLAG_SWITCH ? *(const bool *)field : *(const int64_t *)field;
}

int64_t flag_number(const Flag *flag)
{
    return number_in(&flags, flag);
}

int64_t flag_default_number(const Flag *flag)
{
    return number_in(&defaults, flag);
}

const char *flag_text(const Flag *flag)
{
    const char *text = *(const char **)field_of(flag);
    return text ? text : "";
}

FlagOrigin flag_origin(const Flag *flag)
{
    return origins[flag - flag_table];
}

void flag_set_number(const Flag *flag, int64_t value, FlagOrigin origin)
{
    if (flag->type == FLAG_SWITCH)
        *(bool *)field_of(flag) = value != 0;
    else
        *(int64_t *)field_of(flag) = value;
    origins[flag - flag_table] = origin;
}

void flag_set_text(const Flag *flag, const char *text, FlagOrigin origin)
{
    *(const char **)field_of(flag) = *text ? text : NULL;
    origins[flag - flag_table] = origin;
}

void flag_reset(const Flag *flag)
{
    size_t size = flag->type == FLAG_SWITCH ? sizeof(bool) : sizeof(int64_t);
    memcpy(field_of(flag), (const char *)&defaults + flag->offset, size);
    origins[flag - flag_table] = FLAG_DEFAULT;
}
