/** The card for a hovered point, with its distances or its shares, or for a centroid. */
/** @import { Picture } from "../drawing/plot.js" */

import { element } from "../common/dom.js";
import { number, percent } from "../common/format.js";
import { badge } from "./charts.js";
import { paintTile } from "./tiles.js";

const GAP = 16;
const MOST_COORDINATES = 4;

export class Tooltip {
  node = element("div", { class: "km-tooltip", hidden: "" });

  /** @param {Picture} picture */
  show({ hovered, points, centers, scene, player, view, layers, withNames, theme }) {
    this.node.hidden = !hovered;
    if (!hovered) return;
    const { index, distances, shares, nearest, coordinates } = hovered;
    const { names, unit, offset, knee, rowNames } = scene.space;
    const name = rowNames[index] || (withNames && scene.pointNames[index]);
    const isPoint = hovered.kind === "point";
    const facts = coordinates
      .slice(0, scene.tileSide ? 0 : MOST_COORDINATES)
      .map((value, i) => value * unit[i] + offset[i])
      .map((value, i) => (knee[i] ? knee[i] * Math.sinh(value) : value))
      .map((value, i) => `${names[i]} ${number(value, 5)}`);
    if (names.length > MOST_COORDINATES && !scene.tileSide) facts.push("…");
    if (!isPoint) facts.unshift(`Centroid ${index + 1}`);
    else if (name) facts.unshift(name);
    const group = scene.truth?.names[scene.truth.labels[index]];
    if (group && isPoint && layers.has("trueLabels")) facts.push(`true label: ${group}`);
    const { pick, weights } = player;
    if (isPoint && pick && weights && !pick.certain && index < weights.length) {
      facts.push(`chance ${number((100 * weights[index]) / pick.total, 2)}%`);
    }

    const many = distances.length > 12;
    const rows = distances.map((distance, cluster) =>
      element(
        "div",
        { class: cluster === nearest ? "km-nearest" : "" },
        badge(cluster, scene.colors),
        shares ? percent(shares[cluster]) : number(distance, many ? 3 : 4),
        cluster === nearest && !many && !shares ? " nearest" : "",
      ),
    );
    const list = element("div", { class: `km-distances ${many ? "km-many" : ""}` }, ...rows);
    list.style.gridTemplateRows = `repeat(${Math.min(rows.length, scene.tileSide ? 5 : 20)}, auto)`;
    const distanceTo = many
      ? `Distance to each centroid (${nearest + 1} is nearest)`
      : "Distance to";
    const heading = shares ? "Share in" : distanceTo;
    this.node.replaceChildren(
      element("strong", {}, facts.join(" · ")),
      ...(scene.tileSide ? [paintTile(element("canvas"), coordinates, scene, theme)] : []),
      ...(rows.length ? [element("div", { class: "km-muted" }, heading), list] : []),
    );

    const spot = view.spotOf(isPoint ? points : centers, index);
    const { offsetWidth: width, offsetHeight: height } = this.node;
    const left = spot.x + GAP + width > view.width ? spot.x - GAP - width : spot.x + GAP;
    const top = Math.min(spot.y + GAP, view.height - height);
    this.node.style.translate = `${Math.max(left, 0)}px ${Math.max(top, 0)}px`;
  }
}
