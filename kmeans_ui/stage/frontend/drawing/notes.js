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
/** As steps to the right and down. The last two clear a centroid that sits on the point. */
const NAME_SIDES = [
  [0, -1],
  [0, 1],
  [1, 0],
  [-1, 0],
  [0, -1.5],
  [0, 1.5],
];

/** @param {Picture} picture */
const hasValues = ({ scene, points }) =>
  scene.space.view === "strip" && points.length <= 2 * MOST_VALUES;

/**
 * @param {Spot} middle
 * @param {number} across Half of its width.
 * @param {number} up Half of its height.
 */
const boxAt = (middle, across, up = across) => ({ ...middle, across, up });

/**
 * @param {ReturnType<typeof boxAt>} a
 * @param {ReturnType<typeof boxAt>} b
 */
const overlap = (a, b) =>
  Math.abs(a.x - b.x) < a.across + b.across && Math.abs(a.y - b.y) < a.up + b.up;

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
  if (!hasValues(picture)) return;
  const rows = Array.from({ length: points.length / 2 }, (_, i) => i);
  rows.sort((a, b) => points[2 * a] - points[2 * b]);
  rows.forEach((row, rank) => {
    const { x, y } = view.spotOf(points, row);
    const name = (picture.withNames && scene.pointNames[row]) || "";
    const away = rank % 2 ? 1 : -1;
    caption(context, picture, number(points[2 * row]), { x, y: y + 27 * away }, theme.ink);
    caption(context, picture, name, { x, y: y + 44 * away }, theme.ink);
  });
}

/** Each name goes to the first side of its point at which it covers nothing. @type {Mark} */
export function names(context, picture) {
  const { scene, points, centers, view, theme } = picture;
  if (!picture.withNames || hasValues(picture)) return;
  context.font = `700 14px ${theme.font}`;
  const dots = scene.pointNames.map((_, row) => boxAt(view.spotOf(points, row), 6));
  const discs = Array.from({ length: centers.length / 2 }, (_, cluster) =>
    boxAt(view.spotOf(centers, cluster), centroidRadius(centers) + 2),
  );
  const taken = [...dots, ...discs];
  scene.pointNames.forEach((name, row) => {
    const { x, y } = dots[row];
    if (!(x >= 0 && x <= view.width)) return;
    const half = context.measureText(name).width / 2 + 1;
    const places = NAME_SIDES.map(([right, down]) =>
      boxAt({ x: x + right * (half + 8), y: y + down * 16 }, half, 8),
    ).filter((box) => box.y > 8 && box.y < view.height - 8);
    const place = places.find((box) => !taken.some((other) => overlap(box, other))) ?? places[0];
    if (!place) return;
    taken.push(place);
    caption(context, picture, name, place, theme.ink);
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
