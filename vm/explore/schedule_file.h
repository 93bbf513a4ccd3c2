/* The text in which a schedule is saved. docs/exploring.md describes it. */
#pragma once

#include "classfile/support/array.h"
#include "classfile/support/buffer.h"
#include "vm/explore/schedule.h"

enum { SCHEDULE_FILE_VERSION = 1, SCHEDULE_FILE_LIMIT_BYTES = 8 << 20 };

/* One of the program's classes, by which a replay notices that the program has changed. */
typedef struct ClassPrint {
    char *name;
    uint32_t checksum;
} ClassPrint;

typedef struct ScheduleFile {
    uint64_t seed, jdk, processors, arguments_checksum;
    Verdict verdict;
    ARRAY(ClassPrint) classes; /* the main class first */
    ARRAY(Switch) switches;
} ScheduleFile;

void schedule_file_print(Buffer *out, const ScheduleFile *file);

/* Takes any bytes. On false, `problem` says what is wrong and on which line. Free the file either way. */
bool schedule_file_parse(const char *text, size_t length, ScheduleFile *file, Buffer *problem);

void schedule_file_free(ScheduleFile *file);
