// One lane for each thread, on a canvas. Drawing takes time by the pixel, not by the step, and moving the cursor
// draws nothing unless it leaves the window.
import { byId, element, fill, remPixels, visibleText, withCommas } from "./dom.js";
import { lastAtMost } from "./trace.js";

/** @import { Phase, Step, Thread, Trace } from "./trace.js" */

const THREAD_STATES = ["running", "holding", "spinning", "blocked", "waiting"];
const LANE_REM = 1.5;
const NAMES_REM = 7;
/** A longer trace opens zoomed in: whole, it would be a blur. */
const FIRST_WINDOW_STEPS = 150;
const MAX_ZOOM = 2 ** 24;

/** @param {string} name */
function styleValue(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(name);
}

/**
 * Sizes the canvas for the screen's pixels, which also clears it.
 * @param {HTMLCanvasElement} canvas
 */
function freshContext(canvas) {
  canvas.width = canvas.clientWidth * devicePixelRatio;
  canvas.height = canvas.clientHeight * devicePixelRatio;
  const context = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
  context.scale(devicePixelRatio, devicePixelRatio);
  return context;
}

/**
 * Each state has a shape of its own: a line, a solid bar, a zigzag, a hatched bar, a dotted outline.
 * @param {CanvasRenderingContext2D} context
 * @param {string} state
 * @param {string} colour
 * @param {DOMRect} box
 */
function drawBar(context, state, colour, { x, y, width, height, right, bottom }) {
  context.fillStyle = context.strokeStyle = colour;
  if (state === "running") context.fillRect(x, y + height / 2 - 1, width, 2);
  else if (state === "holding" || width < 3) context.fillRect(x, y, width, height);
  else {
    context.save();
    context.beginPath();
    context.rect(x, y, width, height);
    context.clip();
    context.lineWidth = state === "blocked" ? 2 : 3;
    if (state === "spinning") {
      context.beginPath();
      context.lineWidth = 2;
      for (let at = x, turn = 0; at < right + 4; at += 4) context.lineTo(at, turn++ % 2 ? y + 2 : bottom - 2);
    } else if (state === "blocked") {
      for (let at = x - height; at < right; at += 7) {
        context.moveTo(at, bottom);
        context.lineTo(at + height, y);
      }
    } else context.setLineDash([3, 3]);
    context.stroke();
    context.restore();
  }
}

function drawLegend() {
  const swatches = THREAD_STATES.map(() => element("canvas", ""));
  fill(
    byId("legend"),
    THREAD_STATES.flatMap((state, i) => [swatches[i], state]),
  );
  swatches.forEach((swatch, i) => {
    const box = new DOMRect(0, 0, swatch.clientWidth, swatch.clientHeight);
    drawBar(freshContext(swatch), THREAD_STATES[i], styleValue(`--${THREAD_STATES[i]}`), box);
  });
}

export class Timeline {
  #canvas = /** @type {HTMLCanvasElement} */ (byId("lanes"));
  #axis = /** @type {HTMLSelectElement} */ (byId("axis"));
  #trace;
  /** @type {Step[]} */
  #steps = [];
  /** @type {{thread: Thread, phases: Phase[], lastAt: number}[]} */
  #lanes = [];
  #position = 0;
  #zoom = 1;
  /** Where the window begins, in steps or nanoseconds. */
  #start = 0;
  #rem = 16;
  #width = 0;

  /**
   * @param {Trace} trace
   * @param {(position: number) => void} onPick
   */
  constructor(trace, onPick) {
    this.#trace = trace;
    this.#canvas.onpointerdown = this.#canvas.onpointermove = (event) => {
      if (event.buttons === 1) onPick(this.#positionAtPixel(event.offsetX));
    };
    this.#axis.onchange = () => this.zoomBy(0);
    byId("lanes-scroll").onscroll = () => this.#drawLanes();
  }

  /**
   * @param {Step[]} steps
   * @param {Map<Thread, Phase[]>} phases
   */
  setSteps(steps, phases) {
    /** @type {Map<Thread, number>} */
    const lastAt = new Map();
    steps.forEach((step, at) => lastAt.set(step.thread, at));
    this.#steps = steps;
    this.#lanes = [...phases].map(([thread, own]) => ({
      thread,
      phases: own,
      lastAt: lastAt.get(thread) ?? 0,
    }));
    this.#position = 0;
    this.#zoom = 1;
    this.zoomBy(this.#axis.value === "steps" ? steps.length / FIRST_WINDOW_STEPS : 1);
  }

  /** @param {number} factor 0 shows everything */
  zoomBy(factor) {
    const most = this.#axis.value === "time" ? MAX_ZOOM : this.#steps.length / 8;
    this.#zoom = Math.max(1, Math.min(this.#zoom * factor, most));
    this.#centre();
    this.redraw();
  }

  /** @param {number} position */
  moveTo(position) {
    this.#position = position;
    const offset = this.#place(position) - this.#start;
    if (offset < 0 || offset >= this.#span()) {
      this.#centre();
      this.#drawLanes();
    }
    byId("cursor").style.left = `${this.#pixel(position)}px`;

    const scroller = byId("lanes-scroll");
    const laneHeight = LANE_REM * this.#rem;
    const laneTop =
      this.#lanes.findIndex(({ thread }) => thread === this.#steps[position].thread) * laneHeight;
    scroller.scrollTop = Math.min(
      laneTop,
      Math.max(scroller.scrollTop, laneTop + laneHeight - scroller.clientHeight),
    );
  }

  /** After the size or the colours have changed. */
  redraw() {
    this.#rem = remPixels();
    byId("lanes-height").style.height = `${this.#lanes.length * LANE_REM}rem`;
    this.#canvas.style.height = `${byId("lanes-scroll").clientHeight}px`;
    this.#width = this.#canvas.clientWidth;
    drawLegend();
    this.#drawLanes();
    this.moveTo(this.#position);
  }

  /** @param {number} position in the steps; their count stands for the end */
  #place(position) {
    if (this.#axis.value === "steps") return position;
    const [first, endNs] = [this.#steps[0].timeNs, this.#trace.endNs];
    return (this.#steps[position]?.timeNs ?? endNs + (endNs - first) / 50 + 1) - first;
  }

  #span() {
    return this.#place(this.#steps.length) / this.#zoom;
  }

  #centre() {
    const latest = this.#place(this.#steps.length) - this.#span();
    this.#start = Math.max(0, Math.min(this.#place(this.#position) - this.#span() / 2, latest));
  }

  /** @param {number} position */
  #pixel(position) {
    const names = NAMES_REM * this.#rem;
    const share = (this.#place(position) - this.#start) / this.#span();
    return names + Math.max(0, Math.min(share, 1)) * (this.#width - names);
  }

  /** @param {number} pixel */
  #positionAtPixel(pixel) {
    const names = NAMES_REM * this.#rem;
    const place = this.#start + ((pixel - names) / (this.#width - names)) * this.#span();
    if (this.#axis.value === "steps") return Math.round(place);
    return lastAtMost(this.#steps, (step) => step.timeNs - this.#steps[0].timeNs, place);
  }

  #describeWindow() {
    const [from, to] = [this.#start, this.#start + this.#span()];
    if (this.#axis.value === "steps")
      return this.#zoom > 1 ? `${withCommas(Math.round(to - from))} steps` : "";
    const digits = Math.max(3, Math.min(9, 11 - Math.floor(Math.log10(to - from))));
    return `${[from, to].map((ns) => ((this.#steps[0].timeNs + ns) / 1e9).toFixed(digits)).join(" to ")} s`;
  }

  #drawLanes() {
    fill(byId("window"), [this.#describeWindow()]);
    const context = freshContext(this.#canvas);
    const colours = Object.fromEntries(
      [...THREAD_STATES, "text", "panel"].map((name) => [name, styleValue(`--${name}`)]),
    );
    const laneHeight = LANE_REM * this.#rem;
    const { scrollTop, clientHeight } = byId("lanes-scroll");
    context.font = `600 ${0.85 * this.#rem}px ${styleValue("font-family")}`;
    context.textBaseline = "middle";
    for (
      let i = Math.floor(scrollTop / laneHeight);
      i < this.#lanes.length && i * laneHeight < scrollTop + clientHeight;
      i++
    ) {
      const y = i * laneHeight - scrollTop;
      context.fillStyle = colours.text;
      context.fillText(visibleText(this.#lanes[i].thread.name), 0, y + laneHeight / 2);
      context.clearRect((NAMES_REM - 0.4) * this.#rem, y, this.#width, laneHeight);
      this.#drawPhases(context, colours, this.#lanes[i], new DOMRect(0, y + 2, 0, laneHeight - 4));
    }
  }

  /**
   * @param {CanvasRenderingContext2D} context
   * @param {Record<string, string>} colours
   * @param {{phases: Phase[], lastAt: number}} lane
   * @param {DOMRect} box with the lane's top and height
   */
  #drawPhases(context, colours, { phases, lastAt }, box) {
    /** @param {number} pixel */
    const phaseAt = (pixel) => lastAtMost(phases, (phase) => this.#pixel(phase.at), pixel);
    for (
      let i = Math.max(0, phaseAt(NAMES_REM * this.#rem));
      i < phases.length;
      i = Math.max(i + 1, phaseAt(box.right))
    ) {
      const { at, state, lock, holdsAny } = phases[i];
      box.x = this.#pixel(at);
      if (box.x >= this.#width) return;
      // A thread that is neither holding nor stuck after its last step may have ended.
      const end = phases[i + 1]?.at ?? (state === "running" ? lastAt + 1 : this.#steps.length);
      box.width = Math.max(1, this.#pixel(end) - box.x - 1);
      drawBar(context, state, colours[state], box);
      context.fillStyle = colours.holding;
      if (holdsAny) context.fillRect(box.x, box.bottom - 2, box.width, 4);
      if (lock) labelBar(context, colours, box, state, visibleText(lock.name));
    }
  }
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Record<string, string>} colours
 * @param {DOMRect} box
 * @param {string} state
 * @param {string} lockName
 */
function labelBar(context, colours, box, state, lockName) {
  if (box.width < 40) return;
  const wordings = [`${state}${state === "holding" ? "" : " on"} ${lockName}`, state];
  const text = wordings.find((wording) => context.measureText(wording).width + 16 < box.width);
  if (!text) return;
  context.fillStyle = colours.panel;
  if (state !== "holding") {
    context.fillRect(box.x + 5, box.y + 2, context.measureText(text).width + 6, box.height - 4);
    context.fillStyle = colours[state];
  }
  context.fillText(text, box.x + 8, box.y + box.height / 2 + 1);
}
