#include "vm/crash.h"

#include "classfile/attributes.h"
#include "classfile/bytecode.h"
#include "classfile/support/array.h"
#include "runtime/class.h"
#include "runtime/hooks.h"
#include "runtime/stack_trace.h"
#include "vm/launch.h"

#include <signal.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

enum { FRAME_LIMIT = 50 };

/* The crash may have come inside malloc or stdio, so this takes no lock and allocates nothing. */
static __attribute__((format(printf, 1, 2))) void say(const char *format, ...)
{
    char line[1024];
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(line, sizeof line, format, arguments);
    va_end(arguments);
    if (length > 0 && write(STDERR_FILENO, line, strlen(line)) < 0)
        return;
}

static void say_frame(const Frame *frame)
{
    const Method *method = frame->method;
    int bci = frame_bci(frame);
    say("#   %s.%s%s", method->holder->name->text, method->name->text, method->descriptor->text);
    if (bci >= 0 && method->info && method->info->code.bytes)
        say("  bci %d (%s), line %d", bci, bytecode_name(method->info->code.bytes[bci]),
            stack_trace_line((StackTraceEntry){frame->method, bci}));
    say("\n");
}

static void report(int number, siginfo_t *information, void *context)
{
    (void)context;
    say("#\n# syncvm %s crashed with SIG%s", SYNCVM_VERSION, sigabbrev_np(number));
    if (number != SIGABRT)
        say(" at address %p", information->si_addr);
    /* The advice comes first, since a damaged stack may end the report. */
    say(", on the class library of JDK %s.\n"
        "# Unless the program's own JNI or Unsafe code is at fault, this is a bug in syncvm. Please report "
        "it\n"
        "# to the project's issue tracker with this text, the command line and, if you can, the "
        "program.\n#\n",
        launch.jdk.version);
    if (current_thread) {
        say("# Java stack, newest first, as the interpreter last saved it:\n");
        Frame *frame = frame_skip_entries(current_thread->frame);
        for (int count = 0; frame && count < FRAME_LIMIT; frame = frame_caller(frame), count++)
            say_frame(frame);
        say(frame ? "#   ...\n#\n" : "#\n");
    }
    /* The status that HotSpot's crashes have. */
    (void)signal(SIGABRT, SIG_DFL);
    abort();
}

void crash_handlers_install(void)
{
    static const int signals[] = {SIGSEGV, SIGBUS, SIGILL, SIGFPE, SIGABRT};
    struct sigaction action = {.sa_sigaction = report, .sa_flags = SA_SIGINFO | SA_RESETHAND};
    for (size_t i = 0; i < COUNT_OF(signals); i++) {
        /* A sanitizer that is there already has more to tell. */
        struct sigaction present;
        if (sigaction(signals[i], NULL, &present) == 0 && present.sa_handler == SIG_DFL)
            sigaction(signals[i], &action, NULL);
    }
}
