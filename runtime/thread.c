#include "runtime/thread.h"

#include "classfile/support/fatal.h"
#include "runtime/handle.h"
#include "runtime/hooks.h"
#include "sync/synchronizer.h"

#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

enum {
    /* Address space only: a page is paid for when it is first touched. */
    HANDLE_LIMIT = 4 << 20,
    /* Our frames are about as large as those of HotSpot's interpreter, but programs are tuned to the depth
     * that its compiled code reaches. */
    STACK_GENEROSITY = 2,
};

_Thread_local Thread *current_thread;

static pthread_mutex_t list_lock = PTHREAD_MUTEX_INITIALIZER;
/* All guarded by list_lock. */
static Thread *first, *last;
static Thread *ended; /* never freed: see SyncThread */
static ThreadTotals totals;
static bool is_stop_requested;

void handles_overflow(void)
{
    fatal("a native method holds more than %d local references", HANDLE_LIMIT);
}

Thread *threads_first(void)
{
    return first;
}

void threads_lock(void)
{
    pthread_mutex_lock(&list_lock);
}

void threads_unlock(void)
{
    pthread_mutex_unlock(&list_lock);
}

static Thread *take_thread_memory(void)
{
    _Static_assert(sizeof(Thread) <= SYNC_THREAD_ALIGNMENT, "a thread fits in one aligned block");
    threads_lock();
    Thread *thread = ended;
    if (thread)
        ended = thread->next;
    threads_unlock();
    return thread ? thread : aligned_alloc(SYNC_THREAD_ALIGNMENT, SYNC_THREAD_ALIGNMENT);
}

Thread *thread_new(size_t stack_bytes)
{
    size_t java_bytes = (stack_bytes * STACK_GENEROSITY + 15) & ~(size_t)15;
    size_t total_bytes = java_bytes + HANDLE_LIMIT * sizeof(Object *);
    char *memory = mmap(NULL, total_bytes, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK, -1, 0);
    if (memory == MAP_FAILED)
        return NULL;
    Thread *thread = take_thread_memory();
    if (!thread) {
        munmap(memory, total_bytes);
        return NULL;
    }
    /* A huge page for each end of each stack would be mostly waste. */
    madvise(memory, total_bytes, MADV_NOHUGEPAGE);
    memset((void *)thread, 0, sizeof *thread);
    thread->stack_bytes = stack_bytes;
    thread->stack_start = memory;
    thread->stack_end = memory + java_bytes;
    thread->handles_start = thread->handles_top = (Handle)thread->stack_end;
    thread->handles_end = thread->handles_start + HANDLE_LIMIT;
    thread->region = REGION_BLOCKED;
    thread->status = THREAD_RUNNABLE;
    return thread;
}

void threads_add(Thread *thread)
{
    sync_thread_attach(&thread->sync, thread->stack_start, thread->stack_end - thread->stack_start);
    threads_lock();
    thread->poll = is_stop_requested ? POLL_SAFEPOINT : 0;
    thread->previous = last;
    *(last ? &last->next : &first) = thread;
    last = thread;
    thread->serial = ++totals.started;
    totals.daemons += thread->is_daemon;
    if (++totals.live > totals.peak)
        totals.peak = totals.live;
    threads_unlock();
}

void threads_remove(Thread *thread)
{
    char *memory = thread->stack_start;
    size_t total_bytes = (char *)thread->handles_end - memory;
    sync_thread_detach(&thread->sync);
    threads_lock();
    *(thread->previous ? &thread->previous->next : &first) = thread->next;
    *(thread->next ? &thread->next->previous : &last) = thread->previous;
    totals.live--;
    totals.daemons -= thread->is_daemon;
    thread->region = REGION_BLOCKED;
    thread->next = ended;
    ended = thread;
    threads_unlock();
    munmap(memory, total_bytes);
}

void threads_renumber(Thread *thread)
{
    threads_lock();
    thread->serial = ++totals.started;
    threads_unlock();
}

void thread_set_daemon(Thread *thread)
{
    threads_lock();
    totals.daemons += !thread->is_daemon;
    thread->is_daemon = true;
    threads_unlock();
}

void threads_request_stop(const Thread *caller, bool is_requested)
{
    threads_lock();
    is_stop_requested = is_requested;
    for (Thread *each = first; each; each = each->next) {
        if (is_requested && each != caller)
            each->poll |= POLL_SAFEPOINT;
        else
            each->poll &= ~(uint32_t)POLL_SAFEPOINT;
    }
    threads_unlock();
}

ThreadTotals threads_totals(void)
{
    threads_lock();
    ThreadTotals copy = totals;
    threads_unlock();
    return copy;
}

void threads_reset_peak(void)
{
    threads_lock();
    totals.peak = totals.live;
    threads_unlock();
}

void thread_visit_roots(Thread *thread, RootVisitor visit, void *context)
{
    visit(&thread->exception, context);
    visit(&thread->object, context);
    visit(&thread->stop_exception, context);
    visit(&thread->scoped_value_cache, context);
    for (Handle handle = thread->handles_start; handle < thread->handles_top; handle++)
        visit(handle, context);
    for (Frame *frame = thread->frame; frame; frame = frame->caller)
        for (LockRecord *record = frame->newest_record; record != frame_records_end(frame); record++)
            visit((Object **)&record->object, context);
    runtime_hooks.visit_frames(thread, visit, context);
}
