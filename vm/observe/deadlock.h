/* Deadlocks: cycles of threads, each waiting for something that the next one has.
 *
 * A thread waits for at most one thing, and a thing has at most one owner, so the cycles are disjoint. */
#pragma once

#include "classfile/support/buffer.h"
#include "vm/observe/thread_snapshot.h"

/* Which waits a cycle may go through. */
typedef enum DeadlockScope {
    DEADLOCK_MONITORS,      /* ThreadMXBean.findMonitorDeadlockedThreads */
    DEADLOCK_SYNCHRONIZERS, /* ownable synchronizers too: findDeadlockedThreads */
    DEADLOCK_INITIALIZERS,  /* and class initializers, which HotSpot does not see */
} DeadlockScope;

/* Each cycle by its first thread. `awaited_owner` leads round the rest and back. */
typedef ARRAY(const ThreadSnapshot *) Deadlocks;

/* The caller frees the result with ARRAY_FREE. */
Deadlocks deadlocks_find(const ThreadSnapshots *snapshots, DeadlockScope scope);

/* The thread after `member` in the cycle that starts at `first`, or NULL after the last. */
static inline const ThreadSnapshot *deadlock_next(const ThreadSnapshot *first, const ThreadSnapshot *member)
{
    return member->awaited_owner == first ? NULL : member->awaited_owner;
}

/* Appends an indented line for each thread of the cycle: what it waits for, where, and who has that. The
 * snapshots must have frames. Never collects. */
void deadlock_explain(Buffer *out, const ThreadSnapshot *first);
