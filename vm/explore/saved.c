#include "vm/explore/saved.h"

#include "classfile/support/checked_memory.h"
#include "runtime/class_loader.h"
#include "runtime/exception.h"
#include "vm/flags.h"
#include "vm/launch.h"
#include "vm/observe/escape.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <zlib.h>

enum { CLASS_PRINT_LIMIT = 100 };

static uint32_t class_checksum(const Class *class)
{
    return crc32(0, class->file->bytes, class->file->length);
}

static uint32_t arguments_checksum(void)
{
    uint32_t checksum = 0;
    for (size_t i = 0; i < launch.arguments.count; i++)
        checksum = crc32(checksum, (const uint8_t *)launch.arguments.items[i],
                         strlen(launch.arguments.items[i]) + 1);
    return checksum;
}

typedef struct Collector {
    ScheduleFile *file;
    const Class *main_class;
} Collector;

static void add_print(ScheduleFile *file, const Class *class)
{
    ARRAY_PUSH(&file->classes, (ClassPrint){checked_strdup(class->name->text), class_checksum(class)});
}

static void collect_class(Class *class, void *context)
{
    Collector *collector = context;
    if (class->is_program && class->file && !class->is_hidden && class != collector->main_class &&
        class->loader == collector->main_class->loader && !strpbrk(class->name->text, " \t\r\n") &&
        collector->file->classes.count < CLASS_PRINT_LIMIT)
        add_print(collector->file, class);
}

static void append_for_shell(Buffer *out, const char *word)
{
    static const char plain[] = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789+-_./:=,@%";
    bool needs_quotes = !*word || word[strspn(word, plain)];
    buffer_append_text(out, needs_quotes ? " '" : " ");
    for (; *word; word++)
        buffer_append(out, *word == '\'' ? "'\\''" : word, *word == '\'' ? 4 : 1);
    buffer_append_text(out, needs_quotes ? "'" : "");
}

static bool is_search_flag(const char *word)
{
    return strncmp(word, "-XX:", 4) == 0 &&
           (strncmp(word + 4 + (word[4] == '+' || word[4] == '-'), "Explore", 7) == 0 ||
            strncmp(word + 4, "ScheduleFile=", 13) == 0);
}

static void print_replay_command(const char *path)
{
    const StringList *words = &launch.command_line;
    Buffer command = {0};
    char *flag = checked_format("-XX:ReplaySchedule=%s", path);
    append_for_shell(&command, words->items[0]);
    append_for_shell(&command, flag);
    for (size_t i = 1; i < words->count; i++)
        if (i + launch.arguments.count >= words->count || !is_search_flag(words->items[i]))
            append_for_shell(&command, words->items[i]);
    (void)fprintf(
        stderr, "The schedule is saved. To run it again (add -XX:LockTraceFile=run.html to watch it):\n %s\n",
        buffer_text(&command));
    free(flag);
    buffer_free(&command);
}

static bool write_file(const char *path, const Buffer *text)
{
    FILE *stream = fopen(path, "we");
    if (!stream)
        return false;
    bool is_written = fwrite(text->data, 1, text->length, stream) == text->length;
    return fclose(stream) == 0 && is_written;
}

void saved_write(Class *main_class)
{
    const Outcome *outcome = run_plan.outcome;
    ScheduleFile file = {.seed = run_plan.seed,
                         .jdk = launch.jdk.release,
                         .processors = flags.active_processor_count,
                         .arguments_checksum = arguments_checksum(),
                         .verdict = outcome->verdict};
    add_print(&file, main_class);
    class_for_each(collect_class, &(Collector){&file, main_class});
    for (uint32_t i = 0; i < outcome->switch_count; i++)
        ARRAY_PUSH(&file.switches, outcome->switches[i]);

    Buffer text = {0};
    schedule_file_print(&text, &file);
    char *path = flags.schedule_file ? checked_strdup(flags.schedule_file)
                                     : checked_format("%s.schedule", class_external_name(main_class));
    if (write_file(path, &text))
        print_replay_command(path);
    else
        (void)fprintf(stderr, "Error: cannot save the schedule as %s: %s. This is what it would hold:\n%s",
                      path, strerror(errno), buffer_text(&text));
    free(path);
    buffer_free(&text);
    schedule_file_free(&file);
}

static bool refuse(Buffer *reason)
{
    Buffer escaped = {0};
    escape_for_terminal(&escaped, buffer_text(reason));
    (void)fprintf(stderr, "Error: cannot replay %s: %s\n", flags.replay_schedule, buffer_text(&escaped));
    buffer_free(&escaped);
    buffer_free(reason);
    return false;
}

bool saved_read(const char *path, ScheduleFile *file)
{
    Buffer text = {0}, problem = {0};
    FILE *stream = fopen(path, "re");
    char chunk[4096];
    for (size_t length; stream && text.length <= SCHEDULE_FILE_LIMIT_BYTES &&
                        (length = fread(chunk, 1, sizeof chunk, stream)) > 0;)
        buffer_append(&text, chunk, length);
    if (!stream || ferror(stream))
        buffer_append_text(&problem, strerror(errno));
    else if (text.length > SCHEDULE_FILE_LIMIT_BYTES)
        buffer_printf(&problem, "it is larger than the limit of %d MB", SCHEDULE_FILE_LIMIT_BYTES >> 20);
    else if (schedule_file_parse(text.data, text.length, file, &problem) &&
             file->jdk != (uint64_t)launch.jdk.release)
        buffer_printf(&problem,
                      "it was found on the class library of JDK %d, and this is JDK %d; set JAVA_HOME",
                      (int)file->jdk, launch.jdk.release);
    if (stream)
        (void)fclose(stream);
    buffer_free(&text);
    return problem.length == 0 || refuse(&problem);
}

bool saved_matches_program(Thread *thread, Class *main_class, const ScheduleFile *file)
{
    Buffer problem = {0};
    if (!symbol_equals(main_class->name, file->classes.items[0].name))
        buffer_printf(&problem, "it is a schedule of another program, %s", file->classes.items[0].name);
    else if (file->arguments_checksum != arguments_checksum())
        buffer_append_text(&problem, "the program's arguments have changed since it was saved");
    for (size_t i = 0; problem.length == 0 && i < file->classes.count; i++) {
        const ClassPrint *print = &file->classes.items[i];
        Class *class = loader_try_load(thread, main_class->loader, symbol_of(print->name));
        exception_take(thread);
        if (!class || !class->file || class_checksum(class) != print->checksum)
            buffer_printf(&problem, "the program has changed since it was saved (class %s); search again",
                          print->name);
    }
    return problem.length == 0 || refuse(&problem);
}
