// A mark word as labelled bits.
import { clipped, element, shortHex, stateTag } from "./dom.js";
import { threadAtAddress } from "./trace.js";

/** @import { Step, Trace } from "./trace.js" */

/** @typedef {[width: number, label?: (value: bigint) => string]} Field without a label, it is unused */

/** The lowest bits are drawn wider, as the grid of `.word` in the style sheet has them. */
const WIDE_BITS = 10;

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {string} state
 * @returns {Field[]} from the highest bit down
 */
function fieldsOf(trace, step, state) {
  const hasLockStack = trace.header.era === 25;
  /** @type {Field} */
  const tag = [2, () => "tag"];
  /** @type {Field[]} */
  const lowBits = [[4, (age) => `age ${age}`], hasLockStack ? [1] : [1, () => "bias"], tag];
  if (state === "inflating")
    return [[64, () => "all zero: INFLATING, while the header is copied to the monitor"]];
  if (state === "fat") return [[62, (bits) => `monitor at ${shortHex(bits << 2n)}`], tag];
  if (state === "thin" && !hasLockStack)
    return [[62, (bits) => `lock record at ${shortHex(bits << 2n)}`], tag];
  if (state === "biasable" || state === "biased") {
    /** @param {bigint} address */
    const owner = (address) =>
      `thread ${shortHex(address)} (${threadAtAddress(trace, address, step)?.name ?? "not in this trace"})`;
    return [
      [54, (bits) => (bits ? owner(bits << 10n) : "thread: none yet")],
      [2, (epoch) => `epoch ${epoch}`],
      [1],
      ...lowBits,
    ];
  }
  const shift = trace.header.hash_shift;
  return [
    [64 - 31 - shift],
    [31, (hash) => (hash ? `identity hash ${shortHex(hash)}` : "identity hash: none yet")],
    [shift - 7],
    ...lowBits,
  ];
}

/**
 * @param {bigint} word
 * @param {bigint} changes
 * @param {number} top the bit just above the field
 * @param {Field} field
 */
function fieldBox(word, changes, top, [width, label]) {
  const bits = element("div", "bits");
  for (let bit = top - 1; bit >= top - width; bit--) {
    const cell = element(
      "span",
      (changes >> BigInt(bit)) & 1n ? "changed" : "",
      String((word >> BigInt(bit)) & 1n),
    );
    if (bit < WIDE_BITS) cell.classList.add("wide");
    bits.append(cell);
  }
  const name = label?.(BigInt.asUintN(width, word >> BigInt(top - width))) ?? (width > 4 ? "unused" : "–");
  const box = element("div", label ? "field" : "field unused", bits, clipped("field-name", name));
  box.style.gridColumn = `span ${width}`;
  return box;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {"before" | "after"} when
 */
export function markWordRow(trace, step, when) {
  const state = step.action[when];
  const word = BigInt(step.words[when]);
  const changes = when === "after" ? word ^ BigInt(step.words.before) : 0n;
  const name = element("div", "word-name", element("span", "muted", `mark ${when}`), stateTag(state));
  const row = element("div", when === "after" ? "word" : "word earlier", name);
  row.title = step.words[when];
  let top = 64;
  for (const field of fieldsOf(trace, step, state)) {
    row.append(fieldBox(word, changes, top, field));
    top -= field[0];
  }
  return row;
}
