/** Words and numbers written on the plot. */
/** @import { Mark } from "./marks.js" */
/** @import { Picture } from "./plot.js" */
/** @import { Spot } from "../common/types.js" */
import { alertColor } from "../common/color.js";
import { number } from "../common/format.js";
import { centroidRadius } from "./marks.js";
import { circle, stroke } from "./pen.js";

/** So few numbers on a strip are written out. */
const MOST_VALUES = 20;

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Picture} picture
 * @param {string} text
 * @param {Spot} spot
 * @param {string} color
 */
function caption(context, { theme, view }, text, { x, y }, color) {
  context.font = `700 14px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  const half = context.measureText(text).width / 2 + 3;
  const at = Math.min(Math.max(x, half), view.width - half);
  Object.assign(context, { strokeStyle: theme.paper, lineWidth: 5, fillStyle: color });
  context.strokeText(text, at, y);
  context.fillText(text, at, y);
}

/** @type {Mark} */
export function values(context, picture) {
  const { scene, points, view, theme } = picture;
  if (scene.space.view !== "strip" || points.length > 2 * MOST_VALUES) return;
  const rows = Array.from({ length: points.length / 2 }, (_, i) => i);
  rows.sort((a, b) => points[2 * a] - points[2 * b]);
  rows.forEach((row, rank) => {
    const { x, y } = view.spotOf(points, row);
    caption(
      context,
      picture,
      number(points[2 * row]),
      { x, y: y + (rank % 2 ? 27 : -27) },
      theme.ink,
    );
  });
}

/** @type {Mark} */
export function blame(context, picture) {
  const { diagnosis, view, centers, theme } = picture;
  const color = alertColor(theme);
  for (const fault of /** @type {const} */ (["wasted", "overloaded"])) {
    const cluster = diagnosis?.[fault] ?? null;
    if (cluster === null) continue;
    const { x, y } = view.spotOf(centers, cluster);
    // On opposite sides, so that the two words cannot collide.
    const other = view.spotOf(
      centers,
      diagnosis?.[fault === "wasted" ? "overloaded" : "wasted"] ?? 0,
    );
    const side = y <= other.y ? -33 : 33;
    circle(context, { x, y }, centroidRadius(centers) + 8);
    stroke(context, color, 2.5);
    caption(
      context,
      picture,
      fault,
      { x, y: Math.min(Math.max(y + side, 10), view.height - 10) },
      color,
    );
  }
}
