#include "sync/identity_hash.h"

#include "sync/inflation.h"
#include "sync/report.h"
#include "sync/settings.h"
#include "sync/thin_lock.h"

/* ---- Making a hash ---- */

/* -XX:hashCode. Any other value means xorshift. */
enum { HASH_GLOBAL_RANDOM, HASH_MIXED_ADDRESS, HASH_ALWAYS_ONE, HASH_COUNTER, HASH_ADDRESS };

/* 0 in a header means "no hash yet". */
enum { HASH_INSTEAD_OF_ZERO = 0xBAD };

static uint32_t safepoint_random; /* Written at safepoints. */

/* Park and Miller's minimal standard generator. */
static uint32_t global_random(void)
{
    static _Atomic uint32_t state = 1234567;
    uint32_t old = state, next;
    do {
        next = (uint32_t)((uint64_t)old * 16807 % INT32_MAX);
    } while (!atomic_compare_exchange_weak(&state, &old, next));
    return next;
}

/* Marsaglia's xorshift128. Each thread has its own, so hashing threads share no cache line. */
static uint32_t thread_random(SyncThread *self)
{
    uint32_t *state = self->hash_state;
    if (!(state[0] | state[1] | state[2] | state[3])) {
        state[0] = park_scheduler ? park_scheduler->random_seed() : global_random();
        state[1] = 842502087;
        state[2] = 0x8767;
        state[3] = 273326509;
    }
    uint32_t mixed = state[0] ^ state[0] << 11;
    state[0] = state[1];
    state[1] = state[2];
    state[2] = state[3];
    state[3] ^= state[3] >> 19 ^ mixed ^ mixed >> 8;
    return state[3];
}

static uintptr_t draw(SyncThread *self, uintptr_t address)
{
    static _Atomic uint32_t counter;
    switch (sync_settings.hash_code) {
    case HASH_GLOBAL_RANDOM: return global_random();
    case HASH_MIXED_ADDRESS: return address >> 3 ^ address >> 8 ^ safepoint_random;
    case HASH_ALWAYS_ONE: return 1;
    case HASH_COUNTER: return ++counter;
    case HASH_ADDRESS: return address;
    default: return thread_random(self);
    }
}

static int32_t new_hash(SyncThread *self, const SyncObject *object)
{
    int32_t hash = (int32_t)(draw(self, (uintptr_t)object) & INT32_MAX);
    return hash ? hash : HASH_INSTEAD_OF_ZERO;
}

void identity_hash_at_safepoint(void)
{
    if (sync_settings.hash_code == HASH_MIXED_ADDRESS)
        safepoint_random = global_random();
}

/* ---- Keeping it ---- */

/* 0 if another thread changed the mark first. */
static int32_t hash_in_mark(SyncThread *self, SyncObject *object, MarkWord mark)
{
    if (mark_hash(mark))
        return mark_hash(mark);
    int32_t hash = new_hash(self, object);
    if (!mark_replace(object, mark, mark_with_hash(mark, hash)))
        return 0;
    REPORT(self, object, mark, LOCK_EVENT_HASH, LOCK_REASON_HASH_IN_MARK);
    return hash;
}

static int32_t hash_in_monitor(SyncThread *self, ObjectMonitor *monitor)
{
    MarkWord header = monitor->header;
    if (mark_hash(header))
        return mark_hash(header);
    int32_t hash = new_hash(self, monitor->object);
    /* Between safepoints only a hash changes this header, so a loser finds the winner's. */
    if (!atomic_compare_exchange_strong(&monitor->header, &header, mark_with_hash(header, hash)))
        return mark_hash(header);
    REPORT_MONITOR(self, monitor, LOCK_EVENT_HASH, LOCK_REASON_HASH_IN_MONITOR);
    return hash;
}

int32_t identity_hash_of(SyncThread *self, SyncObject *object)
{
    MarkWord mark = inflation_settled_mark(object);
    int32_t hash = 0;
    if (sync_era.has_lock_stack) {
        /* Locked or not, the header is in the mark until there is a monitor. */
        for (; !hash && !mark_is_fat(mark); mark = mark_load(object))
            hash = hash_in_mark(self, object, mark);
    } else if (mark_is_unlocked(mark)) {
        hash = hash_in_mark(self, object, mark);
    } else if (thin_lock_is_owned(self, mark)) {
        /* Our own record we may read, but not write: an inflater may be copying it at this moment. */
        hash = mark_hash(mark_record(mark)->displaced);
    }
    return hash ? hash : hash_in_monitor(self, inflate_lock(self, object, LOCK_REASON_NO_ROOM_FOR_HASH));
}
