#include "vm/launcher/flag_parser.h"

#include <ctype.h>
#include <errno.h>
#include <inttypes.h>
#include <string.h>
#include <strings.h>

#include "classfile/support/array.h"
#include "vm/launcher/flag_listing.h"
#include "vm/launcher/foreign_options.h"
#include "vm/launcher/knobs.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

/* Decimal or 0x hexadecimal, times k, m, g or t. */
static bool parse_number(const char *text, int64_t *value)
{
    const char *digits = text + (*text == '-');
    if (!isdigit((unsigned char)*digits))
        return false;
    char *end;
    errno = 0;
    *value = strtoimax(text, &end, strncasecmp(digits, "0x", 2) == 0 ? 16 : 10);
    if (errno || !*end)
        return !errno;
    static const char units[] = "kmgt";
    const char *unit = strchr(units, tolower((unsigned char)*end));
    return unit && !end[1] && !__builtin_mul_overflow(*value, (int64_t)1 << 10 * (unit - units + 1), value);
}

/* -XX:[SIGN]NAME[=VALUE] */
typedef struct {
    char sign;           /* '+', '-' or 0 */
    const char *setting; /* all after the sign */
    const char *name;
    const char *value; /* NULL without the = */
} Setting;

static Setting split_setting(const char *text)
{
    Setting parts = {.sign = *text == '+' || *text == '-' ? *text : '\0'};
    parts.setting = text + (parts.sign != '\0');
    const char *equals = strchrnul(parts.setting, '=');
    parts.name = text_copy(parts.setting, (size_t)(equals - parts.setting));
    parts.value = *equals ? equals + 1 : NULL;
    return parts;
}

static bool set_switch(const Flag *flag, const Setting *given, FlagOrigin origin)
{
    if (given->value || !given->sign)
        return launcher_refuse(
            "%s VM option '%s'\n%s is a switch and takes no value: -XX:+%s turns it on, and "
            "-XX:-%s turns it off.",
            given->sign ? "Improperly specified" : "Missing +/- setting for", given->setting, flag->name,
            flag->name, flag->name);
    if (strcmp(flag->name, "PrintBiasedLockingStatistics") == 0 && !flags.unlock_diagnostic_options)
        return launcher_refuse("Error: VM option '%s' is diagnostic and must be enabled via "
                               "-XX:+UnlockDiagnosticVMOptions.\nError: The unlock option must precede '%s'.",
                               flag->name, flag->name);
    flag_set_number(flag, given->sign == '+', origin);
    return true;
}

static bool set_value(const Flag *flag, const Setting *given, FlagOrigin origin)
{
    if (given->sign)
        return launcher_refuse("Unexpected +/- setting in VM option '%s'\nWrite it as %s", given->setting,
                               given->value ? text_format("-XX:%s", given->setting)
                                            : flag_listing_usage(flag));
    if (given->value && flag->type == FLAG_TEXT) {
        flag_set_text(flag, given->value, origin);
        return true;
    }
    int64_t number;
    if (!given->value || !parse_number(given->value, &number))
        return launcher_refuse("Improperly specified VM option '%s'\nWrite it as %s", given->setting,
                               flag_listing_usage(flag));
    if (number < flag->min || number > flag->max)
        return launcher_refuse("%s is outside the allowed range [ %" PRId64 " ... %" PRId64 " ]\n%s: %s.",
                               given->setting, flag->min, flag->max, flag->name, flag->help);
    flag_set_number(flag, number, origin);
    return true;
}

enum { LONGEST_NAME = 64 };

/* How many characters must be added, dropped or changed to turn one name into the other, in any case. */
static size_t edit_distance(const char *typed, const char *known)
{
    size_t length = strnlen(known, LONGEST_NAME), row[LONGEST_NAME + 1];
    for (size_t k = 0; k <= length; k++)
        row[k] = k;
    for (size_t t = 0; typed[t] && t < LONGEST_NAME; t++) {
        size_t diagonal = row[0]++;
        for (size_t k = 1; k <= length; k++) {
            size_t changed = diagonal + (tolower((unsigned char)typed[t]) != tolower(known[k - 1]));
            size_t added = (row[k] < row[k - 1] ? row[k] : row[k - 1]) + 1;
            diagonal = row[k];
            row[k] = changed < added ? changed : added;
        }
    }
    return row[length];
}

static const Flag *nearest_flag(const char *name)
{
    const Flag *nearest = NULL;
    size_t least = strnlen(name, LONGEST_NAME) / 3 + 1; /* Any further off is no slip of the hand. */
    for (size_t i = 0; i < flag_count; i++) {
        size_t distance = edit_distance(name, flag_table[i].name);
        if (distance < least) {
            least = distance;
            nearest = &flag_table[i];
        }
    }
    return nearest;
}

static bool refuse_unknown(const Setting *given)
{
    launcher_say("Unrecognized VM option '%s'", given->setting);
    const char *knob =
        knobs_find(text_after(given->name, "Knob_") ? given->name + strlen("Knob_") : given->name);
    const Flag *nearest = nearest_flag(given->name);
    if (knob)
        launcher_say("%s is not a flag but one of the monitor's knobs. Write -XX:SyncKnobs=%s=%s", knob, knob,
                     given->value         ? given->value
                     : given->sign == '-' ? "0"
                                          : "1");
    else if (nearest)
        launcher_say("Did you mean %s?", flag_listing_usage(nearest));
    else
        launcher_say("syncvm --help-extra lists the flags.");
    return false;
}

static bool apply_setting(const char *text, FlagOrigin origin)
{
    Setting given = split_setting(text);
    const Flag *flag = flag_find(given.name);
    if (flag)
        return flag->type == FLAG_SWITCH ? set_switch(flag, &given, origin) : set_value(flag, &given, origin);
    return foreign_flag_accept(given.name, text) || flags.ignore_unrecognized_options ||
           refuse_unknown(&given);
}

typedef struct {
    const char *prefix, *flag, *meaning;
    int64_t unit_bytes, min_bytes, max_bytes;
} SizeOption;

static const SizeOption size_options[] = {
    {"-Xmx", "MaxHeapSize", "maximum heap size", 1, 1, INT64_MAX},
    {"-Xms", "InitialHeapSize", "initial heap size", 1, 0, INT64_MAX},
    {"-Xmn", "NewSize", "initial young generation size", 1, 1, INT64_MAX},
    {"-Xss", "ThreadStackSize", "thread stack size", FLAG_KB, 0, FLAG_GB},
};

static const SizeOption *find_size_option(const char *option)
{
    for (size_t i = 0; i < COUNT_OF(size_options); i++)
        if (text_after(option, size_options[i].prefix))
            return &size_options[i];
    return NULL;
}

static bool apply_size(const SizeOption *size, const char *option, FlagOrigin origin)
{
    int64_t bytes;
    if (!parse_number(option + strlen(size->prefix), &bytes) || bytes < size->min_bytes)
        return launcher_refuse("Invalid %s: %s\nWrite a whole number and then k, m or g, as in %s16m.",
                               size->meaning, option, size->prefix);
    if (bytes > size->max_bytes)
        return launcher_refuse("Invalid %s: %s\nThe most is %" PRId64 "g.", size->meaning, option,
                               size->max_bytes / FLAG_GB);
    flag_set_number(flag_find(size->flag), bytes / size->unit_bytes + (bytes % size->unit_bytes != 0),
                    origin);
    return true;
}

/* The -XX settings that an option stands for, or NULL. */
static const char *settings_of_alias(const char *option)
{
    if (text_is_one_of(option, "-Xverify:none -noverify"))
        return "-BytecodeVerificationRemote -BytecodeVerificationLocal";
    if (text_is_one_of(option, "-Xverify:remote -verifyremote"))
        return "+BytecodeVerificationRemote -BytecodeVerificationLocal";
    if (text_is_one_of(option, "-Xverify:all -Xverify -verify"))
        return "+BytecodeVerificationRemote +BytecodeVerificationLocal";
    return strcmp(option, "-Xrs") == 0 ? "+ReduceSignalUsage" : NULL;
}

bool flag_parser_takes(const char *option)
{
    return text_after(option, "-XX:") || find_size_option(option) || settings_of_alias(option);
}

bool flag_parser_apply(const char *option, FlagOrigin origin)
{
    const SizeOption *size = find_size_option(option);
    if (size)
        return apply_size(size, option, origin);
    const char *alias = settings_of_alias(option);
    if (!alias)
        return apply_setting(option + strlen("-XX:"), origin);
    StringList settings = list_split(alias, ' ');
    for (size_t i = 0; i < settings.count; i++)
        apply_setting(settings.items[i], origin);
    return true;
}
