#include "sync/inspect.h"

#include "sync/host.h"
#include "sync/monitor_queues.h"
#include "sync/thread_list.h"

typedef struct RecordSearch {
    const SyncObject *object;
    bool found;
} RecordSearch;

static void match_record(LockRecord *record, void *context)
{
    RecordSearch *search = context;
    search->found |= record->object == search->object;
}

static SyncThread *holder_of_bias(const SyncObject *object, SyncThread *owner)
{
    RecordSearch search = {.object = object};
    if (thread_list_contains(owner))
        sync_host.for_each_lock_record(owner, match_record, &search);
    return search.found ? owner : NULL;
}

SyncThread *inspect_owner(const SyncObject *object)
{
    MarkWord mark = mark_load(object);
    switch (lock_state_of(mark)) {
    case LOCK_STATE_BIASED: return holder_of_bias(object, mark_bias_owner(mark));
    case LOCK_STATE_THIN:
        return sync_era.has_lock_stack ? thread_list_find_by_lock_stack(object)
                                       : thread_list_find_by_record(mark_record(mark));
    case LOCK_STATE_FAT: return inspect_monitor_owner(mark_monitor(mark));
    default: return NULL;
    }
}

MarkWord inspect_header(MarkWord mark)
{
    if (mark_is_fat(mark))
        return mark_monitor(mark)->header;
    if (mark_is_thin(mark))
        return sync_era.has_lock_stack ? mark | MARK_UNLOCKED : mark_record(mark)->displaced;
    return mark;
}

const ObjectMonitor *inspect_monitor(const SyncObject *object)
{
    MarkWord mark = mark_load(object);
    return mark_is_fat(mark) ? mark_monitor(mark) : NULL;
}

SyncObject *inspect_monitor_object(const ObjectMonitor *monitor)
{
    return monitor->object;
}

SyncThread *inspect_monitor_owner(const ObjectMonitor *monitor)
{
    MonitorOwner owner = monitor->owner;
    if (!(owner & MONITOR_STAND_IN))
        return (SyncThread *)owner;
    const LockRecord *record = monitor_stand_in_record(owner);
    return record ? thread_list_find_by_record(record) : thread_list_find_by_lock_stack(monitor->object);
}

const LockRecord *inspect_monitor_owner_record(const ObjectMonitor *monitor)
{
    MonitorOwner owner = monitor->owner;
    return owner & MONITOR_STAND_IN ? monitor_stand_in_record(owner) : NULL;
}

SyncThread *inspect_monitor_successor(const ObjectMonitor *monitor)
{
    return monitor->successor;
}

int32_t inspect_monitor_recursions(const ObjectMonitor *monitor)
{
    return monitor->recursions;
}

static size_t list_threads(const MonitorNode *head, SyncThread **threads, size_t capacity)
{
    size_t count = 0;
    for (const MonitorNode *node = head; node; node = queue_next(head, node), count++) {
        if (count < capacity)
            threads[count] = node->thread;
    }
    return count;
}

/* Era 25's one list, in the order of waking. Its newer end is what the other eras call the cxq. */
static size_t list_single_entry_list(const ObjectMonitor *monitor, SyncThread **threads, size_t capacity)
{
    size_t count = list_threads(monitor->entry_list, threads, capacity) + list_threads(monitor->cxq, NULL, 0);
    size_t place = count;
    for (const MonitorNode *node = monitor->cxq; node; node = node->next) {
        if (--place < capacity)
            threads[place] = node->thread;
    }
    return count;
}

size_t inspect_monitor_queue(const ObjectMonitor *monitor, MonitorQueue queue, SyncThread **threads,
                             size_t capacity)
{
    if (queue == MONITOR_WAIT_SET)
        return list_threads(monitor->wait_set, threads, capacity);
    if (sync_era.has_one_entry_list)
        return queue == MONITOR_CXQ ? 0 : list_single_entry_list(monitor, threads, capacity);
    return list_threads(queue == MONITOR_CXQ ? monitor->cxq : monitor->entry_list, threads, capacity);
}
