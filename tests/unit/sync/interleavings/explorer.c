#include "tests/unit/sync/interleavings/explorer.h"

#include <errno.h>
#include <linux/futex.h>
#include <stdarg.h>
#include <stdlib.h>
#include <time.h>
#include <ucontext.h>

enum { MAX_STEPS = 2000, STACK_BYTES = 64 * 1024 };

typedef enum Activity {
    READY,
    SLEEPING,
    SLEEPING_ON_TIMER,
    AWAITING_CHANGE, /* In spin_wait(): another look is pointless until some thread has written something. */
    AWAITING_OTHERS_SAFE,
    AWAITING_RESTART,
    FINISHED,
} Activity;

typedef struct Coroutine {
    ucontext_t context;
    Activity activity;
    bool safe;
    const void *futex;
    char stack[STACK_BYTES];
} Coroutine;

typedef struct Choice {
    int taken;
    int options;
} Choice;

static const Exploration *plan;
static Coroutine coroutines[EXPLORER_MAX_THREADS];
static ucontext_t explorer_context;

/* The path through the tree of schedules. Each run replays it and then goes on with first choices. */
static Choice path[MAX_STEPS];
static int path_length;

typedef struct Run {
    Coroutine *current; /* NULL in set_up and check. */
    int step_count;
    int preemptions;
    bool recheck_timer_used;
    bool stopping;
    bool stopped;
    char schedule[MAX_STEPS + 1];
} Run;

static Run run;

void explorer_fail(const char *message)
{
    printf("%s\nschedule, a letter for each step: %s\n", message, run.schedule);
    exit(EXIT_FAILURE);
}

/* ---- Choosing who runs ---- */

static bool others_are_safe(const Coroutine *self)
{
    for (const Coroutine *other = coroutines; other < coroutines + plan->thread_count; other++) {
        if (other != self && !other->safe)
            return false;
    }
    return true;
}

/* The timer of a responsible thread must never be what rescues a run. */
static bool is_on_recheck_timer(const Coroutine *coroutine)
{
    return coroutine->activity == SLEEPING_ON_TIMER &&
           toy_threads[coroutine - coroutines].status == SYNC_STATUS_BLOCKED;
}

static bool can_run(const Coroutine *coroutine)
{
    switch (coroutine->activity) {
    case READY: return true;
    case SLEEPING_ON_TIMER: return !is_on_recheck_timer(coroutine);
    case AWAITING_OTHERS_SAFE: return others_are_safe(coroutine);
    case AWAITING_RESTART: return !run.stopping;
    default: return false;
    }
}

static int choose(int options)
{
    if (run.step_count == MAX_STEPS)
        explorer_fail("livelock");
    if (run.step_count == path_length)
        path[path_length++] = (Choice){0, options};
    if (path[run.step_count].options != options)
        explorer_fail("a replay took another course");
    return path[run.step_count].taken;
}

/* NULL when all have finished. */
static Coroutine *choose_next(void)
{
    Coroutine *options[EXPLORER_MAX_THREADS], *end = coroutines + plan->thread_count;
    int count = 0, finished = 0;
    bool could_go_on = run.current && run.current->activity == READY;
    if (could_go_on)
        options[count++] = run.current;

    if (!could_go_on || run.preemptions < plan->preemption_bound) {
        for (Coroutine *other = coroutines; other < end; other++) {
            finished += other->activity == FINISHED;
            if (can_run(other) && !(could_go_on && other == run.current))
                options[count++] = other;
        }
        if (finished == plan->thread_count)
            return NULL;
        if (count == 0)
            explorer_fail("lost wake-up: every thread that is left is asleep");
        for (Coroutine *other = coroutines; other < end; other++) {
            if (is_on_recheck_timer(other) && !run.recheck_timer_used)
                options[count++] = other;
        }
    }

    Coroutine *next = options[choose(count)];
    run.preemptions += could_go_on && next != run.current;
    run.recheck_timer_used |= is_on_recheck_timer(next);
    run.schedule[run.step_count++] = (char)('A' + (next - coroutines));
    return next;
}

static void reschedule(ucontext_t *from)
{
    Coroutine *previous = run.current;
    run.current = choose_next();
    if (run.current != previous)
        swapcontext(from, run.current ? &run.current->context : &explorer_context);
}

/* Returns the activity that the thread was in when it was chosen again. */
static Activity pause_as(Activity activity)
{
    Coroutine *self = run.current;
    self->activity = activity;
    reschedule(&self->context);
    activity = self->activity;
    self->activity = READY;
    return activity;
}

void explorer_step(void)
{
    if (run.current && !run.stopped)
        pause_as(READY);
}

void explorer_note_change(void)
{
    for (int i = 0; i < EXPLORER_MAX_THREADS; i++) {
        if (coroutines[i].activity == AWAITING_CHANGE)
            coroutines[i].activity = READY;
    }
}

/* ---- In place of sync/spin_wait.c and the kernel ---- */

void spin_wait(unsigned round)
{
    (void)round;
    pause_as(AWAITING_CHANGE);
}

static long futex_wait(const _Atomic int32_t *futex, int32_t expected, bool timed)
{
    if (*futex != expected) {
        errno = EAGAIN;
        return -1;
    }
    run.current->futex = (const void *)futex;
    if (pause_as(timed ? SLEEPING_ON_TIMER : SLEEPING) == READY)
        return 0;
    errno = ETIMEDOUT;
    return -1;
}

static long futex_wake(const void *futex)
{
    for (Coroutine *other = coroutines; other < coroutines + plan->thread_count; other++) {
        if ((other->activity == SLEEPING || other->activity == SLEEPING_ON_TIMER) && other->futex == futex)
            other->activity = READY;
    }
    return 0;
}

long explorer_syscall(long number, ...)
{
    va_list arguments;
    va_start(arguments, number);
    void *futex = va_arg(arguments, void *);
    int operation = va_arg(arguments, int);
    int value = va_arg(arguments, int);
    bool timed = va_arg(arguments, void *) != NULL;
    va_end(arguments);

    explorer_step();
    return operation == FUTEX_WAKE_PRIVATE ? futex_wake(futex) : futex_wait(futex, value, timed);
}

/* A minute passes at each look, so that every era deflates at every safepoint. */
int explorer_clock_gettime(clockid_t clock, struct timespec *now)
{
    static time_t seconds;
    (void)clock;
    seconds += 60;
    *now = (struct timespec){.tv_sec = seconds};
    return 0;
}

/* ---- Safepoints ---- */

void toy_enter_safe_state(ToyThread *self)
{
    coroutines[self - toy_threads].safe = true;
}

void toy_leave_safe_state(ToyThread *self)
{
    if (run.stopping)
        pause_as(AWAITING_RESTART);
    coroutines[self - toy_threads].safe = false;
}

void toy_stop_the_world(ToyThread *self)
{
    if (!run.current)
        return;
    explorer_step();
    toy_poll(self);
    run.stopping = true;
    if (!others_are_safe(run.current))
        pause_as(AWAITING_OTHERS_SAFE);
    run.stopped = true;
}

void toy_restart_the_world(void)
{
    run.stopping = run.stopped = false;
}

bool toy_world_is_stopping(void)
{
    return run.stopping;
}

/* ---- Walking the tree of schedules ---- */

static void coroutine_main(void)
{
    ToyThread *self = &toy_threads[run.current - coroutines];
    toy_leave_safe_state(self);
    plan->body(self);
    toy_enter_safe_state(self);
    pause_as(FINISHED);
}

static void prepare(Coroutine *coroutine)
{
    coroutine->activity = READY;
    coroutine->safe = true;
    getcontext(&coroutine->context);
    coroutine->context.uc_stack = (stack_t){.ss_sp = coroutine->stack, .ss_size = STACK_BYTES};
    makecontext(&coroutine->context, coroutine_main, 0);
}

/* Moves on to the next branch, depth first. False when there is none. */
static bool advance_path(void)
{
    while (path_length > 0 && ++path[path_length - 1].taken == path[path_length - 1].options)
        path_length--;
    return path_length > 0;
}

long explore(const Exploration *exploration)
{
    plan = exploration;
    long schedules = 0;
    do {
        run = (Run){0};
        plan->set_up();
        for (int i = 0; i < plan->thread_count; i++)
            prepare(&coroutines[i]);
        reschedule(&explorer_context);
        plan->check();
        schedules++;
    } while (advance_path());
    return schedules;
}
