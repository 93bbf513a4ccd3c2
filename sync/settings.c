#include "sync/settings.h"

#include "sync/era.h"

#include <stdlib.h>
#include <string.h>

#define DEFAULT_KNOB(field, name, initial) .field = (initial),
#define JDK_8_DEFAULTS                                                                                       \
    {                                                                                                        \
        .era = 8, .use_biased_locking = true, .bias_startup_delay_ms = 4000, .bulk_rebias_threshold = 20,    \
        .bulk_revoke_threshold = 40, .bias_decay_time_ms = 25000, .hash_code = 5,                            \
        .deflation_interval_ms = 60000, .knobs = {SYNC_KNOBS(DEFAULT_KNOB)},                                 \
    }

SyncSettings sync_settings = JDK_8_DEFAULTS;

SyncSettings sync_settings_defaults(int era)
{
    SyncSettings settings = JDK_8_DEFAULTS;
    settings.era = era;
    if (!era_of_release(era)->biases_by_default) {
        settings.use_biased_locking = false;
        settings.bias_startup_delay_ms = 0;
    }
    return settings;
}

/* Returns what follows the first item of `text` that is named `name`, or NULL. */
static const char *find_knob(const char *text, const char *name)
{
    for (const char *item = text; *item; item += *item == ':') {
        size_t length = strcspn(item, "=:");
        if (length == strlen(name) && strncmp(item, name, length) == 0)
            return item + length;
        item += strcspn(item, ":");
    }
    return NULL;
}

static void parse_knob(int *knob, const char *name, const char *text, FILE *report)
{
    const char *rest = find_knob(text, name);
    if (!rest)
        return;
    int value = *rest == '=' ? (int)strtol(rest + 1, NULL, 0) : 1;
    if (report)
        fprintf(report, "  SyncKnob: %s %d(%d)\n", name, value, *knob);
    *knob = value;
}

void sync_knobs_parse(SyncKnobs *knobs, const char *text, FILE *report)
{
    /* ReportSettings is the first knob, so it is known in time for all the others. */
#define KNOB(field, name, initial)                                                                           \
    parse_knob(&knobs->field, name, text, knobs->report_settings ? report : NULL);
    SYNC_KNOBS(KNOB)
#undef KNOB
}
