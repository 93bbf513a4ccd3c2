#include "vm/launcher/flag_listing.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

#include "vm/launcher/text.h"

const char *flag_listing_usage(const Flag *flag)
{
    switch (flag->type) {
    case FLAG_SWITCH: return text_format("-XX:%c%s", flag_default_number(flag) ? '-' : '+', flag->name);
    case FLAG_NUMBER: return text_format("-XX:%s=N", flag->name);
    case FLAG_SIZE: return text_format("-XX:%s=SIZE", flag->name);
    default: return text_format("-XX:%s=TEXT", flag->name);
    }
}

static const char *value_text(const Flag *flag)
{
    switch (flag->type) {
    case FLAG_SWITCH: return flag_number(flag) ? "true" : "false";
    case FLAG_TEXT: return flag_text(flag);
    default: return text_format("%" PRId64, flag_number(flag));
    }
}

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

void flag_listing_print_values(FILE *out)
{
    static const char *const types[] = {
        [FLAG_SWITCH] = "bool", [FLAG_NUMBER] = "intx", [FLAG_SIZE] = "size_t", [FLAG_TEXT] = "ccstr"};
    static const char *const origins[] = {[FLAG_DEFAULT] = "default",
                                          [FLAG_COMMAND_LINE] = "command line",
                                          [FLAG_ENVIRONMENT] = "environment",
                                          [FLAG_ERGONOMIC] = "ergonomic"};
    const char **names = launcher_allocate(flag_count * sizeof *names);
    for (size_t i = 0; i < flag_count; i++)
        names[i] = flag_table[i].name;
    qsort(names, flag_count, sizeof *names, compare_names);

    fputs("[Global flags]\n", out);
    for (size_t i = 0; i < flag_count; i++) {
        const Flag *flag = flag_find(names[i]);
        fprintf(out, "%9s %-40s = %-41s {product} {%s}\n", types[flag->type], flag->name, value_text(flag),
                origins[flag_origin(flag)]);
    }
}

static const char *default_text(const Flag *flag)
{
    if (flag->type == FLAG_TEXT)
        return "unset";
    int64_t value = flag_default_number(flag);
    if (flag->type == FLAG_SWITCH)
        return value ? "on" : "off";
    if (flag->type == FLAG_SIZE && value > 0 && value % FLAG_MB == 0)
        return text_format("%" PRId64 "m", value / FLAG_MB);
    return text_format("%" PRId64, value);
}

static void print_flag_help(FILE *out, const Flag *flag)
{
    static const char *const eras[] = {[ERAS_8] = "; era 8",
                                       [ERAS_8_17] = "; eras 8 and 17",
                                       [ERAS_17_25] = "; eras 17 and 25",
                                       [ERAS_ALL] = ""};
    fprintf(out, "  %s (default %s%s)\n      %s\n", flag_listing_usage(flag), default_text(flag),
            eras[flag->eras], flag->help);
}

void flag_listing_print_help(FILE *out)
{
    const Flag *next = flag_table;
#define PRINT_GROUP(title) fprintf(out, "%s%s:\n", next == flag_table ? "" : "\n", title);
#define PRINT_FLAG(...) print_flag_help(out, next++);
    FLAG_TABLE(PRINT_GROUP, PRINT_FLAG, PRINT_FLAG, PRINT_FLAG, PRINT_FLAG)
}
