#include "sync/bias_class.h"

#include "sync/park.h"
#include "sync/settings.h"

static _Atomic bool enabled;

static void make_biasable(BiasClass *klass)
{
    if (!klass->is_array)
        klass->prototype = MARK_BIASABLE;
}

void bias_class_init(BiasClass *klass, bool is_array)
{
    *klass = (BiasClass){.prototype = MARK_UNLOCKED, .is_array = is_array};
    if (enabled)
        make_biasable(klass);
}

bool bias_classes_are_enabled(void)
{
    return enabled;
}

/* Objects that exist already are left alone, so they never become biasable. */
void bias_classes_enable(void (*for_each_class)(void (*visit)(BiasClass *klass)))
{
    for_each_class(make_biasable);
    enabled = true;
}

/* Revocations that trickle in long after a bulk rebias show that rebiasing works for this class. */
static bool count_has_decayed(const BiasClass *klass, int count)
{
    return count >= sync_settings.bulk_rebias_threshold && count < sync_settings.bulk_revoke_threshold &&
           klass->last_bulk_operation_ns != 0 &&
           (clock_monotonic_ns() - klass->last_bulk_operation_ns) / NANOS_PER_MILLI >=
               sync_settings.bias_decay_time_ms;
}

BiasVerdict bias_class_count_revocation(BiasClass *klass)
{
    int count = klass->revocation_count;
    if (count_has_decayed(klass, count))
        klass->revocation_count = count = 0;

    /* The count sticks just past the last threshold, and exactly one thread sees it hit each. */
    if (count <= sync_settings.bulk_revoke_threshold)
        count = atomic_fetch_add(&klass->revocation_count, 1) + 1;

    if (count == sync_settings.bulk_revoke_threshold)
        return BIAS_BULK_REVOKE;
    return count == sync_settings.bulk_rebias_threshold ? BIAS_BULK_REBIAS : BIAS_REVOKE_ONE;
}
