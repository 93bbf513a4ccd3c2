/* A monitor's three queues.
 *
 *   cxq        a singly linked stack. Any thread pushes with a CAS. Only the owner removes, so a node cannot
 *              leave and come back under another remover's CAS: there is no ABA problem.
 *   EntryList  doubly linked, and private to the owner, so it needs no CAS at all.
 *   WaitSet    a ring, oldest first, under wait_set_lock.
 *
 * Except for the two pushes on the cxq and for the WaitSet, the caller owns the monitor. */
#pragma once

#include "sync/monitor.h"

/* One CAS. False if another thread changed the cxq first. */
bool cxq_try_push(ObjectMonitor *monitor, MonitorNode *node, bool *was_empty);
void cxq_push(ObjectMonitor *monitor, MonitorNode *node);
void cxq_append(ObjectMonitor *monitor, MonitorNode *node);

typedef enum QueueEnd { QUEUE_FRONT, QUEUE_BACK } QueueEnd;
typedef enum QueueOrder { NEWEST_FIRST, OLDEST_FIRST } QueueOrder;

/* Moves the whole cxq to one end of the EntryList. */
void cxq_drain(ObjectMonitor *monitor, QueueEnd end, QueueOrder order);

void entry_list_add(ObjectMonitor *monitor, MonitorNode *node, QueueEnd end);

/* Takes the node off the cxq or the EntryList, whichever it is on. */
void monitor_unlink(ObjectMonitor *monitor, MonitorNode *node);

void wait_set_append(ObjectMonitor *monitor, MonitorNode *node);
void wait_set_remove(ObjectMonitor *monitor, MonitorNode *node);

/* The node after `node` on the queue that starts at `head`, be it a list or the ring; NULL at the end. */
static inline MonitorNode *queue_next(const MonitorNode *head, const MonitorNode *node)
{
    return node->next == head ? NULL : node->next;
}

/* Lets the controlled scheduler pick a node of the queue that starts at `head`. */
MonitorNode *queue_choose(MonitorNode *head, SchedulerChoice choice);
