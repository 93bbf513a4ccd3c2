#include "vm/observe/trace_file.h"

#include "classfile/support/checked_memory.h"
#include "classfile/support/fatal.h"
#include "vm/observe/escape.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>
#include <zlib.h>

enum {
    WRITE_BYTES = 256 * 1024, /* Large enough to compress well, small enough to stay in the cache. */
    MARKER_BYTES = 400,       /* Kept free under the limit, for the marker and the tail. */
    GZIP_WINDOW_BITS = 16 + MAX_WBITS,
};

static bool write_bytes(int descriptor, const char *bytes, size_t length)
{
    while (length > 0) {
        ssize_t written = write(descriptor, bytes, length);
        if (written >= 0) {
            bytes += written;
            length -= written;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = descriptor, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return false;
        }
    }
    return true;
}

bool write_unbuffered(int descriptor, const Buffer *text)
{
    return write_bytes(descriptor, text->data, text->length);
}

static void complain(const char *path, const char *problem, const char *detail)
{
    Buffer name = {0};
    escape_for_terminal(&name, path);
    fprintf(stderr, "syncvm: %s %s: %s\n", problem, buffer_text(&name), detail);
    buffer_free(&name);
}

bool trace_file_open(TraceFile *file, const char *path, const TraceFileStyle *style, size_t limit_bytes)
{
    int descriptor = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    if (descriptor < 0) {
        complain(path, "cannot write the lock trace to", strerror(errno));
        return false;
    }
    struct stat status;
    *file = (TraceFile){.is_open = true,
                        .style = style,
                        .path = path,
                        .descriptor = descriptor,
                        .can_seek = fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode),
                        .limit_bytes = limit_bytes};
    return true;
}

void trace_file_open_standard_error(TraceFile *file, const TraceFileStyle *style, size_t limit_bytes)
{
    *file =
        (TraceFile){.is_open = true, .style = style, .descriptor = STDERR_FILENO, .limit_bytes = limit_bytes};
}

/* Replaces the bytes by one gzip member, which is good until the next call. */
static void compress_member(const char **bytes, size_t *length)
{
    static z_stream stream;
    static Bytef *member;
    int status = member ? deflateReset(&stream)
                        : deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, GZIP_WINDOW_BITS, MAX_MEM_LEVEL - 1,
                                       Z_DEFAULT_STRATEGY);
    if (status != Z_OK)
        fatal("zlib cannot start compressing the trace");
    stream.next_in = (Bytef *)*bytes;
    stream.avail_in = *length;
    stream.avail_out = deflateBound(&stream, *length);
    stream.next_out = member = checked_realloc(member, stream.avail_out);
    if (deflate(&stream, Z_FINISH) != Z_STREAM_END)
        fatal("zlib cannot compress the trace");
    *bytes = (const char *)member;
    *length = stream.total_out;
}

static bool write_tail(const TraceFile *file)
{
    return write_bytes(file->descriptor, file->style->tail, strlen(file->style->tail));
}

/* On failure the file may end in part of a record. */
static bool write_records(TraceFile *file, const char *bytes, size_t length)
{
    if (file->style->is_compressed)
        compress_member(&bytes, &length);
    if (!write_bytes(file->descriptor, bytes, length))
        return false;
    if (file->can_seek && *file->style->tail &&
        !(write_tail(file) && lseek(file->descriptor, (off_t)(file->written_bytes + length), SEEK_SET) >= 0))
        return false;
    file->written_bytes += length;
    return true;
}

static bool write_marker(TraceFile *file, const char *sentence)
{
    Buffer marker = {0};
    file->style->write_marker(&marker, sentence);
    bool is_written = write_records(file, marker.data, marker.length);
    buffer_free(&marker);
    return is_written;
}

static bool cut_back(TraceFile *file)
{
    return ftruncate(file->descriptor, (off_t)file->written_bytes) == 0 &&
           lseek(file->descriptor, (off_t)file->written_bytes, SEEK_SET) >= 0;
}

static void release(TraceFile *file)
{
    if (file->path)
        close(file->descriptor);
    file->is_open = false;
    file->committed_bytes = 0;
    buffer_free(&file->pending);
}

/* Cutting off the failed write frees the room that the marker needs, unless the disk was full to the byte. */
static void give_up(TraceFile *file)
{
    const char *cause = strerror(errno);
    char *sentence = checked_format("%s; the trace ends here and the program goes on", cause);
    if (file->path)
        complain(file->path, "cannot write the lock trace to", sentence);
    if (file->can_seek && cut_back(file) && file->written_bytes > 0 && !write_marker(file, sentence) &&
        cut_back(file))
        write_tail(file);
    free(sentence);
    release(file);
}

void trace_file_flush(TraceFile *file)
{
    if (!file->is_open || file->committed_bytes == 0)
        return;
    if (!write_records(file, file->pending.data, file->committed_bytes)) {
        give_up(file);
        return;
    }
    size_t rest = file->pending.length - file->committed_bytes;
    memmove(file->pending.data, file->pending.data + file->committed_bytes, rest);
    buffer_truncate(&file->pending, rest);
    file->committed_bytes = 0;
}

void trace_file_close(TraceFile *file)
{
    trace_file_flush(file);
    if (!file->is_open)
        return;
    if (file->can_seek || write_tail(file))
        release(file);
    else
        give_up(file);
}

static bool is_over_limit(const TraceFile *file)
{
    return file->written_bytes + file->pending.length + MARKER_BYTES > file->limit_bytes;
}

static void end_at_limit(TraceFile *file)
{
    char *sentence =
        checked_format("the trace ends here, at its limit of %zu bytes; -XX:LockTraceLimit=SIZE raises that",
                       file->limit_bytes);
    if (write_marker(file, sentence)) {
        if (file->path)
            complain(file->path, "the program goes on, but not the lock trace in", sentence);
        trace_file_close(file);
    } else {
        give_up(file);
    }
    free(sentence);
}

void trace_file_commit(TraceFile *file)
{
    /* Compressed, what has been committed may turn out to leave room. */
    if (is_over_limit(file))
        trace_file_flush(file);
    if (!file->is_open) {
        buffer_free(&file->pending);
    } else if (is_over_limit(file)) {
        end_at_limit(file);
    } else {
        file->committed_bytes = file->pending.length;
        if (!file->path || file->committed_bytes >= WRITE_BYTES)
            trace_file_flush(file);
    }
}

void trace_file_commit_header(TraceFile *file)
{
    file->committed_bytes = file->pending.length;
    trace_file_flush(file);
}
