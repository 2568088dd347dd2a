/** The shapes on the plot, apart from the points. Each function draws one layer in CSS pixels. */
/** @import { Picture } from "./plot.js" */
import { alertColor, textOn } from "../common/color.js";
import { circle, path, stroke } from "./pen.js";
import { dotRadius } from "./points.js";
import { voronoiCells } from "./voronoi.js";

/** @typedef {(context: CanvasRenderingContext2D, picture: Picture) => void} Mark */

/** More lines than this would only be a solid fill, and a slow one. */
const MOST_LINES = 1200;
/** More than this are drawn smaller. */
const MANY_CENTROIDS = 30;

/** @param {Float64Array} centers */
export const centroidRadius = (centers) => (centers.length / 2 > MANY_CENTROIDS ? 9.5 : 12);

/** @type {Mark} */
export function regions(context, { view, centers, prices, scene, theme }) {
  /** @param {number[][]} cell */
  const outline = (cell) => {
    path(
      context,
      cell.map((corner) => view.spotOf(corner, 0)),
    );
    context.closePath();
  };
  voronoiCells(centers, view.ranges, prices).forEach((cell, cluster) => {
    outline(cell);
    context.fillStyle = scene.colors[cluster];
    context.globalAlpha = theme.dark ? 0.15 : 0.1;
    context.fill();
    if (prices.length) stroke(context, theme.ink, 1.5, 0.45);
    else stroke(context, theme.ink, 1, 0.16);
  });
  if (!prices.some(Boolean)) return;
  // Where the borders would lie without the prices.
  for (const cell of voronoiCells(centers, view.ranges)) {
    outline(cell);
    stroke(context, theme.ink, 1, 0.1);
  }
}

/** @type {Mark} */
export function lines(context, { view, centers, points, player, scene }) {
  const { labels } = player;
  if (!labels) return;
  const stride = Math.ceil(labels.length / MOST_LINES);
  for (let i = 0; i < labels.length; i += stride) {
    path(context, [view.spotOf(points, i), view.spotOf(centers, labels[i])]);
    stroke(context, scene.colors[labels[i]], 1, 0.33);
  }
}

/** Each Gaussian at two standard deviations. @type {Mark} */
export function ellipses(context, { view, centers, outlines, scene, theme }) {
  for (let cluster = 0; cluster < outlines.length / 3; cluster++) {
    const [xx, xy, yy] = outlines.subarray(3 * cluster);
    // The covariance's Cholesky factor turns a circle into its ellipse.
    const across = Math.sqrt(xx);
    const slant = xy / across || 0;
    const isStrip = scene.space.view === "strip";
    const up = isStrip ? view.height / view.scaleY / 6 : Math.sqrt(Math.max(yy - slant ** 2, 0));
    const { x, y } = view.spotOf(centers, cluster);
    const [right, down] = [2 * view.scaleX, -2 * view.scaleY];
    context.save();
    context.transform(right * across, down * slant, 0, down * up, x, y);
    circle(context, { x: 0, y: 0 }, 1);
    context.restore();
    stroke(context, theme.paper, 4, 0.7);
    stroke(context, scene.colors[cluster], 2);
  }
}

/** @type {Mark} */
export function rings(context, picture) {
  for (const row of picture.rings) {
    circle(context, picture.view.spotOf(picture.points, row), dotRadius(picture) + 5);
    stroke(context, alertColor(picture.theme), 2.5);
  }
}

/** @type {Mark} */
export function trails(context, { view, centers, player, scene, theme }) {
  const frames = player.run?.frames.slice(0, Math.max(player.index, 0)) ?? [];
  const stops = frames.filter(({ phase }) => phase !== "assign").map((frame) => frame.centers);
  // A repair adds and removes centroids, which makes nonsense of their trails.
  if (stops[0]?.length !== centers.length || player.run?.isRepair) return;
  // In mid-glide the last stop may still lie ahead.
  if (player.gliding && player.frame?.phase === "assign") stops.pop();
  for (let cluster = 0; cluster < centers.length / 2; cluster++) {
    const spots = stops.map((stop) => view.spotOf(stop, cluster));
    path(context, [...spots, view.spotOf(centers, cluster)]);
    stroke(context, theme.paper, 4.5, 0.75);
    stroke(context, scene.colors[cluster], 2);
    context.fillStyle = theme.paper;
    let last = view.spotOf(centers, cluster);
    for (const spot of spots.toReversed()) {
      if (Math.hypot(spot.x - last.x, spot.y - last.y) < 7) continue;
      circle(context, spot, 3);
      context.fill();
      stroke(context, scene.colors[cluster], 1.5);
      last = spot;
    }
  }
}

/** @type {Mark} */
export function trueCenters(context, { view, scene, theme }) {
  const centers = scene.truth?.centers ?? [];
  for (let group = 0; group < centers.length / 2; group++) {
    const { x, y } = view.spotOf(centers, group);
    // Longer than a centroid is wide, so that it shows from under one.
    context.beginPath();
    for (const side of [-13, 13]) {
      context.moveTo(x - 13, y - side);
      context.lineTo(x + 13, y + side);
    }
    stroke(context, theme.paper, 5.5);
    stroke(context, theme.ink, 2.25);
  }
}

/** @type {Mark} */
export function candidates(context, picture) {
  for (const row of picture.player.pick?.candidates ?? []) {
    circle(context, picture.view.spotOf(picture.points, row), dotRadius(picture) + 6);
    stroke(context, picture.theme.paper, 4.5);
    stroke(context, picture.theme.ink, 2);
  }
}

/** @type {Mark} */
export function centroids(context, { view, centers, scene, theme, player }) {
  const radius = centroidRadius(centers);
  context.font = `700 ${radius * 1.1}px ${theme.font}`;
  context.textAlign = "center";
  context.textBaseline = "middle";
  for (let cluster = 0; cluster < centers.length / 2; cluster++) {
    const spot = view.spotOf(centers, cluster);
    if (player.frame?.relocated.includes(cluster)) {
      circle(context, spot, radius + 7);
      stroke(context, scene.colors[cluster], 3, 0.6);
    }
    circle(context, spot, radius);
    stroke(context, theme.paper, 6);
    context.fillStyle = scene.colors[cluster];
    context.fill();
    stroke(context, theme.ink, 1.75);
    context.fillStyle = textOn(scene.colors[cluster]);
    context.fillText(String(cluster + 1), spot.x, spot.y + 0.5);
  }
}

/** @type {Mark} */
export function spokes(context, picture) {
  const { view, centers, points, hovered, scene, theme } = picture;
  if (hovered?.kind !== "point") return;
  const from = view.spotOf(points, hovered.index);
  for (let cluster = 0; cluster < centers.length / 2; cluster++) {
    const nearest = cluster === hovered.nearest;
    const share = hovered.shares?.[cluster] ?? Number(nearest);
    context.setLineDash(share >= 0.01 ? [] : [3, 5]);
    path(context, [from, view.spotOf(centers, cluster)]);
    stroke(context, scene.colors[cluster], 1.25 + 1.75 * share, nearest ? 1 : 0.7);
  }
  context.setLineDash([]);
  circle(context, from, dotRadius(picture) + 3);
  stroke(context, theme.ink, 2);
}

/** @type {Mark} */
export function brush(context, { brush: shape, theme }) {
  if (!shape) return;
  circle(context, shape.spot, shape.radius);
  stroke(context, theme.ink, 1.25, 0.6);
}
