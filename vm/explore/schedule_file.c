#include "vm/explore/schedule_file.h"

#include "classfile/support/checked_memory.h"

#include <inttypes.h>
#include <string.h>

#define MAGIC "syncvm-schedule"

enum { PROCESSOR_LIMIT = 1 << 15 };

static const char *const kind_names[] = {"run", "timeout", "spurious", "pick"};

void schedule_file_print(Buffer *out, const ScheduleFile *file)
{
    buffer_printf(out, MAGIC " %d\nverdict %s\n", SCHEDULE_FILE_VERSION, verdict_name(file->verdict));
    buffer_printf(out, "seed %" PRIu64 "\njdk %" PRIu64 "\nprocessors %" PRIu64 "\narguments %" PRIu64 "\n",
                  file->seed, file->jdk, file->processors, file->arguments_checksum);
    for (size_t i = 0; i < file->classes.count; i++)
        buffer_printf(out, "class %" PRIu32 " %s\n", file->classes.items[i].checksum,
                      file->classes.items[i].name);
    buffer_append_text(out, "# what, in which thread, at which step and jump, for which thread\n");
    for (size_t i = 0; i < file->switches.count; i++) {
        const Switch *each = &file->switches.items[i];
        buffer_printf(out, "%s %" PRIu32 " %" PRIu32 " %" PRIu32 " %" PRIu32 "\n", kind_names[each->kind],
                      each->thread, each->position.step, each->position.jump, each->target);
    }
    buffer_append_text(out, "end\n");
}

static void skip_blanks(const char **cursor)
{
    *cursor += strspn(*cursor, " \t");
}

static bool take_word(const char **cursor, const char *word)
{
    size_t length = strlen(word);
    if (strncmp(*cursor, word, length) != 0 || !strchr(" \t", (*cursor)[length]))
        return false;
    *cursor += length;
    skip_blanks(cursor);
    return true;
}

static bool take_number(const char **cursor, uint64_t limit, uint64_t *number)
{
    const char *start = *cursor;
    for (*number = 0; **cursor >= '0' && **cursor <= '9'; ++*cursor)
        if (__builtin_mul_overflow(*number, 10, number) ||
            __builtin_add_overflow(*number, **cursor - '0', number))
            return false;
    bool has_digits = *cursor > start;
    skip_blanks(cursor);
    return has_digits && *number <= limit;
}

static bool parse_switch(const char **cursor, SwitchKind kind, ScheduleFile *file)
{
    uint64_t numbers[4];
    for (size_t i = 0; i < COUNT_OF(numbers); i++)
        if (!take_number(cursor, UINT32_MAX, &numbers[i]))
            return false;
    ARRAY_PUSH(&file->switches, (Switch){numbers[0], {numbers[1], numbers[2]}, kind, numbers[3]});
    return true;
}

static bool parse_class(const char **cursor, ScheduleFile *file)
{
    uint64_t checksum;
    if (!take_number(cursor, UINT32_MAX, &checksum) || !**cursor)
        return false;
    ARRAY_PUSH(&file->classes, (ClassPrint){checked_strdup(*cursor), checksum});
    *cursor += strlen(*cursor);
    return true;
}

static bool parse_verdict(const char **cursor, ScheduleFile *file)
{
    for (file->verdict = VERDICT_DEADLOCK; file->verdict <= VERDICT_EXCEPTION; file->verdict++)
        if (take_word(cursor, verdict_name(file->verdict)))
            return true;
    return false;
}

static bool parse_entry(const char **cursor, ScheduleFile *file)
{
    for (size_t kind = 0; kind < COUNT_OF(kind_names); kind++)
        if (take_word(cursor, kind_names[kind]))
            return parse_switch(cursor, kind, file);
    if (take_word(cursor, "class"))
        return parse_class(cursor, file);
    if (take_word(cursor, "verdict"))
        return parse_verdict(cursor, file);
    if (take_word(cursor, "seed"))
        return take_number(cursor, UINT64_MAX, &file->seed);
    if (take_word(cursor, "jdk"))
        return take_number(cursor, INT32_MAX, &file->jdk);
    if (take_word(cursor, "processors"))
        return take_number(cursor, PROCESSOR_LIMIT, &file->processors);
    return take_word(cursor, "arguments") && take_number(cursor, UINT32_MAX, &file->arguments_checksum);
}

typedef enum Progress { BEFORE_HEADER, IN_BODY, AFTER_END } Progress;

/* Returns what is wrong with the line, or NULL. */
static const char *parse_line(const char *cursor, ScheduleFile *file, Progress *progress)
{
    skip_blanks(&cursor);
    if (!*cursor || *cursor == '#')
        return NULL;
    if (*progress == AFTER_END)
        return "there is more after `end`";
    if (*progress == BEFORE_HEADER) {
        uint64_t version;
        if (!take_word(&cursor, MAGIC) || !take_number(&cursor, UINT64_MAX, &version))
            return "it does not start with `" MAGIC "`, as the files from -XX:+ExploreSchedules do";
        *progress = IN_BODY;
        return version == SCHEDULE_FILE_VERSION ? NULL : "its version is one that this syncvm does not know";
    }
    if (take_word(&cursor, "end"))
        *progress = AFTER_END;
    else if (!parse_entry(&cursor, file) || *cursor)
        return "this is not an entry of a schedule";
    return file->switches.count > SCHEDULE_SWITCH_LIMIT ? "it has more than 65536 switches" : NULL;
}

bool schedule_file_parse(const char *text, size_t length, ScheduleFile *file, Buffer *problem)
{
    *file = (ScheduleFile){0};
    if (length > 0 && memchr(text, '\0', length)) {
        buffer_append_text(problem,
                           "it is not UTF-8 text; if an editor saved it as UTF-16, save it as UTF-8");
        return false;
    }
    char *copy = checked_strndup(length ? text : "", length);
    char *rest = strncmp(copy, "\xEF\xBB\xBF", 3) == 0 ? copy + 3 : copy;
    Progress progress = BEFORE_HEADER;
    const char *fault = NULL;
    size_t number = 0;
    for (char *line; !fault && (line = strsep(&rest, "\n")); number++) {
        for (size_t end = strlen(line); end > 0 && strchr(" \t\r", line[end - 1]); end--)
            line[end - 1] = '\0';
        fault = parse_line(line, file, &progress);
    }
    free(copy);
    if (fault)
        buffer_printf(problem, "line %zu: %s", number, fault);
    else if (progress != AFTER_END)
        buffer_append_text(problem,
                           progress == IN_BODY ? "it is cut short: `end` is missing" : "it is empty");
    else if (!file->verdict || !file->jdk || !file->processors || file->classes.count == 0)
        buffer_append_text(problem, "it lacks one of `verdict`, `jdk`, `processors` and `class`");
    else
        return true;
    return false;
}

void schedule_file_free(ScheduleFile *file)
{
    for (size_t i = 0; i < file->classes.count; i++)
        free(file->classes.items[i].name);
    ARRAY_FREE(&file->classes);
    ARRAY_FREE(&file->switches);
}
