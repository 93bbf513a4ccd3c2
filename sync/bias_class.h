/* What biased locking keeps for each class. The VM's Class embeds one. */
#pragma once

#include "sync/mark_word.h"

typedef struct BiasClass {
    /* The mark of every new instance and clone: MARK_UNLOCKED, or MARK_BIASABLE with the class's current
     * epoch. Changes only at safepoints. */
    _Atomic MarkWord prototype;
    _Atomic int revocation_count;
    int64_t last_bulk_operation_ns; /* Written at safepoints. */
    bool is_array;
} BiasClass;

/* No safepoint may fall between this and the moment that SyncHost.for_each_class can find the class. */
void bias_class_init(BiasClass *klass, bool is_array);

/* Whether the startup delay is over. */
bool bias_classes_are_enabled(void);
/* Ends the delay. Call at a safepoint, with a function that visits every loaded class. */
void bias_classes_enable(void (*for_each_class)(void (*visit)(BiasClass *klass)));

typedef enum BiasVerdict { BIAS_REVOKE_ONE, BIAS_BULK_REBIAS, BIAS_BULK_REVOKE } BiasVerdict;

/* Counts one revocation against the class, and says whether that was one too many. */
BiasVerdict bias_class_count_revocation(BiasClass *klass);

/* Relaxed: the safepoint that changed it last has ordered that change before us. */
static inline MarkWord bias_class_prototype(const BiasClass *klass)
{
    return atomic_load_explicit(&klass->prototype, memory_order_relaxed);
}
