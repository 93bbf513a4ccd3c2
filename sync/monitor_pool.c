#include "sync/monitor_pool.h"

#include "sync/settings.h"

#include <stdlib.h>

enum { MONITORS_PER_BLOCK = 127, FIRST_REFILL_COUNT = 32, LARGEST_REFILL_COUNT = 1024 };

typedef struct MonitorBlock {
    struct MonitorBlock *next;
    ObjectMonitor monitors[MONITORS_PER_BLOCK];
} MonitorBlock;

static SpinLock pool_lock; /* Guards the next two, and changes to the third. */
static MonitorBlock *blocks;
static ObjectMonitor *global_free;
static _Atomic size_t circulation;

static _Atomic(ObjectMonitor *) in_use; /* Pushed with a CAS; shortened only at safepoints. */
static _Atomic bool past_bound;

static void push(ObjectMonitor **list, ObjectMonitor *monitor)
{
    monitor->next = *list;
    *list = monitor;
}

static ObjectMonitor *pop(ObjectMonitor **list)
{
    ObjectMonitor *monitor = *list;
    *list = monitor->next;
    return monitor;
}

static void add_block(void)
{
    MonitorBlock *block = aligned_alloc(_Alignof(MonitorBlock), sizeof *block);
    if (!block) {
        fputs("syncvm: out of native memory for object monitors\n", stderr);
        abort();
    }
    *block = (MonitorBlock){.next = blocks};
    blocks = block;
    for (size_t i = MONITORS_PER_BLOCK; i-- > 0;)
        push(&global_free, &block->monitors[i]);
}

/* A thread that inflates much comes back for more each time, and so comes back less often. */
static void refill(SyncThread *self)
{
    unsigned wanted = self->monitor_refill_count ? self->monitor_refill_count : FIRST_REFILL_COUNT;
    unsigned next_time = wanted + 1 + wanted / 2;
    self->monitor_refill_count = next_time < LARGEST_REFILL_COUNT ? next_time : LARGEST_REFILL_COUNT;

    spin_lock_acquire(&pool_lock);
    if (!global_free)
        add_block();
    size_t taken = 0;
    for (; taken < wanted && global_free; taken++)
        push(&self->free_monitors, pop(&global_free));
    circulation += taken;
    spin_lock_release(&pool_lock);

    if (sync_settings.monitor_bound > 0 && circulation > (size_t)sync_settings.monitor_bound)
        past_bound = true;
}

static void return_to_global(ObjectMonitor *list)
{
    spin_lock_acquire(&pool_lock);
    size_t returned = 0;
    for (; list; returned++)
        push(&global_free, pop(&list));
    circulation -= returned;
    spin_lock_release(&pool_lock);
}

ObjectMonitor *monitor_pool_take(SyncThread *self)
{
    while (!self->free_monitors)
        refill(self);
    return pop(&self->free_monitors);
}

void monitor_pool_give_back(SyncThread *self, ObjectMonitor *monitor)
{
    push(&self->free_monitors, monitor);
}

void monitor_pool_add_in_use(ObjectMonitor *monitor)
{
    monitor->next = in_use;
    while (!atomic_compare_exchange_weak(&in_use, &monitor->next, monitor)) {
    }
}

void monitor_pool_flush(SyncThread *thread)
{
    return_to_global(thread->free_monitors);
    thread->free_monitors = NULL;
}

ObjectMonitor *monitor_pool_in_use(void)
{
    return in_use;
}

void monitor_pool_sweep(void)
{
    ObjectMonitor *kept = NULL, *freed = NULL;
    for (ObjectMonitor *unsorted = in_use; unsorted;) {
        ObjectMonitor *monitor = pop(&unsorted);
        push(monitor->object ? &kept : &freed, monitor);
    }
    in_use = kept;
    return_to_global(freed);
}

size_t monitor_pool_circulation(void)
{
    return circulation;
}

bool monitor_pool_wants_safepoint(void)
{
    return sync_settings.monitor_bound > 0 && atomic_exchange(&past_bound, false);
}
