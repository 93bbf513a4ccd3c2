/* A trace is a file and a format that turns steps into its records. */
#pragma once

#include "vm/observe/step.h"
#include "vm/observe/trace_file.h"

/* Goes up when a reader of the old JSON Lines could misread the new. Adding a field does not count. */
enum { TRACE_FORMAT_VERSION = 1 };

typedef struct Trace {
    TraceFile file;
    const struct TraceFormat *format;
    void *state; /* the format's */
} Trace;

/* Called only while the file is open. Those after `step` may be NULL. */
typedef struct TraceFormat {
    TraceFileStyle style;
    size_t default_limit_bytes; /* 0: that of the flag */
    void (*begin)(Trace *trace);
    void (*step)(Trace *trace, const Step *step);
    /* Something that happened to no one object. */
    void (*note)(Trace *trace, int64_t time_ns, const char *sentence);
    /* The program is about to write these bytes to standard output (1) or error (2). */
    void (*output)(Trace *trace, int descriptor, const uint8_t *bytes, size_t length);
    /* Called a few times a second, and at the end, to let go of anything that it is holding back. */
    void (*settle)(Trace *trace, bool is_end);
} TraceFormat;

extern const TraceFormat format_text, format_json_lines, format_json_lines_gzip, format_perfetto, format_page;

/* The JSON objects that several formats share. */
void trace_json_header(Buffer *out);
void trace_json_step(Buffer *out, const Step *step);

/* Appends an entry to a text trace that is no step, after any steps that it was holding back. */
void trace_text_write(Trace *trace, const Buffer *lines);
