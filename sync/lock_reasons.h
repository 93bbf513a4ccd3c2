/* Why each step of the synchronizer happened, by kind of event.
 *
 * REASON(constant, sentence). In a sentence, @ stands for the other thread, # for the QMode, and $ for what
 * the acting thread was doing ("hashCode", "wait"). */
#pragma once

#define LOCK_REASONS(REASON)                                                                                 \
    /* enter, reenter */                                                                                     \
    REASON(BIAS_OWNED, "already biased to it: one comparison, no CAS")                                       \
    REASON(BIAS_TAKEN, "first locker: CAS put its address in the mark")                                      \
    REASON(BIAS_EXPIRED, "the bias was of an old epoch: CAS put its address in the mark")                    \
    REASON(BIAS_GRANTED, "it has just been given the bias")                                                  \
    REASON(THIN_LOCKED, "CAS put its lock record in the mark")                                               \
    REASON(THIN_RECURSION, "the mark points into its own stack: this record's header is 0")                  \
    REASON(STACK_PUSHED, "CAS cleared the lock bits; the object is on its lock stack")                       \
    REASON(STACK_RECURSION, "already on top of its lock stack: pushed again")                                \
    REASON(MONITOR_FREE, "the monitor was free: CAS made it the owner")                                      \
    REASON(MONITOR_RECURSION, "it owns the monitor already: one more recursion")                             \
    REASON(MONITOR_SPUN, "the monitor came free while it spun")                                              \
    REASON(MONITOR_DEQUEUED, "it won the monitor and left the queue")                                        \
    /* exit; wait ends with one of the last five */                                                          \
    REASON(BIAS_KEPT, "the bias stays: nothing is written")                                                  \
    REASON(THIN_UNLOCKED, "CAS put the displaced header back")                                               \
    REASON(THIN_RECURSION_ENDED, "this record's header is 0: an older record still holds the lock")          \
    REASON(STACK_POPPED, "popped from its lock stack; CAS set the lock bits back")                           \
    REASON(STACK_RECURSION_ENDED, "popped from its lock stack, where it still is")                           \
    REASON(MONITOR_RECURSION_ENDED, "one recursion fewer: it still owns the monitor")                        \
    REASON(NOBODY_QUEUED, "nobody is queued")                                                                \
    REASON(SUCCESSOR_AWAKE, "wakes nobody: @ is awake and will try the lock")                                \
    REASON(WAKES_ENTRY_LIST, "wakes @ from the EntryList")                                                   \
    REASON(WAKES_AFTER_DRAIN, "cxq moved to the EntryList; wakes @ (QMode=#)")                               \
    REASON(WAKES_CXQ, "wakes @ straight from the cxq (QMode=#)")                                             \
    /* hash */                                                                                               \
    REASON(HASH_IN_MARK, "CAS put a new hash in the mark")                                                   \
    REASON(HASH_IN_MONITOR, "CAS put a new hash in the monitor's displaced header")                          \
    /* refuse */                                                                                             \
    REASON(NOT_OWNER, "$ by a thread that does not own the lock")                                            \
    REASON(ALREADY_INTERRUPTED, "an interrupt was pending: the lock is never released")                      \
    REASON(TOO_MANY_RECURSIONS, "the recursion count is at its limit")                                       \
    /* biasing-enabled */                                                                                    \
    REASON(DELAY_OVER, "the startup delay is over: new objects are biasable")                                \
    /* revoke-request */                                                                                     \
    REASON(OWN_STACK_WALK, "$ needs its own bias gone: it walks its own stack, with no safepoint")           \
    REASON(AT_SAFEPOINT, "$ needs another thread's bias gone: every thread stops at a safepoint")            \
    REASON(AT_HANDSHAKE, "$ needs another thread's bias gone: that thread is stopped by a handshake")        \
    /* revoke, by a CAS */                                                                                   \
    REASON(CAS_ANONYMOUS, "$ needs a plain header, and nobody had the bias: one CAS")                        \
    REASON(CAS_CLASS_REVOKED, "its class is no longer biasable: one CAS")                                    \
    REASON(CAS_OLD_EPOCH, "$ needs a plain header, and the bias was of an old epoch: one CAS")               \
    /* revoke, after a revoke-request or inside a bulk operation */                                          \
    REASON(OWNER_NONE, "nobody had the bias")                                                                \
    REASON(OWNER_DEAD, "the thread that had the bias is dead")                                               \
    REASON(OWNER_IDLE, "@ had the bias but does not hold the lock")                                          \
    REASON(OWNER_HOLDING, "@ holds the lock: its oldest lock record makes it a thin lock")                   \
    /* revoke-skipped */                                                                                     \
    REASON(NO_LONGER_BIASED, "the bias is gone already")                                                     \
    /* rebias, which may also be for BIAS_EXPIRED */                                                         \
    REASON(EPOCH_RENEWED, "a lock record of @ names it: it gets the new epoch")                              \
    REASON(REBIASED_IN_BULK, "nobody holds it: the bulk rebias gives it to the requester")                   \
    /* bulk-rebias, bulk-revoke, bulk-end, bias-reset */                                                     \
    REASON(REBIAS_THRESHOLD, "its class reached the bulk rebias threshold: a new epoch begins")              \
    REASON(REVOKE_THRESHOLD, "its class reached the bulk revoke threshold: no more biasing for it")          \
    REASON(BULK_DONE, "the bulk operation is over")                                                          \
    REASON(FULL_COLLECTION, "a full collection resets a bias that nobody holds")                             \
    /* inflating, inflate */                                                                                 \
    REASON(CONTENDED, "@ holds it")                                                                          \
    REASON(NEEDS_MONITOR, "$ needs a monitor")                                                               \
    REASON(NO_ROOM_FOR_HASH, "the hash cannot go into a header that is displaced to a lock record")          \
    REASON(HEAVY_MONITORS, "UseHeavyMonitors makes every lock fat")                                          \
    REASON(STACK_FULL, "its lock stack is full: a monitor takes over to make room")                          \
    REASON(STACK_OUT_OF_ORDER, "on its lock stack but not on top: only a monitor can count that")            \
    /* deflate */                                                                                            \
    REASON(MONITOR_IDLE, "idle at a safepoint: the header goes back into the object")                        \
    /* spin */                                                                                               \
    REASON(SPINS_FIRST, "@ holds it, but may soon let go")                                                   \
    REASON(SPINS_BEFORE_QUEUE, "@ still holds it: one more spin before it queues")                           \
    REASON(SPINS_AFTER_WAKING, "@ holds it: one more spin before it sleeps again")                           \
    /* enqueue, park, wake */                                                                                \
    REASON(PUSHED_ON_CXQ, "@ holds it: pushed on the front of the cxq")                                      \
    REASON(JOINED_ENTRY_LIST, "@ holds it: joins the back of the entry list")                                \
    REASON(PARKS, "sleeps until an exit wakes it")                                                           \
    REASON(PARKS_ON_TIMER, "sleeps on a timer, in case an exit misses it")                                   \
    REASON(UNPARKED, "woken: it must compete for the lock")                                                  \
    REASON(TIMER_EXPIRED, "its timer ran out: it looks at the lock again")                                   \
    /* wait-end */                                                                                           \
    REASON(NOTIFIED, "it was notified")                                                                      \
    REASON(TIMED_OUT, "its time ran out")                                                                    \
    REASON(INTERRUPTED, "it was interrupted")                                                                \
    REASON(SPURIOUS, "it woke for no reason, as a waiter may")                                               \
    /* notify */                                                                                             \
    REASON(THIN_HAS_NO_WAITERS, "a thin lock can have no waiters")                                           \
    REASON(NO_WAITERS, "nobody is waiting")                                                                  \
    REASON(MOVED_TO_ENTRY_LIST, "moves @ to the EntryList, still asleep")                                    \
    REASON(MOVED_TO_CXQ, "moves @ to the cxq, still asleep")                                                 \
    REASON(NOTIFYEE_UNPARKED, "wakes @ at once (MoveNotifyee=4)")

typedef enum LockReason {
#define REASON(constant, sentence) LOCK_REASON_##constant,
    LOCK_REASONS(REASON)
#undef REASON
} LockReason;
