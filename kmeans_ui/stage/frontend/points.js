/** How each point looks: its cluster, its true group, a switch, or its chance of being picked. */
/** @import { Dots } from "./dots.js" */
/** @import { Picture } from "./plot.js" */
import { mix, toRgb } from "./color.js";

const SHADES = 16;

/**
 * Dots shrink as they multiply, and grow with the plot.
 * @param {Picture} picture
 */
export function dotRadius({ scene, view }) {
  const room = Math.min(Math.max(Math.sqrt(view.width * view.height) / 580, 0.75), 1.5);
  const count = Math.max(scene.points.length / 2, 1);
  return room * Math.min(Math.max(15 / count ** 0.24, 1.2), 6);
}

/**
 * @param {Dots} dots
 * @param {Picture} picture
 */
export function drawPoints(dots, picture) {
  const { view, theme, scene, points, player } = picture;
  const radius = dotRadius(picture);
  const colors = scene.colors.map(toRgb);
  const ink = toRgb(theme.ink);
  const grey = toRgb(mix(theme.paper, theme.ink, 0.5));
  const { labels, weights, pick } = player;
  const truth = picture.layers.has("trueLabels") ? scene.truth : null;
  const shades = Array.from({ length: SHADES + 1 }, (_, level) =>
    toRgb(
      mix(mix(theme.paper, theme.ink, 0.2), theme.dark ? "#c9c5ff" : "#2b2296", level / SHADES),
    ),
  );

  for (let i = 0; i < points.length / 2; i++) {
    const x = view.pixelX(points[2 * i]);
    const y = view.pixelY(points[2 * i + 1]);
    const color = labels && i < labels.length ? colors[labels[i]] : grey;
    if (pick && weights && i < weights.length) {
      const level = Math.round((SHADES * weights[i]) / pick.top);
      dots.draw(x, y, radius * (0.7 + (0.55 * level) / SHADES), shades[level], 0.95);
    } else if (truth && truth.labels[i] >= 0) {
      dots.draw(x, y, radius * 1.45, colors[truth.colors[truth.labels[i]] % colors.length], 1);
      dots.draw(x, y, radius * 0.75, labels ? color : toRgb(theme.paper), 1);
    } else {
      dots.draw(x, y, radius, color, 0.82);
    }
  }

  const switched = labels ? (player.frame?.switched ?? []) : [];
  for (const i of switched) {
    const { x, y } = view.spotOf(points, i);
    dots.draw(x, y, radius * 1.15 + Math.min(radius * 0.5, 1.7), ink, 0.95);
    dots.draw(x, y, radius * 1.15, colors[labels?.[i] ?? 0], 1);
  }
}
