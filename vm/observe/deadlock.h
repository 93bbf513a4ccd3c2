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
    DEADLOCK_ALL_WAITS, /* also class initializers and joins, which HotSpot does not see; but no timed wait */
} DeadlockScope;

/* Each cycle by its oldest thread. deadlock_next() leads round the rest and back. */
typedef ARRAY(const ThreadSnapshot *) Deadlocks;

/* The caller frees the result with ARRAY_FREE. */
Deadlocks deadlocks_find(const ThreadSnapshots *snapshots, DeadlockScope scope);

/* The thread that must act before `thread` can go on, or NULL. */
const ThreadSnapshot *deadlock_blocker(const ThreadSnapshot *thread, DeadlockScope scope);

/* The thread after `member` in the cycle that starts at `first`, or NULL after the last. */
static inline const ThreadSnapshot *deadlock_next(const ThreadSnapshot *first, const ThreadSnapshot *member)
{
    const ThreadSnapshot *next = member->joined ? member->joined : member->awaited_owner;
    return next == first ? NULL : next;
}

/* Appends an indented line for the thread: what it waits for, where, and who has that. The snapshot must have
 * frames, and its thread must still be stopped. Never collects. */
void deadlock_explain_wait(Buffer *out, const ThreadSnapshot *thread);
/* The same for each thread of a cycle. */
void deadlock_explain(Buffer *out, const ThreadSnapshot *first);
