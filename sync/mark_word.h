/* The mark word: the first 64 bits of every object, and all the lock that most objects ever have.
 *
 *              63        39 38       10 9   8  7  6   3  2  1 0
 *             +------------+-----------------+---+-----+---+----+
 *   unlocked  |     0      | hash (0 = none) | 0 | age | 0 | 01 |
 *             +------------+-----------+-----+---+-----+---+----+
 *   biasable  |           0            |epoch| 0 | age | 1 | 01 |
 *   biased    |    address of a thread |epoch| 0 | age | 1 | 01 |
 *             +------------------------+-----+---+-----+---+----+
 *   thin      |       address of a lock record             | 00 |
 *   fat       |       address of a monitor                 | 10 |
 *   inflating |                      0                     | 00 |
 *             +--------------------------------------------+----+
 *
 * Tag 11 belongs to the collector. An unlocked word is also called a header. A thin or fat lock needs the
 * whole word for a pointer, so it keeps the header elsewhere: that copy is the displaced header.
 *
 * JDK 25 differs (sync/lightweight_lock.h), so a mark's state and hash are read through sync/era.h. */
#pragma once

#include <stdatomic.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

typedef uintptr_t MarkWord;

/* All that sync/ knows of an object. The VM's Object starts with it. */
typedef struct SyncObject {
    _Atomic MarkWord mark;
} SyncObject;

typedef struct SyncThread SyncThread;
typedef struct LockRecord LockRecord;
typedef struct ObjectMonitor ObjectMonitor;

#define MARK_TAG_MASK ((MarkWord)3)
#define MARK_TAG_THIN ((MarkWord)0)
#define MARK_TAG_FAT ((MarkWord)2)
#define MARK_TAG_COLLECTOR ((MarkWord)3)

#define MARK_PATTERN_MASK ((MarkWord)7)
#define MARK_UNLOCKED ((MarkWord)1)
#define MARK_BIASABLE ((MarkWord)5)
#define MARK_INFLATING ((MarkWord)0)

enum { MARK_AGE_SHIFT = 3, MARK_AGE_MAX = 15, MARK_EPOCH_SHIFT = 8, MARK_HASH_BITS = 31 };

#define MARK_AGE_MASK ((MarkWord)MARK_AGE_MAX << MARK_AGE_SHIFT)
#define MARK_EPOCH_MASK ((MarkWord)3 << MARK_EPOCH_SHIFT)
#define MARK_THREAD_MASK (~(MarkWord)0 << 10)

/* Acquire pairs with the release that put a monitor's address in the mark: we see the monitor filled in. */
static inline MarkWord mark_load(const SyncObject *object)
{
    return atomic_load_explicit(&object->mark, memory_order_acquire);
}

/* Release publishes what the new mark points at, and at a safepoint no other thread is looking at all. */
static inline void mark_store(SyncObject *object, MarkWord mark)
{
    atomic_store_explicit(&object->mark, mark, memory_order_release);
}

/* The compare-and-swap (CAS) that every race for a mark is settled by. */
static inline bool mark_replace(SyncObject *object, MarkWord expected, MarkWord mark)
{
    return atomic_compare_exchange_strong(&object->mark, &expected, mark);
}

static inline bool mark_is_unlocked(MarkWord mark)
{
    return (mark & MARK_PATTERN_MASK) == MARK_UNLOCKED;
}

/* Biasable or biased. */
static inline bool mark_has_bias_pattern(MarkWord mark)
{
    return (mark & MARK_PATTERN_MASK) == MARK_BIASABLE;
}

/* Also true of MARK_INFLATING, which is a thin lock on its way to being fat. */
static inline bool mark_is_thin(MarkWord mark)
{
    return (mark & MARK_TAG_MASK) == MARK_TAG_THIN;
}

static inline bool mark_is_fat(MarkWord mark)
{
    return (mark & MARK_TAG_MASK) == MARK_TAG_FAT;
}

static inline unsigned mark_age(MarkWord header)
{
    return (header & MARK_AGE_MASK) >> MARK_AGE_SHIFT;
}

static inline MarkWord mark_with_age(MarkWord header, unsigned age)
{
    return (header & ~MARK_AGE_MASK) | (MarkWord)age << MARK_AGE_SHIFT;
}

static inline unsigned mark_epoch(MarkWord mark)
{
    return (mark & MARK_EPOCH_MASK) >> MARK_EPOCH_SHIFT;
}

/* The epoch has two bits, and wraps. */
static inline MarkWord mark_with_epoch(MarkWord mark, unsigned epoch)
{
    return (mark & ~MARK_EPOCH_MASK) | ((MarkWord)epoch << MARK_EPOCH_SHIFT & MARK_EPOCH_MASK);
}

/* NULL while the object is only biasable. The thread may be dead: compare the address, do not follow it. */
static inline SyncThread *mark_bias_owner(MarkWord mark)
{
    return (SyncThread *)(mark & MARK_THREAD_MASK);
}

static inline MarkWord mark_biased_to(const SyncThread *thread, MarkWord biasable)
{
    return biasable | (MarkWord)thread;
}

static inline LockRecord *mark_record(MarkWord mark)
{
    return (LockRecord *)mark;
}

static inline MarkWord mark_for_record(const LockRecord *record)
{
    return (MarkWord)record;
}

static inline ObjectMonitor *mark_monitor(MarkWord mark)
{
    return (ObjectMonitor *)(mark - MARK_TAG_FAT);
}

static inline MarkWord mark_for_monitor(const ObjectMonitor *monitor)
{
    return (MarkWord)monitor + MARK_TAG_FAT;
}
