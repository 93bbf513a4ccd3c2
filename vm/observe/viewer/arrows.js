// The pointers: a solid arrow for where the mark points, dashed ones for what points back at the object.
// They run in the gaps between the cards, so that they cross no text.
import { byId, fill, remPixels, toned } from "./dom.js";
import { threadAtAddress } from "./trace.js";

/** @import { Step, Trace } from "./trace.js" */

const SVG = "http://www.w3.org/2000/svg";

/**
 * In the coordinates of the stage, which may be scrolled.
 * @param {Element} target
 */
function boxOf(target) {
  const stage = byId("stage");
  const origin = stage.getBoundingClientRect();
  const { x, y, width, height } = target.getBoundingClientRect();
  return new DOMRect(x - origin.x + stage.scrollLeft, y - origin.y + stage.scrollTop, width, height);
}

/**
 * @param {string} route
 * @param {string} tone
 * @param {"forth" | "back"} direction
 */
function arrow(route, tone, direction) {
  const path = toned(document.createElementNS(SVG, "path"), tone);
  path.setAttribute("d", route);
  path.setAttribute("class", direction);
  return path;
}

/**
 * @param {string} text
 * @param {number} x
 * @param {number} y
 * @param {string} tone
 * @param {"start" | "end"} anchor
 */
function caption(text, x, y, tone, anchor) {
  const label = fill(toned(document.createElementNS(SVG, "text"), tone), [text]);
  label.setAttribute("x", String(x));
  label.setAttribute("y", String(y));
  label.setAttribute("text-anchor", anchor);
  return label;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
function markTarget(trace, step) {
  const { action, words } = step;
  if (action.after === "thin")
    return byId("threads").querySelector(`.record.ours[data-address="${words.after}"]`);
  const owner = action.after === "biased" && threadAtAddress(trace, BigInt(words.after) & ~0x3ffn, step);
  return owner ? byId("threads").querySelector(`[data-thread="${owner.id}"] .panel-head`) : null;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
export function drawArrows(trace, step) {
  const rem = remPixels();
  const top = boxOf(byId("object")).bottom;
  const captionY = top + 1.15 * rem;
  const tone = step.action.after;
  const shapes = [];

  for (const card of byId("threads").querySelectorAll(".thread")) {
    const gutter = boxOf(card).right + 0.55 * rem;
    const records = card.querySelectorAll(".record.ours");
    for (const box of [...records].map(boxOf)) {
      shapes.push(arrow(`M${box.right} ${box.bottom - 0.8 * rem} H${gutter} V${top}`, "accent", "back"));
    }
    if (records.length > 0) shapes.push(caption("object", gutter - 0.5 * rem, captionY, "accent", "end"));
  }

  const target = markTarget(trace, step);
  if (target) {
    const box = boxOf(target);
    const gutter = boxOf(target.closest(".thread") ?? target).left - 0.8 * rem;
    shapes.push(arrow(`M${gutter} ${top} V${box.top + 0.75 * rem} H${box.left}`, tone, "forth"));
    shapes.push(caption("mark", gutter + 0.4 * rem, captionY, tone, "start"));
  }
  if (step.monitor) {
    const box = boxOf(byId("monitor"));
    const [from, back] = [box.left + 1.5 * rem, box.right - 1.5 * rem];
    shapes.push(
      arrow(`M${from} ${top} V${box.top}`, tone, "forth"),
      caption("mark", from + 0.6 * rem, captionY, tone, "start"),
    );
    shapes.push(
      arrow(`M${back} ${box.top} V${top}`, "accent", "back"),
      caption("object", back - 0.5 * rem, captionY, "accent", "end"),
    );
  }
  fill(byId("arrow-paths"), shapes);
}
