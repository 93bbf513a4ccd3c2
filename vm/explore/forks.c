#include "vm/explore/forks.h"

#include "sync/synchronizer.h"
#include "vm/explore/shared_memory.h"

#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

enum { DESCRIPTORS_CHECKED = 64 };

jmp_buf forks_way_to_main;

static bool is_silent;

Outcome *outcome_new_shared(void)
{
    return shared_memory_new(sizeof(Outcome));
}

void outcome_copy(Outcome *to, const Outcome *from)
{
    memcpy(to, from, offsetof(Outcome, switches) + from->switch_count * sizeof(Switch));
}

pid_t fork_bound(void)
{
    pid_t child = fork();
    if (child < 0)
        fatal("cannot start a process for the next schedule: %s", strerror(errno));
    if (child == 0)
        prctl(PR_SET_PDEATHSIG, SIGKILL);
    return child;
}

int fork_await(pid_t child)
{
    int status = 0;
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
        /* A signal came. */
    }
    return status;
}

void fork_fall_silent(void)
{
    if (is_silent)
        return;
    is_silent = true;
    sync_set_event_hook(NULL);
    int null = open("/dev/null", O_WRONLY | O_CLOEXEC);
    for (int descriptor = STDOUT_FILENO; descriptor < DESCRIPTORS_CHECKED; descriptor++) {
        int status = fcntl(descriptor, F_GETFL);
        if (descriptor != null && status >= 0 && (status & O_ACCMODE) != O_RDONLY)
            dup2(null, descriptor);
    }
    close(null);
}

/* Every run must read the same input. A file is opened afresh. What a pipe or a terminal gives can be read
 * only once, so a run that tries waits until its time is up. */
static void renew_input(void)
{
    struct stat status;
    if (fstat(STDIN_FILENO, &status) != 0)
        return;
    int ends[2] = {-1, -1};
    if (S_ISREG(status.st_mode))
        ends[0] = open("/proc/self/fd/0", O_RDONLY);
    else if ((!S_ISCHR(status.st_mode) || isatty(STDIN_FILENO)) && pipe2(ends, O_CLOEXEC) != 0)
        return;
    if (ends[0] >= 0) {
        dup2(ends[0], STDIN_FILENO);
        close(ends[0]);
    }
}

void fork_run(const RunPlan *plan)
{
    memset(plan->outcome, 0, offsetof(Outcome, switches));
    run_plan = *plan;
    pid_t child = fork_bound();
    if (child == 0) {
        if (plan->is_quiet) {
            fork_fall_silent();
            run_start_timer();
        }
        renew_input();
        longjmp(forks_way_to_main, 1);
    }
    int status = fork_await(child);
    if (WIFSIGNALED(status))
        run_decide(VERDICT_EXCEPTION, WTERMSIG(status), "the process was ended by SIG%s",
                   sigabbrev_np(WTERMSIG(status)));
    else /* Native code may have called exit(). */
        run_decide(WEXITSTATUS(status) ? VERDICT_EXCEPTION : VERDICT_NO_FAILURE, WEXITSTATUS(status),
                   "the program exited with status %d", WEXITSTATUS(status));
}
