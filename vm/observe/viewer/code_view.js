// The source, the bytecode and the program's output at a step.
import { byId, centreCurrentLine, element, fill } from "./dom.js";
import { positionAt, toBytes } from "./trace.js";

/** @import { Code, Site, Step, Trace } from "./trace.js" */

/** How many lines a listing has on each side of the current one. */
const CONTEXT_LINES = 40;
const MAX_OUTPUT_CHARACTERS = 8000;
const MAX_OUTPUT_WRITES = 300;

/** @type {Map<number, [number, string][]>} */
const sourceLines = new Map();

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
 * @param {number} source
 */
function linesOf(trace, source) {
  const lines =
    sourceLines.get(source) ??
    decodeSource(toBytes(trace.values[source]), trace.sourceEncoding)
      .split(/\r\n|\r|\n/)
      .map((text, i) => /** @type {[number, string]} */ ([i + 1, halveIndentation(text)]));
  sourceLines.set(source, lines);
  return lines;
}

/**
 * @param {HTMLElement} listing
 * @param {[number, string][]} lines
 * @param {number} current the number of the line to mark
 * @param {string} absence what to say if there is no such line
 */
function showListing(listing, lines, current, absence) {
  const position = lines.findIndex(([number]) => number === current);
  if (position < 0) {
    fill(listing, [element("p", "muted", absence)]);
    return;
  }
  const near = lines.slice(Math.max(0, position - CONTEXT_LINES), position + CONTEXT_LINES);
  fill(
    listing,
    near.map(([number, text]) =>
      element(
        "div",
        number === current ? "line current" : "line",
        element("span", "number", String(number)),
        text,
      ),
    ),
  );
  centreCurrentLine(listing);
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
  showListing(
    byId("source"),
    code?.source ? linesOf(trace, code.source) : [],
    site?.line ?? -1,
    whyNoSource(site, code),
  );
  showListing(
    byId("bytecode"),
    (code?.instructions ?? []).map(([bci, text]) => [bci, abridged(text)]),
    site?.bci ?? -1,
    "No bytecode is running.",
  );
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
  const listing = fill(
    byId("output"),
    pieces.length ? pieces.reverse() : [element("span", "muted", "Nothing yet.")],
  );
  listing.scrollTop = listing.scrollHeight;
}
