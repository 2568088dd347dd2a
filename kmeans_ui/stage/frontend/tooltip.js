/** The card that shows a hovered point's distance to each centroid. */
/** @import { Picture } from "./plot.js" */
import { badge } from "./charts.js";
import { element } from "./dom.js";
import { number } from "./format.js";

/** @typedef {{ index: number, distances: number[], nearest: number }} Hovered */

const GAP = 16;

/**
 * @param {Float64Array} points
 * @param {number} index
 * @param {Float64Array} centers
 * @returns {Hovered}
 */
export function measure(points, index, centers) {
  const squares = Array.from(
    { length: centers.length / 2 },
    (_, j) =>
      (points[2 * index] - centers[2 * j]) ** 2 + (points[2 * index + 1] - centers[2 * j + 1]) ** 2,
  );
  return {
    index,
    distances: squares.map(Math.sqrt),
    nearest: squares.indexOf(Math.min(...squares)),
  };
}

export class Tooltip {
  node = element("div", { class: "km-tooltip", "data-testid": "stage-tooltip", hidden: "" });

  /** @param {Picture} picture */
  show({ hovered, points, scene, player, view, layers }) {
    this.node.hidden = !hovered;
    if (!hovered) return;
    const { index, distances, nearest } = hovered;
    const facts = scene.axisNames.map(
      (name, axis) => `${name} ${number(points[2 * index + axis], 5)}`,
    );
    const group = layers.has("trueLabels") ? (scene.truth?.labels[index] ?? -1) : -1;
    if (group >= 0) facts.push(`true group ${group + 1}`);
    const { pick, weights } = player;
    if (pick && weights && !pick.certain && index < weights.length) {
      facts.push(`chance ${number((100 * weights[index]) / pick.total, 2)}%`);
    }

    const many = distances.length > 12;
    const rows = distances.map((distance, cluster) =>
      element(
        "div",
        { class: cluster === nearest ? "km-nearest" : "" },
        badge(cluster, scene.colors),
        number(distance, many ? 3 : 4),
        cluster === nearest && !many ? " nearest" : "",
      ),
    );
    const list = element("div", { class: `km-distances ${many ? "km-many" : ""}` }, ...rows);
    list.style.gridTemplateRows = `repeat(${Math.min(rows.length, 20)}, auto)`;
    const heading = many ? `Distance to each centroid (${nearest + 1} is nearest)` : "Distance to";
    this.node.replaceChildren(
      element("strong", {}, facts.join(" · ")),
      ...(rows.length ? [element("div", { class: "km-muted" }, heading), list] : []),
    );

    const spot = view.spotOf(points, index);
    const { offsetWidth: width, offsetHeight: height } = this.node;
    const left = spot.x + GAP + width > view.width ? spot.x - GAP - width : spot.x + GAP;
    const top = Math.min(spot.y + GAP, view.height - height);
    this.node.style.translate = `${Math.max(left, 0)}px ${Math.max(top, 0)}px`;
  }
}
