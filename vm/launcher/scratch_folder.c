#include "vm/launcher/scratch_folder.h"

#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "vm/launcher/messages.h"
#include "vm/launcher/text.h"

static char folder[PATH_MAX];
static pid_t owner;

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *position)
{
    (void)status, (void)type, (void)position;
    remove(path);
    return 0;
}

static void remove_folder(void)
{
    nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

static void remove_folder_at_exit(void)
{
    if (getpid() == owner) /* The copies that explore schedules end before their parent is done with it. */
        remove_folder();
}

/* Covers the endings that run no exit handler, SIGKILL among them. The janitor reads from a pipe to which
 * nobody writes, and so wakes when the kernel closes the other end. It is a grandchild in a session of its
 * own: the program does not count it among its children, and Ctrl-C does not reach it. */
static void start_janitor(void)
{
    int lifeline[2];
    if (pipe2(lifeline, O_CLOEXEC) != 0)
        return;
    pid_t child = fork();
    if (child == 0) {
        setsid();
        if (fork() == 0) {
            dup2(lifeline[0], STDIN_FILENO);
            closefrom(STDIN_FILENO + 1);
            char nothing;
            if (read(STDIN_FILENO, &nothing, 1) == 0)
                remove_folder();
        }
        _exit(0);
    }
    close(lifeline[0]);
    if (child > 0)
        waitpid(child, NULL, 0);
}

const char *scratch_folder_create(void)
{
    const char *parent = getenv("TMPDIR");
    if (!parent || !*parent || strchr(parent, ':')) /* A colon would split it on the class path. */
        parent = "/tmp";
    char *made = mkdtemp(text_format("%s/syncvm-XXXXXX", parent));
    if (!made || !realpath(made, folder)) {
        launcher_say("Error: cannot make a temporary folder in %s: %s. Point TMPDIR at a folder that you can "
                     "write to.",
                     parent, strerror(errno));
        return NULL;
    }
    owner = getpid();
    atexit(remove_folder_at_exit);
    start_janitor();
    return folder;
}
