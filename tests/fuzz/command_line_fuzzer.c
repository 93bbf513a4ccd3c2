/* The input is an argument file, and then a variable's value; the words of each are a whole command line. */
#include <stdlib.h>

#include "tests/fuzz/fuzzer.h"
#include "vm/launcher/argument_file.h"
#include "vm/launcher/flag_listing.h"
#include "vm/launcher/messages.h"
#include "vm/launcher/options.h"
#include "vm/launcher/text.h"

static void check_ranges(void)
{
    for (const Flag *flag = flag_table; flag < flag_table + flag_count; flag++)
        if (flag->type != FLAG_TEXT && (flag_number(flag) < flag->min || flag_number(flag) > flag->max))
            abort();
}

static void try_command_line(StringList words)
{
    CommandLine line;
    if (command_line_read(words, &line) && options_apply(&line) && flags.print_flags_final)
        flag_listing_print_values(launcher_message_stream);
    check_ranges();

    launch = (Launch){0};
    for (size_t i = 0; i < flag_count; i++)
        flag_reset(&flag_table[i]);
}

/* The fuzzer must not go reading whatever file it has thought up a name for. */
static StringList no_at_files(void)
{
    StringList words = {0};
    list_add(&words, "--disable-@files");
    return words;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (!launcher_message_stream)
        launcher_message_stream = fopen("/dev/null", "w");

    StringList from_file = no_at_files(), from_variable = no_at_files();
    if (argument_file_split("input", (const char *)data, size, &from_file))
        try_command_line(from_file);
    if (argument_variable_split(text_copy((const char *)data, size), &from_variable))
        try_command_line(from_variable);
    launcher_release_memory();
    return 0;
}
