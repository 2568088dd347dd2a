/** The fold with the current phase's formula and the core's real source, for each run on show. */
/** @import { Player } from "../model/player.js" */
import { element } from "../common/dom.js";
import { FORMULAS, LOG_LIKELIHOOD, MIXTURE_FORMULAS, PRICED_ASSIGNMENT, WCSS } from "./formulas.js";

/** @param {string} markup One of our own formulas, never a user's text. */
function math(markup) {
  const node = element("div", { class: "km-formula" });
  node.innerHTML = `<math display="block">${markup}</math>`;
  return node;
}

/** @param {Player} player */
function topicOf({ frame, scene, run }) {
  const phase = frame?.phase ?? "init";
  const isMixture = Boolean(run?.mixtures.length);
  const isPriced = phase === "assign" && frame?.prices;
  const ofKMeans = isPriced ? PRICED_ASSIGNMENT : FORMULAS[phase === "init" ? scene.init : phase];
  return {
    formula: isMixture ? MIXTURE_FORMULAS[phase] : ofKMeans,
    tokens: scene.sources[frame?.relocated.length ? "relocate" : phase],
    score: isMixture ? LOG_LIKELIHOOD : WCSS,
  };
}

/** @param {ReturnType<typeof topicOf>} topic */
function explain({ formula, tokens, score }) {
  const code = tokens.map(([style, text]) =>
    style ? element("span", { class: `km-code-${style}` }, text) : text,
  );
  return element(
    "div",
    {},
    ...(formula ? [math(formula[0]), element("p", { class: "km-muted" }, formula[1])] : []),
    element("pre", { tabindex: 0 }, element("code", {}, ...code)),
    math(score),
  );
}

export function createExplainer() {
  const body = element("div");
  const node = element(
    "details",
    { class: "km-explainer" },
    element("summary", {}, "Formula and code"),
    body,
  );
  /** @type {Player[]} */
  let latest = [];
  let shown = "";

  /** Colouring the source takes milliseconds, so a closed fold waits until it is opened. */
  function refresh() {
    if (!node.open) return;
    const topics = latest.map(topicOf);
    const wanted = JSON.stringify(topics);
    if (shown !== wanted) body.replaceChildren(...topics.map(explain));
    shown = wanted;
  }
  node.addEventListener("toggle", refresh);

  /** @param {Player[]} players */
  function show(players) {
    latest = players;
    refresh();
  }
  return { node, show };
}
