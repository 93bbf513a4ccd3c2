// The words for a step: what happened, why this time, and the rule behind it.
import { byId, element, fill, stateTag } from "./dom.js";

/** @import { Step, Trace } from "./trace.js" */

/** @type {Record<string, string>} What stands between the thread's name and the lock's. */
const VERBS = {
  enter: "enters",
  exit: "exits",
  hash: "takes the identity hash of",
  refuse: "is refused at",
  "revoke-request": "asks to revoke the bias of",
  revoke: "revokes the bias of",
  "revoke-skipped": "finds nothing to revoke on",
  rebias: "rebiases",
  "bulk-rebias": "begins a bulk rebias at",
  "bulk-revoke": "begins a bulk revocation at",
  "bulk-end": "ends the bulk operation at",
  "bias-reset": "collects garbage, and so resets the bias of",
  inflating: "begins to inflate",
  inflate: "inflates",
  deflate: "deflates",
  spin: "spins on",
  enqueue: "joins the queue for",
  park: "parks on",
  wake: "wakes up at",
  wait: "waits on",
  "wait-end": "ends its wait on",
  reenter: "takes back",
  notify: "notifies on",
};

/** @type {Record<string, string>} By cause, or failing that by event. */
const RULES = {
  BIAS_OWNED:
    "The mark already names this thread, so entering costs one comparison and writes nothing to the object.",
  BIAS_TAKEN:
    "An object is born biasable or never is. Its first locker writes its own address into the mark, where it stays after the exit.",
  BIAS_EXPIRED:
    "A bulk rebias gave the class a new epoch. A bias from an older one is void, and anyone may take it with one CAS.",
  BIAS_KEPT:
    "Leaving a biased lock only frees the lock record. The mark goes on naming the thread, though it holds nothing.",
  THIN_LOCKED:
    "The object's header moves into a lock record in the thread's frame, and the mark points at that record. Whose stack it lies in tells the owner.",
  THIN_RECURSION:
    "A thin lock has no counter. Each further entry takes one more lock record, with 0 in place of a header.",
  THIN_RECURSION_ENDED:
    "Only the oldest record has the real header, so freeing this one leaves the object as it is.",
  THIN_UNLOCKED:
    "Nobody inflated the lock meanwhile, so one CAS returns the header from the lock record to the object.",
  STACK_PUSHED:
    "The header stays in the object, with its tag changed to 00. Only the thread's own lock stack tells who holds it.",
  STACK_RECURSION: "A further entry pushes the object again. The mark does not change.",
  MONITOR_RECURSION: "A monitor counts the entries beyond the first in its recursions field.",
  MONITOR_SPUN:
    "Spinning paid off: the thread got the lock without going to sleep, ahead of any that are queued.",
  MONITOR_DEQUEUED: "A thread stays on its queue until it has won the lock, and then takes itself off.",
  MONITOR_FREE:
    "A fat lock stays fat when it is idle, until it is deflated. Entering is a CAS on the monitor's owner field.",
  NOBODY_QUEUED: "The owner field is cleared. The monitor stays with the object until it is deflated.",
  SUCCESSOR_AWAKE:
    "One thread on its way to the lock is enough. Waking another would only make it lose and sleep again.",
  WAKES_AFTER_DRAIN:
    "With the EntryList empty, the whole cxq becomes the EntryList. The cxq is a stack, so by default the last to arrive is woken first.",
  OWNER_HOLDING:
    "The owner keeps the lock. Its lock records are rewritten as if it had taken a thin lock from the start.",
  PARKS_ON_TIMER:
    "One queued thread is made responsible: it sleeps only for a while, in case an exit fails to wake anybody.",
  TIMER_EXPIRED: "The responsible thread looks after 1, 8, 64 and 512 ms, and from then on once a second.",
  JOINED_ENTRY_LIST: "There is one list, and threads are woken in the order in which they came.",
  THIN_HAS_NO_WAITERS:
    "Waiting needs a monitor, so a lock without one has nobody to notify, and is not inflated.",
  EPOCH_RENEWED:
    "A bulk rebias spares every object that a lock record names. It does not ask whose record that is, so the requester's counts too.",
  NO_LONGER_BIASED:
    "A bulk revocation first takes each object that a lock record names, and then the one that set it off, which it has thus done already.",
  NO_WAITERS: "A notify is not remembered: a thread that begins to wait later will not see this one.",
  exit: "An exit wakes at most one thread and hands it nothing: the woken thread must still compete for the lock.",
  hash: "The hash is made on first use and kept in the header. It needs the bits that a bias would use.",
  refuse: "The operation changes nothing, and the caller gets an exception.",
  "revoke-request":
    "A biased mark does not say whether the lock is held. Only the lock records on its owner's stack can tell.",
  revoke: "Revocation gives the object an ordinary header. Outside a bulk rebias, it is never biased again.",
  rebias: "Each class has an epoch. A bias counts only while the epoch in the mark equals that of the class.",
  "bulk-rebias":
    "Many revocations in one class suggest that its objects are handed from thread to thread. A new epoch voids all idle biases at once.",
  "bulk-revoke":
    "Biasing does not pay for this class. Its prototype header becomes unlocked, so new objects are no longer biasable.",
  "bias-reset":
    "A full collection does not keep idle biases: the mark becomes the class's prototype header again.",
  inflating:
    "For a moment the mark is 0. The owner cannot unlock meanwhile, so its lock record stays put while the header is copied out of it.",
  inflate:
    "The mark now points at a monitor, which keeps the header and has room for an owner, a count and queues.",
  deflate:
    "Inflation is not for ever. In era 8 each safepoint deflates idle monitors: a collection, or any revocation, such as a thread's end often needs.",
  spin: "Parking is costly, so the thread first polls the monitor for a while. All spinning is on a monitor, never on a thin lock.",
  enqueue:
    "The cxq is a stack that any thread can push on with a CAS. Only the owner moves threads from it to the EntryList.",
  park: "The thread sleeps in the kernel. Thread.getState() calls this BLOCKED.",
  wake: "Being woken is no promise: a newcomer or a spinner may take the lock first.",
  wait: "wait() gives up every entry on this lock, and only on this one. The thread joins the back of the wait set.",
  "wait-end": "wait() cannot return yet: the thread must first get the lock back.",
  reenter: "The thread has all its earlier entries back, and wait() can return.",
  notify: "notify() releases nothing. The waiter can go on only after the notifier has left the lock.",
};

/**
 * @param {Trace} trace
 * @param {Step} step
 */
export function showStory(trace, step) {
  const { event, cause, reason, before, after } = step.action;
  const headline = element(
    "p",
    "",
    element("b", "", step.thread.name),
    ` ${VERBS[event] ?? event} `,
    element("b", "", step.lock.name),
    " ",
  );
  if (before !== after) headline.append(stateTag(before), " → ");
  headline.append(stateTag(after));
  headline.id = "headline";
  const why = element("p", "", element("span", "muted", "Why: "), reason);
  why.id = "reason";
  // A wait's cause tells whom it woke, but the rule to learn is the wait's.
  const rule = (event === "wait" || event === "reenter" ? undefined : RULES[cause]) ?? RULES[event] ?? "";
  const notes = trace.notes
    .filter((note) => note.index === step.index)
    .map((note) => ` Just before: ${note.text}.`);
  fill(byId("story"), [headline, why, element("p", "muted", rule, ...notes)]);
}
