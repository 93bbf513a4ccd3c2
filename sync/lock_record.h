/* A lock record: two words in an interpreter frame that say "this frame has entered that object".
 *
 * Every entry takes one, biased and recursive ones too. The interpreter finds, adds and frees records;
 * sync/ fills in `displaced`. A record names no thread: its owner is the thread whose stack it lies in.
 * A record in use never moves, because a mark may point at it. */
#pragma once

#include "sync/mark_word.h"

struct LockRecord {
    MarkWord displaced; /* The header of a thin lock, or one of the values below. Not set under a bias. */
    SyncObject *object; /* NULL while the record is free. A root for the collector. */
};

/* The thread already had the object thin-locked through an older record: exit has nothing to do. */
#define LOCK_RECORD_RECURSIVE ((MarkWord)0)
/* The entry went to a monitor, which keeps the header itself. */
#define LOCK_RECORD_UNUSED ((MarkWord)3)
