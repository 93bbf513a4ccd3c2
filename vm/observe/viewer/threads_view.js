// Each thread's frames and lock records, as its latest step left them.
import { byId, clipped, element, fill, remPixels, shortHex, stateTag, withCommas } from "./dom.js";
import { positionAt } from "./trace.js";

/** @import { Frame, LockRecord, Phase, Site, Stack, Step, Thread, Trace } from "./trace.js" */

/** The least room for a card and the gap after it. */
const CARD_REM = 14.4;
/** Frames without lock records that a card shows, counted from the newest. */
const MAX_PLAIN_FRAMES = 3;

let showsEverything = false;

/** @param {LockRecord} record */
function headerText({ header }) {
  if (!header) return "not set";
  const word = BigInt(header);
  return word === 0n ? "0: a re-entry" : word === 3n ? "3: in the monitor" : `${shortHex(word)}, displaced`;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {LockRecord} record
 */
function recordBox(trace, step, record) {
  const title = clipped("muted", `record ${shortHex(record.address)}`);
  if (record.object === undefined) return element("div", "record free", title, clipped("", "free"));
  const box = element("div", record.object === step.lock.id ? "record ours" : "record", title);
  if (trace.header.era !== 25)
    box.append(element("span", "muted", "header"), clipped("", headerText(record)));
  box.append(
    element("span", "muted", "object"),
    clipped("", trace.locks.get(record.object)?.name ?? `a ${record.class}`),
  );
  box.dataset.address = record.address;
  return box;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Frame} frame
 */
function frameBox(trace, step, frame) {
  /** @type {Site | null} */
  const site = trace.values[frame.site];
  const method = clipped("method", site?.method.split(".").slice(-2).join(".") ?? "(the VM itself)");
  const place = site && site.line >= 0 ? `${site.file}:${site.line}, bci ${site.bci}` : `bci ${site?.bci}`;
  const hasPlace = site !== null && site.bci >= 0 && (site.isProgram || frame.records.length > 0);
  const records = frame.records.map((record) => recordBox(trace, step, record));
  return element(
    "div",
    site?.isProgram ? "frame" : "frame library",
    method,
    hasPlace && clipped("muted", place),
    ...records,
  );
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Stack} stack
 */
function frameBoxes(trace, step, stack) {
  const boxes = [];
  let skipped = 0;
  const endSkip = () => {
    if (skipped) boxes.push(element("p", "muted", `… ${skipped} more frame${skipped > 1 ? "s" : ""}`));
    skipped = 0;
  };
  /** @type {Frame[]} */
  const frames = stack.frames.map((number) => trace.values[number]);
  // Object.wait is up to three frames deep, and one says it all.
  while (!showsEverything && trace.values[frames[1]?.site]?.method === "java.lang.Object.wait")
    frames.shift();
  frames.forEach((frame, depth) => {
    if (showsEverything || depth < MAX_PLAIN_FRAMES || frame.records.length > 0) {
      endSkip();
      boxes.push(frameBox(trace, step, frame));
    } else skipped++;
  });
  endSkip();
  if (stack.isCut) boxes.push(element("p", "muted", "… older frames were not recorded"));
  return boxes;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Stack} stack
 */
function lockStackBox(trace, step, { lockStack }) {
  const entries = lockStack.map((id) =>
    element(
      "div",
      id === step.lock.id ? "record entry ours" : "record entry",
      clipped("", trace.locks.get(id)?.name ?? "a lock not traced"),
    ),
  );
  return element(
    "div",
    "frame lock-stack",
    clipped("method", entries.length ? "lock stack, top first" : "lock stack: empty"),
    ...entries.reverse(),
  );
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Thread} thread
 * @param {Phase[]} phases
 */
function threadCard(trace, step, thread, phases) {
  const position = positionAt(thread.stacks, step.index);
  const { index, stack } = thread.stacks[position];
  const phase = phases[positionAt(phases, step.index)];
  const isFinished =
    index < step.index && position === thread.stacks.length - 1 && (phase?.state ?? "running") === "running";
  const card = element(
    "div",
    `panel thread${thread === step.thread ? " acting" : ""}${isFinished ? " finished" : ""}`,
    element(
      "div",
      "panel-head",
      element("h3", "", thread.name),
      !isFinished && stateTag(phase?.state ?? "running"),
    ),
    element(
      "p",
      "muted clipped",
      phase?.lock && phase.state !== "holding" ? `on ${phase.lock.name}, ` : false,
      isFinished
        ? "takes no further step"
        : index === step.index
          ? "now"
          : `as of step ${withCommas(index + 1)}`,
    ),
  );
  card.dataset.thread = String(thread.id);
  if (isFinished) return card;
  if (trace.header.era === 25) card.append(lockStackBox(trace, step, stack));
  card.append(...frameBoxes(trace, step, stack));
  return card;
}

/**
 * When there are too many for one row: those in this step, then those that acted last.
 * @param {Thread[]} threads
 * @param {Step} step
 * @param {number} count
 */
function mostInvolved(threads, step, count) {
  const involved = [step.effects.other, step.holder?.id, step.thread.id];
  /** @param {Thread} thread */
  const rank = ({ id, stacks }) =>
    involved.includes(id)
      ? step.index + 1 + involved.lastIndexOf(id)
      : stacks[positionAt(stacks, step.index)].index;
  return threads
    .map((thread) => ({ thread, rank: rank(thread) }))
    .sort((a, b) => b.rank - a.rank)
    .slice(0, count)
    .map(({ thread }) => thread);
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Map<Thread, Phase[]>} phases of the whole trace
 * @param {() => void} showAgain
 */
export function showThreads(trace, step, phases, showAgain) {
  const begun = [...trace.threads.values()].filter(({ stacks }) => stacks[0]?.index <= step.index);
  const columns = Math.max(
    1,
    Math.min(begun.length, Math.floor(byId("threads").clientWidth / (CARD_REM * remPixels()))),
  );
  byId("threads").style.setProperty("--columns", String(columns));
  const shown = (showsEverything ? begun : mostInvolved(begun, step, columns)).sort((a, b) => a.id - b.id);
  const cards = shown.map((thread) => threadCard(trace, step, thread, phases.get(thread) ?? []));
  const hidden = begun.length - shown.length;
  const isAbridged = hidden > 0 || cards.some((card) => card.querySelector(".frame + p"));
  const toggle = element(
    "button",
    "quiet",
    showsEverything
      ? "Show less"
      : hidden
        ? `Show ${withCommas(hidden)} more thread${hidden > 1 ? "s" : ""}`
        : "Show every frame",
  );
  toggle.onclick = () => {
    showsEverything = !showsEverything;
    showAgain();
  };
  fill(byId("threads"), [...cards, (showsEverything || isAbridged) && toggle]);
}
