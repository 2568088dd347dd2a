/** The parts of page.html, and where the site lies. */
/** @import { Contents } from "./messages.js" */

/**
 * @template {HTMLElement} Kind
 * @param {string} id
 * @param {new () => Kind} [_kind] Only for the type checker.
 */
export const part = (id, _kind) => /** @type {Kind} */ (document.getElementById(id));

export const ROOT = new URL(document.body.dataset.root ?? "./", location.href);
export const IS_FRAMED = window !== window.top;

/** @type {Contents} */
export const CONTENTS = JSON.parse(part("contents").textContent ?? "");
export const OWN = new URL(CONTENTS.own, ROOT).href;
export const LIBRARIES = new URL(CONTENTS.libraries, ROOT).href;

/** Not every host finds a folder's page by itself. If this one was asked by name, so are all. */
const INDEX = location.pathname.endsWith("/index.html") ? "index.html" : "";

/**
 * @param {"" | "learn/"} folder
 * @param {Record<string, string>} parameters
 */
export function addressOf(folder, parameters = {}) {
  const address = new URL(folder + INDEX, ROOT);
  address.search = new URLSearchParams(parameters).toString();
  return address.href;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 */
export const load = (tag, properties) =>
  new Promise((onload, onerror) => {
    document.head.append(
      Object.assign(document.createElement(tag), properties, { onload, onerror }),
    );
  });
