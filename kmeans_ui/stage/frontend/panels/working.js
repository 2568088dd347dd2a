/** The fold that sets out the half step on show as it would be done on paper. */
/** @import { Sheet } from "../host/messages.js" */
/** @import { Player } from "../model/player.js" */
import { button, download, element } from "../common/dom.js";

/** A short place such as "c1 = (2, 10)", and the end of a mean such as "/ 5 = 6". */
const ONE_THING = /c\d+ = \(?[^()c]{1,24}(?:\)|(?=[,.]))|\/ \d+ = /g;

/** @param {string} text */
const unbroken = (text) => text.replace(ONE_THING, (part) => part.replaceAll(" ", "\u00a0"));

/** @param {Sheet} sheet */
function tableOf({ header, rows, marked }) {
  const body = rows.map(([name, ...cells], row) =>
    element(
      "tr",
      {},
      element("th", { scope: "row" }, name),
      ...cells.map((cell, i) =>
        element("td", {}, marked[row] === i + 1 ? element("mark", {}, cell) : unbroken(cell)),
      ),
    ),
  );
  const titles = header.map((title) => element("th", { scope: "col" }, title));
  return element(
    "table",
    {},
    element("thead", {}, element("tr", {}, ...titles)),
    element("tbody", {}, ...body),
  );
}

/** @param {() => void} onToggle */
export function createWorking(onToggle) {
  let markdown = "";
  const save = () =>
    download(
      "k-means-working.md",
      `data:text/markdown;charset=utf-8,${encodeURIComponent(markdown)}`,
    );
  const body = element("div");
  const node = element(
    "details",
    { class: "km-explainer km-working", "data-testid": "stage-working" },
    element("summary", {}, "The working"),
    body,
    button(
      { label: "Download all the working", icon: "download", className: "km-gives-away" },
      save,
    ),
  );
  node.addEventListener("toggle", onToggle);
  let dataId = "";

  /** @param {Player} player */
  function show({ scene, run, index }) {
    // Points are typed in for the sake of their working.
    if (scene.dataId !== dataId) node.open = scene.opensWorking;
    dataId = scene.dataId;
    const sheet = run?.working?.sheets[index];
    node.hidden = !sheet;
    if (!sheet) return;
    markdown = run?.working?.markdown ?? "";
    body.replaceChildren(
      element("p", {}, unbroken(sheet.lead)),
      element("div", { class: "km-table", tabindex: 0 }, tableOf(sheet)),
      element("p", {}, sheet.close),
    );
  }
  return { node, show };
}
