#include "sync/lock_event.h"

#include "sync/settings.h"

#include <string.h>

const char *lock_event_kind_name(LockEventKind kind)
{
#define KIND(constant, name) name,
    static const char *const names[] = {LOCK_EVENT_KINDS(KIND)};
#undef KIND
    return names[kind];
}

const char *lock_reason_name(LockReason reason)
{
#define REASON(constant, sentence) #constant,
    static const char *const names[] = {LOCK_REASONS(REASON)};
#undef REASON
    return names[reason];
}

const char *lock_operation_name(LockOperation operation)
{
    static const char *const names[] = {
        [LOCK_OPERATION_ENTER] = "monitorenter",
        [LOCK_OPERATION_SLOW_ENTER] = "monitorenter",
        [LOCK_OPERATION_EXIT] = "monitorexit",
        [LOCK_OPERATION_JNI_ENTER] = "JNI MonitorEnter",
        [LOCK_OPERATION_JNI_EXIT] = "JNI MonitorExit",
        [LOCK_OPERATION_WAIT] = "wait",
        [LOCK_OPERATION_NOTIFY] = "notify",
        [LOCK_OPERATION_NOTIFY_ALL] = "notifyAll",
        [LOCK_OPERATION_HASH] = "hashCode",
        [LOCK_OPERATION_HOLDS_LOCK] = "holdsLock",
        [LOCK_OPERATION_HOUSEKEEPING] = "housekeeping",
    };
    return names[operation];
}

#define REASON(constant, sentence) sentence,
static const char *const reason_sentences[] = {LOCK_REASONS(REASON)};
#undef REASON

/* Here % stands for the startup delay. */
static const char *const not_biased_sentences[] = {
    [NOT_BIASED_NO_REMARK] = "",
    [NOT_BIASED_FLAG] = " (not biased: UseBiasedLocking is off)",
    [NOT_BIASED_ARRAY] = " (not biased: arrays never are)",
    [NOT_BIASED_DELAY] = " (not biased: made in the first % ms)",
    [NOT_BIASED_BULK_REVOKED] = " (not biased: its class was bulk revoked)",
    [NOT_BIASED_HASH] = " (not biased: it has an identity hash)",
    [NOT_BIASED_REVOKED] = " (not biased: the bias has just been revoked)",
    [NOT_BIASED_EARLY_OR_REVOKED] = " (not biased: made before biasing began, or revoked since)",
};

typedef struct Sentence {
    char *text;
    size_t length;
    size_t capacity; /* Not counting the terminator. */
} Sentence;

static void append(Sentence *sentence, const char *text, size_t length)
{
    size_t room = sentence->capacity - sentence->length;
    if (length > room)
        length = room;
    memcpy(sentence->text + sentence->length, text, length);
    sentence->length += length;
}

static void append_word(Sentence *sentence, const char *word)
{
    append(sentence, word, strlen(word));
}

/* Not snprintf: this runs for most events of a trace. */
static void append_number(Sentence *sentence, int64_t number)
{
    char digits[sizeof "-9223372036854775808"];
    char *end = digits + sizeof digits, *first = end;
    uint64_t rest = number < 0 ? -(uint64_t)number : (uint64_t)number;
    do {
        *--first = (char)('0' + rest % 10);
        rest /= 10;
    } while (rest);
    if (number < 0)
        *--first = '-';
    append(sentence, first, (size_t)(end - first));
}

static void expand(Sentence *sentence, const char *pattern, const LockEvent *event, const char *other_name)
{
    for (;;) {
        size_t plain = strcspn(pattern, "@$#%");
        append(sentence, pattern, plain);
        switch (pattern[plain]) {
        case '@': append_word(sentence, other_name ? other_name : "another thread"); break;
        case '$': append_word(sentence, lock_operation_name(event->operation)); break;
        case '#': append_number(sentence, sync_settings.knobs.queue_mode); break;
        case '%': append_number(sentence, sync_settings.bias_startup_delay_ms); break;
        default: return;
        }
        pattern += plain + 1;
    }
}

size_t lock_event_describe(const LockEvent *event, const char *other_name, char *buffer, size_t size)
{
    if (size == 0)
        return 0;
    Sentence sentence = {.text = buffer, .capacity = size - 1};
    expand(&sentence, reason_sentences[event->reason], event, other_name);
    expand(&sentence, not_biased_sentences[event->not_biased], event, other_name);
    buffer[sentence.length] = '\0';
    return sentence.length;
}
