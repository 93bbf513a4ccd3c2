// The stepper: which step is shown, and the buttons, keys and links that change it.
import { drawArrows } from "./arrows.js";
import { showCode, showOutput } from "./code_view.js";
import { byId, element, fill, scrollListings, visibleText, withCommas } from "./dom.js";
import { showMonitor, showObject } from "./heap_view.js";
import { linkTo, showStepList } from "./step_list.js";
import { showStory } from "./story.js";
import { showThreads } from "./threads_view.js";
import { Timeline } from "./timeline.js";
import { phasesOf, positionAt, readTrace } from "./trace.js";

/** @import { Lock, Trace } from "./trace.js" */

const PLAY_EVERY_MS = 1200;
/** Browsers refuse to rewrite the address as fast as a held key repeats. */
const ADDRESS_DELAY_MS = 150;
const MAX_LOCKS_LISTED = 500;

class Stepper {
  #slider = /** @type {HTMLInputElement} */ (byId("slider"));
  #menu = /** @type {HTMLSelectElement} */ (byId("lock"));
  #trace;
  #phases;
  #busiestLocks;
  /** @type {Lock | null} */
  #only = null;
  #steps;
  #position = 0;
  #playTimer = 0;
  #addressTimer = 0;

  /** @param {Trace} trace with at least one step */
  constructor(trace) {
    this.#trace = trace;
    this.#steps = trace.steps;
    this.#phases = phasesOf(trace, trace.steps);
    this.#busiestLocks = [...trace.locks.values()]
      .sort((a, b) => b.steps.length - a.steps.length)
      .slice(0, MAX_LOCKS_LISTED);
    this.timeline = new Timeline(trace, (position) => this.goTo(position));
    this.#slider.oninput = () => this.goTo(this.#slider.valueAsNumber);
    this.#menu.onchange = () => {
      this.#pick(trace.locks.get(Number(this.#menu.value)) ?? null);
      this.#menu.blur();
    };
    this.#setLock(null);
  }

  /** @param {number} position */
  goTo(position) {
    this.#position = Math.max(0, Math.min(position, this.#steps.length - 1));
    this.show();
  }

  /** @param {number} distance */
  move(distance) {
    this.goTo(this.#position + distance);
  }

  /** @param {1 | -1} direction */
  moveToChange(direction) {
    for (let position = this.#position + direction; this.#steps[position]; position += direction) {
      const { before, after } = this.#steps[position].action;
      if (before !== after) return this.goTo(position);
    }
  }

  toggleOnly() {
    this.#pick(this.#only ? null : this.#steps[this.#position].lock);
  }

  togglePlay() {
    clearInterval(this.#playTimer);
    const advance = () => (this.#position + 1 < this.#steps.length ? this.move(1) : this.togglePlay());
    this.#playTimer = this.#playTimer ? 0 : setInterval(advance, PLAY_EVERY_MS);
    fill(byId("play"), [this.#playTimer ? "Pause" : "Play"]);
  }

  followAddress() {
    const wanted = new URLSearchParams(location.hash.slice(1));
    const name = wanted.get("lock");
    const only = [...this.#trace.locks.values()].find((lock) => lock.name === name) ?? null;
    if (only !== this.#only) this.#setLock(only);
    this.goTo(positionAt(this.#steps, (Number(wanted.get("step")) || 1) - 1));
  }

  show() {
    const trace = this.#trace;
    const step = this.#steps[this.#position];
    const link = linkTo(step, this.#only);
    // What measures the page comes first or last, so that it is laid out only once.
    showThreads(trace, step, this.#phases, () => this.show());
    fill(byId("link"), [`Step ${withCommas(step.index + 1)}`]).setAttribute("href", link);
    fill(byId("time"), [`of ${withCommas(trace.steps.length)}, at ${(step.timeNs / 1e9).toFixed(6)} s`]);
    this.#slider.valueAsNumber = this.#position;
    showStory(trace, step);
    showObject(trace, step);
    showMonitor(trace, step);
    showCode(trace, step);
    showOutput(trace, step);
    showStepList(this.#steps, this.#position, this.#only);
    scrollListings();
    this.timeline.moveTo(this.#position);
    drawArrows(trace, step);

    clearTimeout(this.#addressTimer);
    const shownAt = location.hash;
    // A link that was followed meanwhile must not be undone.
    this.#addressTimer = setTimeout(
      () => location.hash === shownAt && history.replaceState(null, "", link),
      ADDRESS_DELAY_MS,
    );
  }

  /** @param {Lock | null} only */
  #pick(only) {
    const { index } = this.#steps[this.#position];
    this.#setLock(only);
    this.goTo(positionAt(this.#steps, index));
  }

  /** @param {Lock | null} only */
  #setLock(only) {
    this.#only = only;
    this.#steps = only ? only.steps : this.#trace.steps;
    this.#slider.max = String(this.#steps.length - 1);
    this.timeline.setSteps(this.#steps, only ? phasesOf(this.#trace, only.steps) : this.#phases);

    const listed = [...new Set(only ? [...this.#busiestLocks, only] : this.#busiestLocks)].sort(
      (a, b) => a.id - b.id,
    );
    const options = listed.map(
      (lock) =>
        new Option(visibleText(`${lock.name} (${withCommas(lock.steps.length)} steps)`), String(lock.id)),
    );
    fill(this.#menu, [new Option(`all locks (${withCommas(this.#trace.locks.size)})`, "0"), ...options]);
    this.#menu.value = String(only?.id ?? 0);
  }
}

/** @param {boolean} isDark */
function setTheme(isDark) {
  document.documentElement.dataset.theme = isDark ? "dark" : "light";
  dispatchEvent(new Event("resize"));
}

function toggleTheme() {
  setTheme(document.documentElement.dataset.theme !== "dark");
}

function showKeys() {
  /** @type {HTMLDialogElement} */ (byId("keys")).showModal();
}

/** @param {Stepper} stepper */
function connectControls(stepper) {
  /** @type {[button: string | null, keys: string[], action: (stride: number) => void][]} */
  const commands = [
    ["forward", ["ArrowRight", "PageDown"], (stride) => stepper.move(stride)],
    ["back", ["ArrowLeft", "PageUp"], (stride) => stepper.move(-stride)],
    ["first", ["Home"], () => stepper.goTo(0)],
    ["last", ["End"], () => stepper.goTo(Infinity)],
    ["play", [" "], () => stepper.togglePlay()],
    ["zoom-in", ["+", "="], () => stepper.timeline.zoomBy(4)],
    ["zoom-out", ["-"], () => stepper.timeline.zoomBy(1 / 4)],
    [null, ["n", "N"], () => stepper.moveToChange(1)],
    [null, ["p", "P"], () => stepper.moveToChange(-1)],
    [null, ["o", "O"], () => stepper.toggleOnly()],
    [null, ["t", "T"], toggleTheme],
    [null, ["?"], showKeys],
  ];
  for (const [button, , action] of commands) if (button) byId(button).onclick = () => action(1);
  addEventListener("keydown", (event) => {
    const isTheControls =
      event.target instanceof HTMLSelectElement ||
      (event.key === " " && event.target instanceof HTMLButtonElement);
    const command = commands.find(([, keys]) => keys.includes(event.key));
    if (!command || isTheControls || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    command[2](event.shiftKey ? 10 : 1);
  });
  addEventListener("hashchange", () => stepper.followAddress());
  addEventListener("resize", () => {
    stepper.timeline.redraw();
    stepper.show();
  });
}

/** @param {Trace} trace */
function showHeading({ header, truncation, notes, steps }) {
  document.title = `${visibleText(header.program)} – syncvm lock trace`;
  fill(byId("title"), [header.program]);
  fill(byId("subtitle"), [`locks as on JDK ${header.era} · class library ${header.library} · syncvm`]);
  const endings = notes
    .filter(({ text }) => text.startsWith("deadlock"))
    .map(({ text }) => `This run came to a ${text}.`);
  if (truncation) endings.push(`Truncated after step ${withCommas(steps.length)}: ${truncation}.`);
  if (steps.length === 0)
    endings.push("No lock was used that the filter takes. -XX:LockTraceFilter=all also shows the JDK's own.");
  fill(
    byId("banner"),
    endings.map((ending) => element("span", "", `${ending} `)),
  ).hidden = endings.length === 0;
}

function start() {
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  setTheme(prefersDark.matches);
  prefersDark.onchange = () => setTheme(prefersDark.matches);
  byId("theme").onclick = toggleTheme;
  byId("show-keys").onclick = showKeys;

  const trace = readTrace(JSON.parse(byId("trace").textContent ?? ""));
  byId("trace").remove();
  showHeading(trace);
  if (trace.steps.length === 0) {
    for (const id of ["timeline", "stepper", "stage"]) byId(id).hidden = true;
    showOutput(trace, undefined);
    return;
  }
  const stepper = new Stepper(trace);
  connectControls(stepper);
  stepper.followAddress();
}

start();
