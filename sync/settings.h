/* The -XX flags and SyncKnobs that steer the synchronizer, with JDK 8's names and defaults. */
#pragma once

#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>

/* KNOB(field, name in -XX:SyncKnobs, default). Each is explained where it is used. */
#define SYNC_KNOBS(KNOB)                                                                                     \
    KNOB(report_settings, "ReportSettings", 0)                                                               \
    KNOB(fixed_spin, "FixedSpin", 0)                                                                         \
    KNOB(spin_limit, "SpinLimit", 5000)                                                                      \
    KNOB(spin_base, "SpinBase", 0)                                                                           \
    KNOB(spin_back_off, "SpinBackOff", 0)                                                                    \
    KNOB(cas_penalty, "CASPenalty", -1)                                                                      \
    KNOB(owner_change_penalty, "OXPenalty", -1)                                                              \
    KNOB(spin_sets_successor, "SpinSetSucc", 1)                                                              \
    KNOB(successor_enabled, "SuccEnabled", 1)                                                                \
    KNOB(successor_restricts_spin, "SuccRestrict", 0)                                                        \
    KNOB(penalty, "Penalty", 200)                                                                            \
    KNOB(bonus, "Bonus", 100)                                                                                \
    KNOB(pre_spin_bonus, "BonusB", 100)                                                                      \
    KNOB(poverty, "Poverty", 1000)                                                                           \
    KNOB(spin_after_futile, "SpinAfterFutile", 1)                                                            \
    KNOB(use_pause, "UsePause", 1)                                                                           \
    KNOB(spin_early, "SpinEarly", 1)                                                                         \
    KNOB(owner_state, "OState", 3)                                                                           \
    KNOB(max_spinners, "MaxSpinners", -1)                                                                    \
    KNOB(pre_spin, "PreSpin", 10)                                                                            \
    KNOB(exit_policy, "ExitPolicy", 0)                                                                       \
    KNOB(queue_mode, "QMode", 0)                                                                             \
    KNOB(reset_event, "ResetEvent", 0)                                                                       \
    KNOB(move_notifyee, "MoveNotifyee", 2)

typedef struct SyncKnobs {
#define KNOB(field, name, initial) int field;
    SYNC_KNOBS(KNOB)
#undef KNOB
} SyncKnobs;

/* The bits of -XX:SyncFlags. */
enum {
    SYNC_FLAG_TIMED_PARKS = 1,
    SYNC_FLAG_TAKE_VACANT_RESPONSIBLE = 2,
    SYNC_FLAG_KEEP_RESPONSIBLE = 4,
    SYNC_FLAG_FENCE_AFTER_ENTER = 8,
    SYNC_FLAG_NO_RESPONSIBLE = 16,
    SYNC_FLAG_FENCE_AFTER_WAIT = 32,
};

typedef struct SyncSettings {
    int64_t era;                   /* LockingEra: 8, 17 or 25 */
    bool use_biased_locking;       /* UseBiasedLocking */
    int64_t bias_startup_delay_ms; /* BiasedLockingStartupDelay */
    int64_t bulk_rebias_threshold; /* BiasedLockingBulkRebiasThreshold */
    int64_t bulk_revoke_threshold; /* BiasedLockingBulkRevokeThreshold */
    int64_t bias_decay_time_ms;    /* BiasedLockingDecayTime */
    bool use_heavy_monitors;       /* UseHeavyMonitors */
    int64_t hash_code;             /* hashCode */
    int64_t monitor_bound;         /* MonitorBound */
    int64_t deflation_interval_ms; /* GuaranteedAsyncDeflationInterval: eras 17 and 25; 0 is never */
    int64_t sync_flags;            /* SyncFlags */
    SyncKnobs knobs;               /* SyncKnobs */
} SyncSettings;

/* Starts with the defaults of era 8. Written before sync_initialize(), and only read after it. */
extern SyncSettings sync_settings;

/* `era` is one that era_of_release() knows. */
SyncSettings sync_settings_defaults(int era);

/* Reads text such as "QMode=1:PreSpin=0x20". A bare name means 1, the first mention wins, and unknown names
 * are ignored, all as in JDK 8. With ReportSettings, each knob given is printed to `report`. */
void sync_knobs_parse(SyncKnobs *knobs, const char *text, FILE *report);
