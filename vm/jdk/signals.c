/* jdk.internal.misc.Signal: the library's handlers, which run the shutdown hooks on SIGINT among other
 * things. */
#include "runtime/java_string.h"
#include "vm/flags.h"
#include "vm/jdk/native.h"
#include "vm/jdk/topics.h"
#include "vm/lifecycle.h"

#include <signal.h>

/* How the library numbers handlers. Any other number is the C library's own: SIG_DFL, or an address. */
enum { HANDLER_REFUSED = -1, HANDLER_IGNORE = 1, HANDLER_JAVA = 2 };

// clang-format off
#define SIGNAL(name) {#name, SIG##name}
static const struct {
    const char *name;
    int number;
} known_signals[] = {
    SIGNAL(ABRT), SIGNAL(ALRM), SIGNAL(BUS), SIGNAL(CHLD), SIGNAL(CLD), SIGNAL(CONT), SIGNAL(FPE),
    SIGNAL(HUP), SIGNAL(ILL), SIGNAL(INT), SIGNAL(IO), SIGNAL(IOT), SIGNAL(KILL), SIGNAL(PIPE),
    SIGNAL(POLL), SIGNAL(PROF), SIGNAL(PWR), SIGNAL(QUIT), SIGNAL(SEGV), SIGNAL(STKFLT), SIGNAL(STOP),
    SIGNAL(SYS), SIGNAL(TERM), SIGNAL(TRAP), SIGNAL(TSTP), SIGNAL(TTIN), SIGNAL(TTOU), SIGNAL(URG),
    SIGNAL(USR1), SIGNAL(USR2), SIGNAL(VTALRM), SIGNAL(WINCH), SIGNAL(XCPU), SIGNAL(XFSZ),
};
// clang-format on

NATIVE(find_signal)
{
    if (!native_require(thread, arguments[0].object))
        return NO_VALUE;
    const Symbol *name = string_to_symbol(arguments[0].object);
    for (size_t i = 0; i < COUNT_OF(known_signals); i++)
        if (symbol_equals(name, known_signals[i].name))
            return int_value(known_signals[i].number);
    return int_value(-1);
}

static bool asks_for_shutdown(int number)
{
    return number == SIGHUP || number == SIGINT || number == SIGTERM;
}

static bool is_ignored(int number)
{
    struct sigaction current;
    return sigaction(number, NULL, &current) == 0 && current.sa_handler == SIG_IGN;
}

/* Returns the handler that was there before. */
static int64_t install(int number, int64_t handler)
{
    /* SIGQUIT prints a thread dump, and a fault cannot wait for another thread to handle it. */
    if (number == SIGQUIT || number == SIGSEGV || number == SIGILL || number == SIGFPE)
        return HANDLER_REFUSED;
    if (asks_for_shutdown(number) && flags.reduce_signal_usage)
        return HANDLER_REFUSED;
    /* What nohup or a shell has switched off stays off. */
    if (asks_for_shutdown(number) && is_ignored(number))
        return HANDLER_IGNORE;

    struct sigaction action = {.sa_flags = SA_RESTART}, previous;
    action.sa_handler = handler == HANDLER_JAVA ? lifecycle_post_signal : (sighandler_t)(intptr_t)handler;
    sigfillset(&action.sa_mask);
    if (sigaction(number, &action, &previous) != 0)
        return HANDLER_REFUSED;
    return previous.sa_handler == lifecycle_post_signal ? HANDLER_JAVA : (intptr_t)previous.sa_handler;
}

NATIVE(handle_signal)
{
    return long_value(install(arguments[0].i, arguments[1].j));
}

NATIVE(raise_signal)
{
    int number = arguments[0].i;
    if (!(flags.reduce_signal_usage && (asks_for_shutdown(number) || number == SIGQUIT)))
        raise(number);
    return NO_VALUE;
}

static const Builtin builtins[] = {
    BUILTIN("findSignal0", find_signal),
    BUILTIN("handle0", handle_signal),
    BUILTIN("raise0", raise_signal),
    BUILTINS_END,
};

void signals_register(void)
{
    builtins_register("jdk/internal/misc/Signal", builtins);
}
