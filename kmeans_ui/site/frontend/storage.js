/** The tab's storage, with keys of this site's own, and views in a form that it can keep. */
/** @import { PlaygroundView } from "./messages.js" */
import { unpack } from "../../stage/frontend/host/unpack.js";
import { CONTENTS, IS_FRAMED, OWN } from "./page.js";

/** All the frames of a page share one storage, and are told apart by their addresses. */
const PREFIX = `${OWN} ${CONTENTS.opening} ${IS_FRAMED ? location.href : ""} `;
/** A call takes only so many arguments. */
const CHUNK = 8192;

export const siteStorage = () =>
  /** @type {Storage} */ ({
    getItem: (key) => sessionStorage.getItem(PREFIX + key),
    setItem: (key, value) => sessionStorage.setItem(PREFIX + key, value),
  });

/**
 * @param {string} text
 * @returns {PlaygroundView}
 */
export const decodeView = (text) => unpack(Uint8Array.from(atob(text), (c) => c.charCodeAt(0)));

/**
 * All of a view's arrays lie in the one buffer that it was unpacked from.
 * @param {PlaygroundView} view
 */
export function encodeView(view) {
  const bytes = new Uint8Array(view.payload.scene.points.buffer);
  let text = "";
  for (let first = 0; first < bytes.length; first += CHUNK) {
    text += String.fromCharCode(...bytes.subarray(first, first + CHUNK));
  }
  return btoa(text);
}
