/* Lock events: every step of the synchronizer is told to one hook.
 *
 * While a hook is set, the fast paths decline and threads take turns in sync/: a thread keeps the turn until
 * it leaves, spins or parks. So the hook is never called by two threads at once, events come in the order in
 * which they took effect, each mark_after is the state that the object's next event starts from, and the hook
 * may read the event's monitor (sync/inspect.h), its class and any thread's lock stack as the step left them.
 *
 * The hook runs on the acting thread. It must not lock or hash an object, allocate one, or wait for a
 * safepoint. It takes marks from the event, not from the object, which a collector may be moving. */
#pragma once

#include "sync/bias_class.h"
#include "sync/era.h"
#include "sync/lock_reasons.h"
#include "sync/sync_thread.h"

/* KIND(constant, name). Who holds a lock changes only at ENTER (one entry more), EXIT (one fewer), WAIT (all
 * given up) and REENTER (all taken back). */
#define LOCK_EVENT_KINDS(KIND)                                                                               \
    KIND(ENTER, "enter")                                                                                     \
    KIND(EXIT, "exit")                                                                                       \
    KIND(HASH, "hash")                       /* A hash was made; reading it again is no event. */            \
    KIND(REFUSE, "refuse")                   /* The operation fails, and its caller will throw. */           \
    KIND(BIASING_ENABLED, "biasing-enabled") /* The only kind without an object. */                          \
    KIND(REVOKE_REQUEST, "revoke-request")   /* Opens a single revocation that needs a stack walk. */        \
    KIND(REVOKE, "revoke")                                                                                   \
    KIND(REVOKE_SKIPPED, "revoke-skipped")                                                                   \
    KIND(REBIAS, "rebias")                                                                                   \
    KIND(BULK_REBIAS, "bulk-rebias")                                                                         \
    KIND(BULK_REVOKE, "bulk-revoke")                                                                         \
    KIND(BULK_END, "bulk-end")                                                                               \
    KIND(BIAS_RESET, "bias-reset")                                                                           \
    KIND(INFLATING, "inflating") /* Thin to inflating. Its INFLATE is the very next event. */                \
    KIND(INFLATE, "inflate")                                                                                 \
    KIND(DEFLATE, "deflate")                                                                                 \
    KIND(SPIN, "spin")                                                                                       \
    KIND(ENQUEUE, "enqueue")                                                                                 \
    KIND(PARK, "park")                                                                                       \
    KIND(WAKE, "wake")                                                                                       \
    KIND(WAIT, "wait")                                                                                       \
    KIND(WAIT_END, "wait-end")                                                                               \
    KIND(REENTER, "reenter")                                                                                 \
    KIND(NOTIFY, "notify") /* One for each waiter moved, or one if there was none. */

typedef enum LockEventKind {
#define KIND(constant, name) LOCK_EVENT_##constant,
    LOCK_EVENT_KINDS(KIND)
#undef KIND
} LockEventKind;

/* Why an entry that took a thin lock did not take a bias. */
typedef enum NotBiased {
    NOT_BIASED_NO_REMARK,
    NOT_BIASED_FLAG,
    NOT_BIASED_ARRAY,
    NOT_BIASED_DELAY,
    NOT_BIASED_BULK_REVOKED,
    NOT_BIASED_HASH,
    NOT_BIASED_REVOKED,          /* By this very entry. */
    NOT_BIASED_EARLY_OR_REVOKED, /* The mark does not tell which; a consumer with a history may know. */
} NotBiased;

typedef struct LockEvent {
    LockEventKind kind;
    LockReason reason;
    NotBiased not_biased;
    LockOperation operation;
    SyncThread *thread;
    SyncThread *other; /* The live thread that the reason speaks of, or NULL. */
    SyncObject *object;
    const BiasClass *klass; /* The object's. */
    MarkWord mark_before;
    MarkWord mark_after;
    MarkWord header;              /* The object's header afterwards, wherever it now lies. */
    const LockRecord *record;     /* The record entered, exited or made the lock's holder; or NULL. */
    const ObjectMonitor *monitor; /* If either mark is fat. */
} LockEvent;

typedef void (*LockEventHook)(const LockEvent *event);

const char *lock_event_kind_name(LockEventKind kind);
const char *lock_operation_name(LockOperation operation);
const char *lock_reason_name(LockReason reason);

/* Writes the event's reason as a plain sentence, cut to fit, with `other_name` for the other thread (NULL:
 * "another thread"). Returns its length. */
size_t lock_event_describe(const LockEvent *event, const char *other_name, char *buffer, size_t size);
