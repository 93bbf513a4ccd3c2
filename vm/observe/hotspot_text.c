#include "vm/observe/hotspot_text.h"

#include "runtime/class.h"
#include "vm/flags.h"
#include "vm/observe/escape.h"
#include "vm/observe/trace_file.h"

#include <inttypes.h>
#include <unistd.h>

typedef enum Counter {
    COUNTER_BIASED,
    COUNTER_ANONYMOUS,
    COUNTER_REBIASED,
    COUNTER_REVOKED,
    COUNTER_FAST,
    COUNTER_SLOW,
    COUNTER_COUNT
} Counter;

static int64_t counters[COUNTER_COUNT];
static bool is_in_bulk_operation;

bool hotspot_text_is_wanted(void)
{
    return flags.trace_biased_locking || flags.trace_monitor_inflation ||
           flags.print_biased_locking_statistics;
}

static void append_type(Buffer *out, const LockEvent *event)
{
    escape_for_terminal(out, class_external_name((Class *)event->klass));
}

static void append_object(Buffer *out, const char *opening, const LockEvent *event, MarkWord mark)
{
    buffer_printf(out, "%s object " WORD_FORMAT " , mark " WORD_FORMAT " , type ", opening,
                  (uintptr_t)event->object, mark);
    append_type(out, event);
}

static void append_single_revocation(Buffer *out, const LockEvent *event)
{
    const char *whose;
    switch (event->reason) {
    case LOCK_REASON_OWNER_NONE: whose = "anonymously-biased object"; break;
    case LOCK_REASON_OWNER_DEAD: whose = "object biased toward dead thread"; break;
    case LOCK_REASON_OWNER_HOLDING: whose = "currently-locked object"; break;
    case LOCK_REASON_OWNER_IDLE: whose = "currently-unlocked object"; break;
    default: return; /* One done by a CAS prints nothing. */
    }
    append_object(out, "Revoking bias of", event, event->mark_before);
    buffer_printf(out,
                  " , prototype header " WORD_FORMAT " , allow rebias 0 , requesting thread " WORD_FORMAT
                  "\n  Revoked bias of %s\n",
                  bias_class_prototype(event->klass), (uintptr_t)event->thread, whose);
}

static void append_bulk_operation(Buffer *out, const LockEvent *event)
{
    bool is_rebias = event->kind == LOCK_EVENT_BULK_REBIAS;
    buffer_printf(out, "* Beginning bulk revocation (kind == %s)", is_rebias ? "rebias" : "revoke");
    append_object(out, " because of", event, event->mark_before);
    if (!is_rebias) {
        buffer_append_text(out, "\n* Disabling biased locking for type ");
        append_type(out, event);
    }
    buffer_append_char(out, '\n');
}

static void append_bias_text(Buffer *out, const LockEvent *event)
{
    switch (event->kind) {
    case LOCK_EVENT_BIASING_ENABLED: buffer_append_text(out, "Biased locking enabled\n"); break;
    case LOCK_EVENT_REVOKE_REQUEST:
        buffer_printf(out, "Revoking bias %s:\n",
                      event->reason == LOCK_REASON_OWN_STACK_WALK ? "by walking my own stack"
                                                                  : "with potentially per-thread safepoint");
        break;
    case LOCK_EVENT_REVOKE:
        if (!is_in_bulk_operation)
            append_single_revocation(out, event);
        break;
    case LOCK_EVENT_REVOKE_SKIPPED:
        buffer_append_text(out, "  (Skipping revocation of object of type ");
        append_type(out, event);
        buffer_append_text(out, " because it's no longer biased)\n");
        break;
    case LOCK_EVENT_BULK_REBIAS:
    case LOCK_EVENT_BULK_REVOKE:
        is_in_bulk_operation = true;
        append_bulk_operation(out, event);
        break;
    case LOCK_EVENT_BULK_END:
        is_in_bulk_operation = false;
        buffer_append_text(out, "* Ending bulk revocation\n");
        break;
    case LOCK_EVENT_REBIAS:
        if (event->reason == LOCK_REASON_REBIASED_IN_BULK)
            buffer_printf(out, "  Rebiased object toward thread " WORD_FORMAT "\n", (uintptr_t)event->thread);
        break;
    default: break;
    }
}

static void append_inflation_text(Buffer *out, const LockEvent *event)
{
    bool inflates = event->kind == LOCK_EVENT_INFLATE;
    if ((!inflates && event->kind != LOCK_EVENT_DEFLATE) || event->klass->is_array)
        return;
    append_object(out, inflates ? "Inflating" : "Deflating", event,
                  inflates ? event->mark_after : event->mark_before);
    buffer_append_char(out, '\n');
}

/* HotSpot counts in its interpreter's inline code, so what the runtime does is one slow entry, whatever it
 * is. */
static void count(const LockEvent *event)
{
    if (event->operation == LOCK_OPERATION_SLOW_ENTER && event->kind == LOCK_EVENT_ENTER)
        counters[COUNTER_SLOW]++;
    if (event->operation != LOCK_OPERATION_ENTER)
        return;
    switch (event->reason) {
    case LOCK_REASON_BIAS_OWNED: counters[COUNTER_BIASED]++; break;
    case LOCK_REASON_BIAS_TAKEN: counters[COUNTER_ANONYMOUS]++; break;
    case LOCK_REASON_BIAS_EXPIRED: counters[COUNTER_REBIASED]++; break;
    case LOCK_REASON_CAS_CLASS_REVOKED: counters[COUNTER_REVOKED]++; break;
    case LOCK_REASON_THIN_LOCKED:
    case LOCK_REASON_THIN_RECURSION: counters[COUNTER_FAST]++; break;
    default: break;
    }
}

void hotspot_text_event(const LockEvent *event)
{
    Buffer text = {0};
    if (flags.trace_biased_locking)
        append_bias_text(&text, event);
    if (flags.trace_monitor_inflation)
        append_inflation_text(&text, event);
    write_unbuffered(STDOUT_FILENO, &text);
    buffer_free(&text);
    count(event);
}

void hotspot_text_finish(void)
{
    static const char *const names[] = {"biased",  "anonymously biased", "rebiased",
                                        "revoked", "fast path",          "slow path"};
    if (!flags.print_biased_locking_statistics)
        return;
    /* Only compiled code adds to HotSpot's total. With no slow entry counted, it shows the total less the
     * rest. */
    if (counters[COUNTER_SLOW] == 0)
        for (Counter counter = 0; counter < COUNTER_SLOW; counter++)
            counters[COUNTER_SLOW] -= counters[counter];
    Buffer text = {0};
    buffer_append_text(&text, "# total entries: 0\n");
    for (Counter counter = 0; counter < COUNTER_COUNT; counter++)
        buffer_printf(&text, "# %s lock entries: %" PRId64 "\n", names[counter], counters[counter]);
    write_unbuffered(STDOUT_FILENO, &text);
    buffer_free(&text);
}
