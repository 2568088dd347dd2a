/** The fold with the current phase's formula and the core's real source. */
/** @import { Player } from "../model/player.js" */
import { element } from "../common/dom.js";
import { FORMULAS, WCSS } from "./formulas.js";

/** @param {string} markup One of our own formulas, never a user's text. */
function math(markup) {
  const node = element("div", { class: "km-formula" });
  node.innerHTML = `<math display="block">${markup}</math>`;
  return node;
}

export function createExplainer() {
  const body = element("div");
  const node = element(
    "details",
    { class: "km-explainer" },
    element("summary", {}, "Formula and code"),
    body,
  );
  let shown = "";

  /** @param {Player} player */
  function show({ frame, scene }) {
    const phase = frame?.phase ?? "init";
    const source = frame?.relocated.length ? "relocate" : phase;
    if (shown === source + scene.init) return;
    shown = source + scene.init;
    const formula = FORMULAS[phase === "init" ? scene.init : phase];
    const tokens = scene.sources[source].map(([style, text]) =>
      style ? element("span", { class: `km-code-${style}` }, text) : text,
    );
    body.replaceChildren(
      ...(formula ? [math(formula[0]), element("p", { class: "km-muted" }, formula[1])] : []),
      element("pre", { tabindex: 0 }, element("code", {}, ...tokens)),
      math(WCSS),
    );
  }
  return { node, show };
}
