// The source, the bytecode and the program's output at a step.
import { byId, element, fill } from "./dom.js";
import { positionAt, toBytes } from "./trace.js";

/** @import { Code, Site, Step, Trace } from "./trace.js" */

/** The fewest lines that a listing has on each side of the current one. */
const CONTEXT_LINES = 30;
const MAX_OUTPUT_CHARACTERS = 8000;
const MAX_OUTPUT_WRITES = 300;

/** @typedef {[number: number, text: string][]} Lines */

/** @type {Map<number, Lines>} By the number of the source or the code. */
const linesByValue = new Map();
/** @type {Map<HTMLElement, {lines: Lines, first: number}>} What each listing holds, so that most steps need only move its mark. */
const listed = new Map();

/**
 * Source is saved in many encodings. A byte-order mark decides; else the first that fits.
 * @param {Uint8Array} bytes
 * @param {string} likeliest
 */
function decodeSource(bytes, likeliest) {
  if (bytes[0] + bytes[1] === 0xff + 0xfe)
    return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-16be").decode(bytes);
  for (const encoding of [likeliest, "utf-8", "gbk"]) {
    try {
      return new TextDecoder(encoding, { fatal: true }).decode(bytes);
    } catch {
      // The bytes do not fit it, or browsers do not know it.
    }
  }
  return new TextDecoder("windows-1252").decode(bytes);
}

/** @param {string} line */
function halveIndentation(line) {
  return line.replace(/^[ \t]+/, (indentation) => indentation.replace(/ {2}/g, " ").replaceAll("\t", "  "));
}

/**
 * @param {Trace} trace
 * @param {number} number of a source, of a method's code, or 0
 * @returns {Lines}
 */
function linesOf(trace, number) {
  /** @type {string | Code | null} */
  const value = trace.values[number];
  let lines = linesByValue.get(number);
  if (lines) return lines;
  if (typeof value === "string") {
    const text = decodeSource(toBytes(value), trace.sourceEncoding);
    lines = text.split(/\r\n|\r|\n/).map((line, i) => [i + 1, halveIndentation(line)]);
  } else lines = value?.instructions.map(([bci, text]) => [bci, abridged(text)]) ?? [];
  linesByValue.set(number, lines);
  return lines;
}

/**
 * @param {HTMLElement} listing
 * @param {Lines} lines
 * @param {number} current the number of the line to mark
 * @param {string} absence what to say if there is no such line
 */
function showListing(listing, lines, current, absence) {
  const position = lines.findIndex(([number]) => number === current);
  if (position < 0) {
    listed.delete(listing);
    fill(listing, [element("p", "muted", absence)]);
    return;
  }
  const first = Math.max(0, position - (position % CONTEXT_LINES) - CONTEXT_LINES);
  if (listed.get(listing)?.lines !== lines || listed.get(listing)?.first !== first) {
    listed.set(listing, { lines, first });
    const near = lines.slice(first, first + 3 * CONTEXT_LINES);
    fill(
      listing,
      near.map(([number, text]) => element("div", "line", element("span", "number", String(number)), text)),
    );
  }
  listing.querySelector(".current")?.classList.remove("current");
  listing.children[position - first].classList.add("current");
}

/**
 * The panel is narrow: constant pool indexes, packages and field types go.
 * @param {string} instruction as javap prints it
 */
function abridged(instruction) {
  const [, opcode, kind, constant] = /^(\w+) #[\d, ]+\/\/ (\w+) (.*)$/s.exec(instruction) ?? [];
  if (!opcode) return instruction;
  if (kind === "String") return `${opcode} "${constant}"`;
  const name = kind === "Field" ? constant.split(":")[0] : constant;
  return `${opcode} ${name.replace(/(?:[a-z]\w*\/)+/g, "")}`;
}

/**
 * @param {Site | null} site
 * @param {Code | null} code
 */
function whyNoSource(site, code) {
  if (!site) return "The VM itself took this step, outside any method.";
  if (!site.isProgram) return "This method is the JDK's own.";
  if (site.line < 0) return "The class was compiled without line numbers.";
  if (code?.source) return "The source file has changed since it was compiled.";
  return `${site.file} was not found. Name its folder with -XX:SourcePath=DIR.`;
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
export function showCode(trace, step) {
  /** @type {Site | null} */
  const site = trace.values[step.action.site];
  /** @type {Code | null} */
  const code = trace.values[step.action.code];
  fill(byId("source-name"), [site?.file ?? ""]);
  fill(byId("method-name"), [code?.isSynchronized ? "ACC_SYNCHRONIZED " : "", site?.method ?? ""]);
  showListing(byId("source"), linesOf(trace, code?.source ?? 0), site?.line ?? -1, whyNoSource(site, code));
  showListing(byId("bytecode"), linesOf(trace, step.action.code), site?.bci ?? -1, "No bytecode is running.");
}

/**
 * At the last step, also what the program wrote after it.
 * @param {Trace} trace
 * @param {Step | undefined} step
 */
export function showOutput({ outputs, steps }, step) {
  const last = step && step.index < steps.length - 1 ? positionAt(outputs, step.index) : outputs.length - 1;
  const pieces = [];
  let position = last;
  for (
    let room = MAX_OUTPUT_CHARACTERS;
    position >= 0 && room > 0 && pieces.length < MAX_OUTPUT_WRITES;
    position--
  ) {
    const { index, isError, text } = outputs[position];
    const isNew = index >= (step?.index ?? Infinity);
    pieces.push(element("span", `${isError ? "error" : ""}${isNew ? " changed" : ""}`, text));
    room -= text.length;
  }
  if (position >= 0) pieces.push(element("span", "muted", "… (earlier output is shown at earlier steps)\n"));
  fill(byId("output"), pieces.length ? pieces.reverse() : [element("span", "muted", "Nothing yet.")]);
}
