// Building the page. The program's text only ever becomes text nodes, so it can never become markup.

/** @typedef {Node | string | false} Child */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) throw new Error(`the page has no #${id}`);
  return found;
}

/**
 * Control characters become their pictures, and those that reorder text a replacement character.
 * @param {string} text
 */
export function visibleText(text) {
  return text
    .replace(/[^\P{Cc}\t\n]/gu, (control) =>
      control < " " ? String.fromCharCode(0x2400 + control.charCodeAt(0)) : "\ufffd",
    )
    .replace(/[\u202a-\u202e\u2066-\u2069]/g, "\ufffd");
}

/**
 * Replaces the children of `parent`, leaving out those that are false.
 * @template {Element} T
 * @param {T} parent
 * @param {Child[]} children
 */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) {
    if (child !== false) parent.append(typeof child === "string" ? visibleText(child) : child);
  }
  return parent;
}

/**
 * @template {keyof HTMLElementTagNameMap} K
 * @param {K} name
 * @param {string} className
 * @param {...Child} children
 */
export function element(name, className, ...children) {
  const made = document.createElement(name);
  if (className) made.className = className;
  return fill(made, children);
}

/**
 * One line that ends in an ellipsis if it must, and is whole under the pointer.
 * @param {string} className
 * @param {string} text
 */
export function clipped(className, text) {
  const made = element("div", `clipped ${className}`, text);
  made.title = visibleText(text);
  return made;
}

/**
 * @template {HTMLElement | SVGElement} T
 * @param {T} target
 * @param {string} tone the name of a colour in the style sheet
 */
export function toned(target, tone) {
  target.style.setProperty("--tone", `var(--${tone})`);
  return target;
}

/** @param {string} state of a lock or a thread */
export function stateTag(state) {
  return toned(element("span", "tag", state), state);
}

/** Centres each listing's current line, or shows its end. Unlike scrollIntoView, this leaves the page alone. */
export function scrollListings() {
  for (const listing of document.querySelectorAll(".listing")) {
    const line = listing.querySelector(".current");
    listing.scrollTop =
      line instanceof HTMLElement
        ? line.offsetTop - (listing.clientHeight - line.offsetHeight) / 2
        : listing.scrollHeight;
  }
}

const COUNT_FORMAT = new Intl.NumberFormat("en-US");

/** @param {number} count */
export function withCommas(count) {
  return COUNT_FORMAT.format(count);
}

/** @param {bigint | string} word */
export function shortHex(word) {
  return `0x${BigInt(word).toString(16)}`;
}

export function remPixels() {
  return parseFloat(getComputedStyle(document.documentElement).fontSize);
}
