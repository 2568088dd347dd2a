/** A lesson's words, formula and chart. Their libraries are fetched when a lesson first needs them. */
/** @import { Services } from "./connection.js" */
/** @import { Lesson, Part } from "./messages.js" */

import { mix, readTheme } from "../../stage/frontend/common/color.js";
import { setText } from "../../stage/frontend/common/dom.js";
import { LIBRARIES, load, OWN, part } from "./page.js";

/** @type {Promise<unknown> | undefined} */
let formulaStyles;

/** @returns {Promise<(markdown: string) => string>} */
export const loadMarkdown = async () => (await import(`${LIBRARIES}marked.js`)).parseInline;

/**
 * @param {Part} shown
 * @param {() => boolean} isStillShown
 */
export async function showFormula({ formula }, isStillShown) {
  part("formula").replaceChildren();
  if (!formula) return;
  formulaStyles ??= load("link", { rel: "stylesheet", href: `${LIBRARIES}katex.css` });
  const [katex] = await Promise.all([import(`${LIBRARIES}katex.js`), formulaStyles]);
  if (isStillShown()) katex.default.render(formula, part("formula"), { displayMode: true });
}

/**
 * @param {Lesson} lesson
 * @param {Part} shown
 * @param {Services["plotly"]} plotly
 * @param {() => boolean} isStillShown
 */
export async function showChart(lesson, shown, plotly, isStillShown) {
  part("lesson-chart").hidden = true;
  if (!shown.chart) return;
  const response = await fetch(`${OWN}lessons/${lesson.address}/${shown.address}.json`);
  const [{ data, layout }, { react }] = await Promise.all([response.json(), plotly]);
  if (!isStillShown()) return;
  const { ink, paper, font } = readTheme(document.body);
  const axis = { automargin: true, gridcolor: mix(paper, ink, 0.12) };
  const look = {
    font: { family: font, color: mix(paper, ink, 0.72) },
    paper_bgcolor: "rgba(0,0,0,0)",
    plot_bgcolor: "rgba(0,0,0,0)",
    xaxis: { ...axis, showgrid: false },
    yaxis: axis,
  };
  part("lesson-chart").hidden = false;
  setText(part("chart-title"), shown.chart);
  const config = { displayModeBar: false, responsive: true };
  react(part("chart"), data, { ...layout, template: { layout: look } }, config);
}
