// The steps round the current one, each a link.
import { byId, clipped, element, fill, toned } from "./dom.js";

/** @import { Lock, Step } from "./trace.js" */

const STEPS_EACH_SIDE = 12;

/**
 * @param {Step} step
 * @param {Lock | null} only
 */
export function linkTo(step, only) {
  return `#step=${step.index + 1}${only ? `&lock=${encodeURIComponent(only.name)}` : ""}`;
}

/**
 * @param {Step[]} steps
 * @param {number} position
 * @param {Lock | null} only
 */
export function showStepList(steps, position, only) {
  const hasOneLock = steps[0].lock.steps.length === steps.length;
  const rows = steps
    .slice(Math.max(0, position - STEPS_EACH_SIDE), position + STEPS_EACH_SIDE)
    .map((step) => {
      const { event, before, after } = step.action;
      const row = element(
        "a",
        step === steps[position] ? "line current" : "line",
        element("span", "number", String(step.index + 1)),
        clipped("", step.thread.name),
        clipped("", event),
        hasOneLock
          ? toned(clipped("state", before === after ? "" : `→ ${after}`), after)
          : clipped("", step.lock.name),
      );
      row.href = linkTo(step, only);
      row.tabIndex = -1;
      return row;
    });
  fill(byId("steps"), rows);
}
