// Reads the records that vm/observe/format_page.c writes, and answers "how did things stand at step N?".
// A field that is a plain number and named like a value (site, code, frames) is an index into `values`.

/**
 * @typedef {object} Header
 * @property {number} era
 * @property {number} hash_shift
 * @property {string} program
 * @property {string} library
 * @property {boolean} biased_locking
 * @property {number} bulk_rebias_threshold
 * @property {number} bulk_revoke_threshold
 */

/** @typedef {{event: string, cause: string, reason: string, before: string, after: string, site: number, code: number}} Action */
/** @typedef {{before: string, after: string, header: string, prototype: string, revocations: number}} Words */
/** @typedef {{owner: number, successor: number, recursions: number, isOwnedByRecord: boolean, cxq: number[], entryList: number[], waitSet: number[]}} Monitor */
/** @typedef {{other: number, otherStack: number, holds: number, took: boolean, released: boolean, changed: number, activity: string}} Effects */
/** @typedef {{method: string, file: string, bci: number, line: number, isProgram: boolean}} Site */
/** @typedef {{source: number, isSynchronized: boolean, instructions: [number, string][]}} Code */
/** @typedef {{address: string, object?: number, class?: string, header?: string | null}} LockRecord */
/** @typedef {{site: number, records: LockRecord[]}} Frame */
/** @typedef {{frames: number[], isCut: boolean, lockStack: number[]}} Stack */

/**
 * @typedef {object} Thread
 * @property {number} id
 * @property {string} name
 * @property {string} address
 * @property {number} firstIndex
 * @property {{index: number, stack: Stack}[]} stacks one for each step that showed its frames
 */

/** @typedef {{id: number, name: string, className: string, steps: Step[]}} Lock */

/**
 * @typedef {object} Step
 * @property {number} index from 0; people count from 1
 * @property {number} timeNs
 * @property {Thread} thread
 * @property {Lock} lock
 * @property {Action} action
 * @property {Words} words
 * @property {Monitor | null} monitor
 * @property {Effects} effects
 * @property {Thread | null} holder afterwards
 * @property {Step | null} previous on the same lock
 */

/** @typedef {{index: number, isError: boolean, text: string}} Output written just before that step */

/**
 * @typedef {object} Trace
 * @property {Header} header
 * @property {string} sourceEncoding the likeliest
 * @property {any[]} values
 * @property {Map<number, Thread>} threads
 * @property {Map<number, Lock>} locks
 * @property {Step[]} steps
 * @property {Output[]} outputs
 * @property {{index: number, text: string}[]} notes
 * @property {number} endNs
 * @property {string} truncation why the trace ends early, or ""
 */

/** @typedef {{index: number, at: number, state: string, lock: Lock | null, holdsAny: boolean}} Phase begins at `at` in its list of steps */

/**
 * The last position whose key is at most `limit`, or -1. The keys must not fall.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} key
 * @param {number} limit
 */
export function lastAtMost(items, key, limit) {
  let low = 0;
  for (let high = items.length; low < high;) {
    const middle = (low + high) >> 1;
    if (key(items[middle]) <= limit) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/**
 * The position of the last item that is not later than the step of that index, or -1.
 * @param {{index: number}[]} items
 * @param {number} index
 */
export function positionAt(items, index) {
  return lastAtMost(items, (item) => item.index, index);
}

/** @param {string} bytes one character for each */
export function toBytes(bytes) {
  const array = new Uint8Array(bytes.length);
  for (let i = 0; i < bytes.length; i++) array[i] = bytes.charCodeAt(i);
  return array;
}

/**
 * @template T
 * @param {Map<number, T>} map
 * @param {number} id
 */
export function known(map, id) {
  const found = map.get(id);
  if (!found) throw new Error(`the trace does not define number ${id}`);
  return found;
}

/**
 * @param {Trace} trace
 * @param {number[]} record
 */
function addStep(trace, [, timeNs, threadId, lockId, action, words, monitor, effectsNumber, stack]) {
  const { values, steps } = trace;
  const index = steps.length;
  const thread = known(trace.threads, threadId);
  const lock = known(trace.locks, lockId);
  const previous = lock.steps.at(-1) ?? null;
  /** @type {Effects} */
  const effects = values[effectsNumber];
  const holder = effects.took ? thread : effects.holds > 0 ? (previous?.holder ?? null) : null;
  const step = {
    index,
    timeNs,
    thread,
    lock,
    action: values[action],
    words: values[words],
    monitor: values[monitor],
    effects,
    holder,
    previous,
  };
  steps.push(step);
  lock.steps.push(step);
  thread.stacks.push({ index, stack: values[stack] });
  if (effects.otherStack)
    known(trace.threads, effects.other).stacks.push({ index, stack: values[effects.otherStack] });
  trace.endNs = timeNs;
}

/**
 * @param {any[][]} records the header first
 * @returns {Trace}
 */
export function readTrace(records) {
  /** @type {Trace} */
  const trace = {
    header: records[0][1],
    sourceEncoding: records[0][2],
    values: [null],
    threads: new Map(),
    locks: new Map(),
    steps: [],
    outputs: [],
    notes: [],
    endNs: 0,
    truncation: "",
  };
  // A character may be split between two writes.
  const decoders = [new TextDecoder(), new TextDecoder()];
  for (const record of records) {
    const [kind, first, second, third] = record;
    const index = trace.steps.length;
    if (kind === "step") addStep(trace, record);
    else if (kind === "value") trace.values.push(first);
    else if (kind === "object")
      trace.locks.set(first, { id: first, name: second, className: third, steps: [] });
    else if (kind === "thread") {
      const thread = trace.threads.get(first) ?? {
        id: first,
        name: "",
        address: third,
        firstIndex: index,
        stacks: [],
      };
      thread.name = second;
      trace.threads.set(first, thread);
    } else if (kind === "output") {
      const text = decoders[first - 1].decode(toBytes(second), { stream: true });
      trace.outputs.push({ index, isError: first === 2, text: text.replaceAll("\r\n", "\n") });
    } else if (kind === "note") {
      trace.notes.push({ index, text: second });
      trace.endNs = first;
    } else if (kind === "truncated") trace.truncation = second;
  }
  return trace;
}

/**
 * What each thread was doing, as far as these steps show. A thread that holds one lock and awaits another
 * counts as awaiting.
 * @param {Trace} trace
 * @param {Step[]} steps
 * @returns {Map<Thread, Phase[]>}
 */
export function phasesOf(trace, steps) {
  /** @type {Map<Thread, {held: Lock[], activity: string, awaited: Lock, phases: Phase[]}>} */
  const histories = new Map();
  steps.forEach((step, at) => {
    const { changed, activity, took, released } = step.effects;
    for (const thread of changed && changed !== step.thread.id
      ? [step.thread, known(trace.threads, changed)]
      : [step.thread]) {
      const history = histories.get(thread) ?? {
        held: [],
        activity: "running",
        awaited: step.lock,
        phases: [],
      };
      histories.set(thread, history);
      if (thread === step.thread && took) history.held.push(step.lock);
      if (thread === step.thread && released)
        history.held = history.held.filter((lock) => lock !== step.lock);
      if (thread.id === changed) Object.assign(history, { activity, awaited: step.lock });

      const isRunning = history.activity === "running";
      const lock = isRunning ? (history.held.at(-1) ?? null) : history.awaited;
      const state = isRunning && lock ? "holding" : history.activity;
      const last = history.phases.at(-1);
      if (last?.state !== state || last.lock !== lock)
        history.phases.push({ index: step.index, at, state, lock, holdsAny: history.held.length > 0 });
    }
  });
  return new Map(
    [...histories].sort(([a], [b]) => a.id - b.id).map(([thread, { phases }]) => [thread, phases]),
  );
}

/**
 * The newest thread to have had that address by this step: a dead thread's address may serve another.
 * @param {Trace} trace
 * @param {bigint} address
 * @param {Step} step
 */
export function threadAtAddress(trace, address, step) {
  const wanted = `0x${address.toString(16).padStart(16, "0")}`;
  return [...trace.threads.values()].findLast(
    (thread) => thread.address === wanted && thread.firstIndex <= step.index,
  );
}
