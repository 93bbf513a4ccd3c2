#include "sync/era.h"

static const LockingEra eras[] = {
    {
        .release = 8,
        .hash_shift = 8,
        .has_biased_locking = true,
        .biases_by_default = true,
        .slow_entry_may_rebias = true,
        .deflates_at_every_safepoint = true,
    },
    {
        .release = 17,
        .hash_shift = 8,
        .has_biased_locking = true,
        .revokes_by_handshake = true,
        .hashes_class_objects = true,
        .notify_all_repeats_notify = true,
    },
    {
        .release = 25,
        .hash_shift = 11,
        .hashes_class_objects = true,
        .has_lock_stack = true,
        .has_one_entry_list = true,
    },
};

LockingEra sync_era;

const LockingEra *era_of_release(int release)
{
    for (size_t i = 0; i < sizeof eras / sizeof *eras; i++) {
        if (eras[i].release == release)
            return &eras[i];
    }
    return NULL;
}

LockState lock_state_of(MarkWord mark)
{
    if (mark_has_bias_pattern(mark))
        return mark_bias_owner(mark) ? LOCK_STATE_BIASED : LOCK_STATE_BIASABLE;
    if (mark_is_fat(mark))
        return LOCK_STATE_FAT;
    /* With a lock stack, 0 is an ordinary locked header without hash or age. */
    if (mark == MARK_INFLATING && !sync_era.has_lock_stack)
        return LOCK_STATE_INFLATING;
    return mark_is_thin(mark) ? LOCK_STATE_THIN : LOCK_STATE_UNLOCKED;
}

const char *lock_state_name(LockState state)
{
    static const char *const names[] = {
        [LOCK_STATE_UNLOCKED] = "unlocked",   [LOCK_STATE_BIASABLE] = "biasable",
        [LOCK_STATE_BIASED] = "biased",       [LOCK_STATE_THIN] = "thin",
        [LOCK_STATE_INFLATING] = "inflating", [LOCK_STATE_FAT] = "fat",
    };
    return names[state];
}
