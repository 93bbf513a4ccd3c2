#include "vm/lifecycle.h"

#include "classfile/support/array.h"
#include "runtime/exception.h"
#include "runtime/java_thread.h"
#include "runtime/library.h"
#include "runtime/locking.h"
#include "runtime/safepoint.h"
#include "runtime/watch.h"
#include "vm/flags.h"

#include <errno.h>
#include <signal.h>
#include <stdio.h>

typedef struct PeriodicTask {
    LifecycleTask run;
    int64_t period_ns, due_ns;
} PeriodicTask;

typedef ARRAY(LifecycleTask) TaskList;

int64_t lifecycle_started_ns, lifecycle_started_wall_ms;

static ARRAY(PeriodicTask) periodic_tasks;
static TaskList quit_tasks, halt_tasks;

static _Atomic unsigned pending_signals[NSIG];
static ParkEvent dispatcher_event;

void lifecycle_every(int64_t period_ns, LifecycleTask task)
{
    ARRAY_PUSH(&periodic_tasks, (PeriodicTask){task, period_ns, clock_monotonic_ns() + period_ns});
}

void lifecycle_on_quit_signal(LifecycleTask task)
{
    ARRAY_PUSH(&quit_tasks, task);
}

void lifecycle_on_halt(LifecycleTask task)
{
    ARRAY_PUSH(&halt_tasks, task);
}

static void run_all(Thread *thread, const TaskList *tasks)
{
    for (size_t i = 0; i < tasks->count; i++)
        tasks->items[i](thread);
}

void lifecycle_post_signal(int number)
{
    int saved_errno = errno;
    pending_signals[number]++;
    unpark(&dispatcher_event);
    errno = saved_errno;
}

static void dispatch_signals(Thread *thread)
{
    static LibraryMethod dispatch = LIBRARY_METHOD("jdk/internal/misc/Signal", "dispatch", "(I)V");
    for (int number = 1; number < NSIG; number++) {
        for (; pending_signals[number] > 0; pending_signals[number]--) {
            if (number == SIGQUIT)
                run_all(thread, &quit_tasks);
            else
                library_call(thread, &dispatch, number);
            if (thread->exception)
                exception_describe(thread);
        }
    }
}

/* Returns how long until the next is due. */
static int64_t run_due_tasks(Thread *thread)
{
    int64_t wait_ns = locking_check_bias_delay(thread);
    if (wait_ns < 0)
        wait_ns = PARK_FOREVER;
    for (size_t i = 0; i < periodic_tasks.count; i++) {
        PeriodicTask *task = &periodic_tasks.items[i];
        int64_t now_ns = clock_monotonic_ns();
        if (now_ns >= task->due_ns) {
            task->due_ns = now_ns + task->period_ns;
            task->run(thread);
        }
        if (task->due_ns - now_ns < wait_ns)
            wait_ns = task->due_ns - now_ns;
    }
    return wait_ns;
}

static void dispatcher_main(Thread *thread)
{
    for (;;) {
        dispatch_signals(thread);
        int64_t wait_ns = run_due_tasks(thread);
        safe_region_enter(thread, REGION_BLOCKED);
        park(&dispatcher_event, wait_ns);
        safe_region_leave(thread);
    }
}

static void ignore_signal(int number)
{
    (void)number;
}

static void handle_signal(int number, void (*handler)(int))
{
    sigaction(number, &(struct sigaction){.sa_handler = handler, .sa_flags = SA_RESTART}, NULL);
}

void lifecycle_start(Thread *thread)
{
    /* A failed write is an IOException. Unlike SIG_IGN, a handler is not passed on to child processes. */
    handle_signal(SIGPIPE, ignore_signal);
    handle_signal(SIGXFSZ, ignore_signal);
    if (park_scheduler)
        return;
    if (!flags.reduce_signal_usage)
        handle_signal(SIGQUIT, lifecycle_post_signal);
    thread_start_service(thread, "Signal Dispatcher", dispatcher_main);
}

void lifecycle_halt(Thread *thread, int status)
{
    watch(thread, WATCH_HALT, NULL, status);
    safepoint_stop_forever(thread);
    run_all(thread, &halt_tasks);
    exit(status);
}
