#include "sync/blocking.h"

#include "sync/report.h"

bool blocking_park(SyncThread *self, int64_t timeout_ns)
{
    report_give_turn();
    sync_host.begin_blocking(self);
    bool unparked = park(&self->monitor_event, timeout_ns);
    sync_host.end_blocking(self);
    report_take_turn();
    return unparked;
}

void blocking_run_at_safepoint(SyncThread *self, void (*operation)(void *context), void *context)
{
    report_give_turn();
    sync_host.run_at_safepoint(self, operation, context);
    report_take_turn();
}
