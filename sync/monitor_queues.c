#include "sync/monitor_queues.h"

static MonitorNode *last_of(MonitorNode *node)
{
    while (node->next)
        node = node->next;
    return node;
}

static MonitorNode *reversed(MonitorNode *node)
{
    MonitorNode *head = NULL;
    while (node) {
        MonitorNode *next = node->next;
        node->next = head;
        head = node;
        node = next;
    }
    return head;
}

/* ---- EntryList ---- */

/* `chain` is linked through `next` only. */
static void entry_list_splice(ObjectMonitor *monitor, MonitorNode *chain, QueueEnd end)
{
    MonitorNode *chain_last = NULL;
    for (MonitorNode *node = chain; node; node = node->next) {
        node->on_entry_list = true;
        node->previous = chain_last;
        chain_last = node;
    }
    if (!chain_last)
        return;

    MonitorNode *head = monitor->entry_list;
    if (head && end == QUEUE_BACK) {
        chain->previous = last_of(head);
        chain->previous->next = chain;
        return;
    }
    chain_last->next = head;
    if (head)
        head->previous = chain_last;
    monitor->entry_list = chain;
}

void entry_list_add(ObjectMonitor *monitor, MonitorNode *node, QueueEnd end)
{
    node->next = NULL;
    entry_list_splice(monitor, node, end);
}

static void entry_list_remove(ObjectMonitor *monitor, MonitorNode *node)
{
    if (node->next)
        node->next->previous = node->previous;
    if (node->previous)
        node->previous->next = node->next;
    else
        monitor->entry_list = node->next;
}

/* ---- cxq ---- */

bool cxq_try_push(ObjectMonitor *monitor, MonitorNode *node, bool *was_empty)
{
    MonitorNode *head = monitor->cxq;
    node->next = head;
    *was_empty = !head;
    return atomic_compare_exchange_strong(&monitor->cxq, &head, node);
}

void cxq_push(ObjectMonitor *monitor, MonitorNode *node)
{
    bool was_empty;
    while (!cxq_try_push(monitor, node, &was_empty)) {
    }
}

void cxq_append(ObjectMonitor *monitor, MonitorNode *node)
{
    node->next = NULL;
    MonitorNode *head = NULL;
    /* Others change only the head, so the rest of the stack is the owner's to edit. */
    if (!atomic_compare_exchange_strong(&monitor->cxq, &head, node))
        last_of(head)->next = node;
}

void cxq_drain(ObjectMonitor *monitor, QueueEnd end, QueueOrder order)
{
    MonitorNode *chain = atomic_exchange(&monitor->cxq, NULL);
    entry_list_splice(monitor, order == OLDEST_FIRST ? reversed(chain) : chain, end);
}

static void cxq_remove(ObjectMonitor *monitor, MonitorNode *node)
{
    MonitorNode *ahead = node;
    if (atomic_compare_exchange_strong(&monitor->cxq, &ahead, node->next))
        return;
    while (ahead->next != node)
        ahead = ahead->next;
    ahead->next = node->next;
}

void monitor_unlink(ObjectMonitor *monitor, MonitorNode *node)
{
    if (node->on_entry_list)
        entry_list_remove(monitor, node);
    else
        cxq_remove(monitor, node);
}

/* ---- WaitSet ---- */

void wait_set_append(ObjectMonitor *monitor, MonitorNode *node)
{
    MonitorNode *head = monitor->wait_set;
    if (!head) {
        monitor->wait_set = node->next = node->previous = node;
        return;
    }
    node->next = head;
    node->previous = head->previous;
    head->previous->next = node;
    head->previous = node;
}

void wait_set_remove(ObjectMonitor *monitor, MonitorNode *node)
{
    node->previous->next = node->next;
    node->next->previous = node->previous;
    if (monitor->wait_set == node)
        monitor->wait_set = queue_next(node, node);
}

/* ---- Any queue ---- */

MonitorNode *queue_choose(MonitorNode *head, SchedulerChoice choice)
{
    size_t count = 1;
    for (MonitorNode *node = queue_next(head, head); node; node = queue_next(head, node))
        count++;
    if (count == 1)
        return head;

    MonitorNode *nodes[count];
    SyncThread *threads[count];
    size_t place = 0;
    for (MonitorNode *node = head; node; node = queue_next(head, node), place++) {
        nodes[place] = node;
        threads[place] = node->thread;
    }
    return nodes[park_scheduler->choose(choice, threads, count)];
}
