// The object and its monitor.
import { byId, clipped, element, fill, shortHex } from "./dom.js";
import { markWordRow } from "./mark_word.js";
import { known } from "./trace.js";

/** @import { Child } from "./dom.js" */
/** @import { Monitor, Step, Trace } from "./trace.js" */

const MAX_QUEUE_SHOWN = 12;

/**
 * @param {string} name
 * @param {string} value
 */
function fact(name, value) {
  return element("span", "", element("span", "muted", `${name} `), value);
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
function classFacts({ header }, { words }) {
  if (!header.biased_locking) return [];
  const prototype = BigInt(words.prototype);
  const isBiasable = (prototype & 7n) === 5n;
  const limits = `(bulk rebias at ${header.bulk_rebias_threshold}, bulk revoke at ${header.bulk_revoke_threshold})`;
  return [
    fact("class's prototype", `${shortHex(prototype)}, ${isBiasable ? "biasable" : "not biasable"}`),
    fact("epoch", isBiasable ? String((prototype >> 8n) & 3n) : "none"),
    fact("revocations", `${words.revocations} ${limits}`),
  ];
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
export function showObject(trace, step) {
  const { holds } = step.effects;
  const holder = step.holder
    ? `${step.holder.name}${holds > 1 ? `, ${holds} times` : ""}`
    : holds
      ? "another thread"
      : "nobody";
  fill(byId("object"), [
    element(
      "div",
      "panel-head",
      element("h2", "", "Object"),
      element("h3", "", step.lock.name),
      element("span", "muted", step.lock.className),
      element("span", "spacer"),
      element("span", "muted mono", step.words.after),
    ),
    element("div", "facts", fact("held by", holder), ...classFacts(trace, step)),
    markWordRow(trace, step, "before"),
    markWordRow(trace, step, "after"),
  ]);
}

/**
 * @param {Trace} trace
 * @param {number[]} ids head first; 0 is no thread
 * @returns {Child[]}
 */
function threadChips(trace, ids) {
  const chips = ids
    .slice(0, MAX_QUEUE_SHOWN)
    .filter(Boolean)
    .map((id) => clipped("chip", known(trace.threads, id).name));
  if (chips.length === 0) return [element("span", "muted", ids.length ? "none" : "empty")];
  return [
    ...chips.map((chip, i) => element("span", "link", i > 0 && "→", chip)),
    ids.length > MAX_QUEUE_SHOWN && `and ${ids.length - MAX_QUEUE_SHOWN} more`,
  ];
}

/**
 * @param {Trace} trace
 * @param {Step} step
 * @param {Monitor} monitor
 */
function monitorRows(trace, step, monitor) {
  const earlier = step.previous?.monitor;
  /**
   * @param {string} name
   * @param {keyof Monitor} key
   * @param {Child[]} content
   */
  const row = (name, key, content) => {
    const isChanged = earlier && String(earlier[key]) !== String(monitor[key]);
    const value = element("dd", isChanged ? "changed" : "", ...content);
    value.dataset.field = key;
    return element("div", "row", element("dt", "", name), value);
  };
  const hasOneList = trace.header.era === 25;
  return [
    row("owner", "owner", [
      ...threadChips(trace, [monitor.owner]),
      monitor.isOwnedByRecord && element("small", "muted", "by its record"),
    ]),
    row("recursions", "recursions", [String(monitor.recursions)]),
    row("successor", "successor", threadChips(trace, [monitor.successor])),
    !hasOneList && row("cxq", "cxq", threadChips(trace, monitor.cxq)),
    row(hasOneList ? "entry list" : "EntryList", "entryList", threadChips(trace, monitor.entryList)),
    row("wait set", "waitSet", threadChips(trace, monitor.waitSet)),
    element("div", "row", element("dt", "", "header"), element("dd", "", shortHex(step.words.header))),
  ];
}

/**
 * @param {Trace} trace
 * @param {Step} step
 */
export function showMonitor(trace, step) {
  const { monitor } = step;
  const address = monitor && element("span", "muted mono", shortHex(BigInt(step.words.after) & ~3n));
  const absence =
    step.action.event === "deflate" ? "Gone: it went back to the pool." : "None. Only a fat lock has one.";
  fill(byId("monitor"), [
    element("div", "panel-head", element("h2", "", "Monitor"), address ?? false),
    monitor ? element("dl", "", ...monitorRows(trace, step, monitor)) : element("p", "muted", absence),
  ]).classList.toggle("absent", !monitor);
}
