#include "vm/observe/observe.h"

#include "vm/lifecycle.h"
#include "vm/observe/deadlock_watch.h"
#include "vm/observe/statistics.h"
#include "vm/observe/thread_dump.h"
#include "vm/observe/tracing.h"

bool observe_initialize(void)
{
    watched_initialize(statistics_retire);
    lifecycle_on_quit_signal(thread_dump_print);
    deadlock_watch_initialize();
    return tracing_initialize();
}
