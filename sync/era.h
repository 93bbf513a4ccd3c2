/* Whose locking is shown: JDK 8's, 17's or 25's.
 *
 * The eras share the monitor, its pool and the events. What they do differently is listed here and nowhere
 * else: the rest of sync/ asks for a rule by name, never for a release number. */
#pragma once

#include "sync/mark_word.h"

typedef struct LockingEra {
    int release;
    unsigned hash_shift; /* Where the hash starts in a header. */
    bool has_biased_locking;
    bool biases_by_default;           /* And if so, only after a delay. */
    bool slow_entry_may_rebias;       /* So the thread whose entry sets off a bulk rebias gets that bias. */
    bool revokes_by_handshake;        /* Changes only what events say: syncvm always stops every thread. */
    bool hashes_class_objects;        /* The VM hashes a class's Class object when it links the class. */
    bool deflates_at_every_safepoint; /* Else only now and then. */
    bool notify_all_repeats_notify;   /* Else it sends every waiter to the cxq. */
    bool has_lock_stack;              /* Instead of displaced headers in lock records. */
    bool has_one_entry_list;          /* First come, first woken, and no responsible thread. */
} LockingEra;

/* The era in force. Set by sync_initialize(). */
extern LockingEra sync_era;

/* NULL unless `release` is 8, 17 or 25. */
const LockingEra *era_of_release(int release);

typedef enum LockState {
    LOCK_STATE_UNLOCKED,
    LOCK_STATE_BIASABLE,
    LOCK_STATE_BIASED,
    LOCK_STATE_THIN,
    LOCK_STATE_INFLATING,
    LOCK_STATE_FAT,
} LockState;

/* Goes by the bits alone: a bias of an old epoch is still "biased". */
LockState lock_state_of(MarkWord mark);
const char *lock_state_name(LockState state);

/* 0 if the header has no hash yet. */
static inline int32_t mark_hash(MarkWord header)
{
    return (int32_t)(header >> sync_era.hash_shift & INT32_MAX);
}

static inline MarkWord mark_with_hash(MarkWord header_without_hash, int32_t hash)
{
    return header_without_hash | (MarkWord)hash << sync_era.hash_shift;
}
