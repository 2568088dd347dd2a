/** Small builders for the stage's markup. Strings always become text, never HTML. */
import { ICONS } from "./icons.js";

/** @typedef {Record<string, string | number | boolean>} Attributes */

/**
 * @template {Element} T
 * @param {T} node
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
function fill(node, attributes, children) {
  setAttributes(node, attributes);
  node.append(...children);
  return node;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function element(tag, attributes = {}, ...children) {
  return fill(document.createElement(tag), attributes, children);
}

/**
 * @param {string} tag
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function svg(tag, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/** @param {keyof typeof ICONS} name */
export function icon(name) {
  const attributes = { viewBox: "0 0 20 20", class: "km-icon", "aria-hidden": "true" };
  return svg("svg", attributes, svg("path", { d: ICONS[name] }));
}

/**
 * @param {object} options
 * @param {string} options.label
 * @param {keyof typeof ICONS} [options.icon]
 * @param {string} [options.key] The shortcut, for the tooltip.
 * @param {string} [options.className]
 * @param {() => void} action
 */
export function button(options, action) {
  const node = element("button", { type: "button", class: `km-button ${options.className ?? ""}` });
  node.addEventListener("click", () => {
    if (node.ariaDisabled !== "true") action();
  });
  relabel(node, options);
  return node;
}

/**
 * @param {HTMLButtonElement} node
 * @param {{ label: string, icon?: keyof typeof ICONS, key?: string }} options
 */
export function relabel(node, { label, icon: name, key }) {
  if (node.ariaLabel === label) return;
  node.ariaLabel = label;
  node.title = key ? `${label} (${key})` : label;
  node.replaceChildren(...(name ? [icon(name)] : []), element("span", {}, label));
}

/**
 * Unlike `disabled`, this keeps the keyboard focus on a button that has just run out of steps.
 * @param {HTMLElement} node
 * @param {boolean} enabled
 */
export function enable(node, enabled) {
  setAttributes(node, { "aria-disabled": !enabled });
}

/**
 * Leaves equal text alone, so that screen readers do not repeat it.
 * @param {Element} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) node.textContent = text;
}

/**
 * Leaves equal values alone, since even those make the browser work out styles again.
 * @param {Element} node
 * @param {Attributes} attributes
 */
export function setAttributes(node, attributes) {
  for (const [name, value] of Object.entries(attributes)) {
    if (node.getAttribute(name) !== String(value)) node.setAttribute(name, String(value));
  }
}

/**
 * @param {string} name
 * @param {string} href The file itself, as a `data:` address.
 */
export function download(name, href) {
  element("a", { href, download: name }).click();
}

/**
 * @param {string} name
 * @param {Blob} content
 */
export function downloadBlob(name, content) {
  const href = URL.createObjectURL(content);
  download(name, href);
  // The browser reads it after this has returned.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
