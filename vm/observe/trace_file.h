/* Where a trace goes: a file that is whole at every moment, and never larger than its limit.
 *
 * A format appends a record to `pending` and commits it. Only whole records reach the file, and after each
 * write the format's tail is put behind them, to be written over by the next. A compressed file gets one gzip
 * member for each write. So even a run that is killed leaves a file that opens. */
#pragma once

#include "classfile/support/buffer.h"

#include <stdbool.h>

typedef struct TraceFileStyle {
    const char *tail; /* what must follow the last record */
    /* Appends the record that says why the trace ends early. */
    void (*write_marker)(Buffer *out, const char *sentence);
    bool is_compressed;
} TraceFileStyle;

typedef struct TraceFile {
    Buffer pending;
    bool is_open;

    const TraceFileStyle *style;
    const char *path; /* NULL for standard error */
    int descriptor;
    bool can_seek;
    size_t committed_bytes; /* of `pending` */
    size_t written_bytes, limit_bytes;
} TraceFile;

/* False after a message. */
bool trace_file_open(TraceFile *file, const char *path, const TraceFileStyle *style, size_t limit_bytes);
/* Each record is written at once, to keep its place among the program's own output. */
void trace_file_open_standard_error(TraceFile *file, const TraceFileStyle *style, size_t limit_bytes);

/* Ends a record. At the limit, or when a write fails, the file closes itself and says so. */
void trace_file_commit(TraceFile *file);
/* Ends a record that the file is of no use without, whatever the limit, and writes it. */
void trace_file_commit_header(TraceFile *file);
void trace_file_flush(TraceFile *file);
void trace_file_close(TraceFile *file);

/* Writes all of `text` without stdio, whose buffer would put it out of order with the program's output. */
bool write_unbuffered(int descriptor, const Buffer *text);
