/* Schedule files: any bytes are refused with a reason, or parse to something that prints and parses the same.
 */
#include "tests/fuzz/fuzzer.h"
#include "vm/explore/schedule_file.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    ScheduleFile file, again = {0};
    Buffer problem = {0}, text = {0}, text_again = {0};
    if (schedule_file_parse((const char *)data, size, &file, &problem)) {
        schedule_file_print(&text, &file);
        if (!schedule_file_parse(text.data, text.length, &again, &problem))
            abort();
        schedule_file_print(&text_again, &again);
        if (strcmp(text.data, text_again.data) != 0)
            abort();
    } else if (problem.length == 0) {
        abort();
    }
    schedule_file_free(&file);
    schedule_file_free(&again);
    buffer_free(&problem);
    buffer_free(&text);
    buffer_free(&text_again);
    return 0;
}
