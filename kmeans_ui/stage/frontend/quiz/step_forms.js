/** The boxes in which one half step is answered: each point's cluster, or each centroid's place. */
/** @import { Run, Scene } from "../host/messages.js" */

import { element } from "../common/dom.js";
import { number } from "../common/format.js";
import { badge } from "../panels/charts.js";
import { isCloseTo, isNearest, readNumber } from "./marking.js";

/**
 * @typedef {object} StepForm
 * @property {string} question
 * @property {string} ifUnfinished
 * @property {HTMLElement[]} parts
 * @property {{ node: HTMLElement, isRight: () => boolean | null }[]} answers Null while blank.
 */

/** @param {string[]} values */
const place = (values) =>
  (values.length > 1 ? `(${values.join(", ")})` : values[0]).replaceAll(" ", "\u00a0");

/** @param {string[]} row Of the working's first sheet: a point's name, and its values. */
function titleOf([name, ...values]) {
  if (values.length > 1) return `${name}\u00a0${place(values)}`;
  return name === values[0] ? name : `${name}\u00a0=\u00a0${values[0]}`;
}

/**
 * Each centroid of a step, in all columns.
 * @param {Run} run
 * @param {number} step
 */
function centersAt({ frames }, step) {
  const { centers, fullCenters } = frames[step];
  const [k, flat] = [centers.length / 2, [...(fullCenters ?? centers)]];
  const d = flat.length / k;
  return Array.from({ length: k }, (_, j) => flat.slice(j * d, (j + 1) * d));
}

/**
 * @param {Scene} scene
 * @param {Run} run
 * @param {number} step
 * @returns {StepForm}
 */
export function assignmentForm({ colors }, run, step) {
  const sheets = run.working?.sheets ?? [];
  const centers = centersAt(run, step);
  const unique = Math.random().toString(36);
  const answers = sheets[0].rows.map((row, point) => {
    const choices = centers.map((_, cluster) =>
      element("input", { type: "radio", name: `${unique}-${point}`, value: cluster + 1 }),
    );
    const node = element(
      "div",
      { role: "radiogroup", "aria-label": row[0] },
      element("span", {}, titleOf(row)),
      ...choices.map((choice, cluster) => element("label", {}, choice, badge(cluster, colors))),
    );
    const isRight = () => {
      const chosen = choices.findIndex((choice) => choice.checked);
      return chosen < 0 ? null : isNearest(sheets[step], point, chosen);
    };
    return { node, isRight };
  });
  const places = centers.map(
    (center, j) => `c${j + 1}\u00a0=\u00a0${place(center.map((x) => number(x)))}`,
  );
  const list = element("div", { class: "km-answers" }, ...answers.map(({ node }) => node));
  list.style.setProperty("--km-choices", String(centers.length));
  return {
    question: `Which centroid is nearest to each point? They are at ${places.join(", ")}.`,
    ifUnfinished: "Choose a centroid for every point first.",
    parts: [list],
    answers,
  };
}

/**
 * @param {Scene} scene
 * @param {Run} run
 * @param {number} step
 * @returns {StepForm}
 */
export function updateForm({ colors, space, points }, run, step) {
  const centers = centersAt(run, step);
  const d = centers[0].length;
  const values = [...(space.points ?? points)];
  /** @type {StepForm["answers"]} */
  const answers = [];
  const lines = centers.map((center, cluster) => {
    const boxes = center.map((mean, axis) => {
      const name = space.names[axis];
      const label = `${name} of centroid ${cluster + 1}`;
      const node = element("input", {
        "aria-label": label,
        placeholder: name,
        autocomplete: "off",
      });
      const column = values.filter((_, i) => i % d === axis);
      const isRight = () => {
        const given = readNumber(node.value);
        return Number.isNaN(given) ? null : isCloseTo(given, mean, column);
      };
      answers.push({ node, isRight });
      return node;
    });
    return element("div", {}, badge(cluster, colors), ...boxes);
  });
  const given = (run.working?.sheets[0].rows ?? []).map(titleOf).join(", ");
  return {
    question: "Where does each centroid move to? Give one decimal or more, or a fraction.",
    ifUnfinished: "Put a number in every box first, such as 3.7 or 11/3.",
    parts: [
      element("div", { class: "km-muted" }, given),
      element("div", { class: "km-answers" }, ...lines),
    ],
    answers,
  };
}
