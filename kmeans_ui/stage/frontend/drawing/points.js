/** How each point looks: its cluster or shares, its true group, a switch, or its chance of being picked. */
/** @import { Dots } from "./dots.js" */
/** @import { Picture } from "./plot.js" */
/** @import { Gaussians, Scene } from "../host/messages.js" */
import { mix, toRgb } from "../common/color.js";
import { sharesOf } from "../model/shares.js";
import { toPixel } from "./dots.js";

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
  const { player, scene, layers } = picture;
  const colors = scene.colors.map((color) => toPixel(toRgb(color)));
  if (player.pick) drawChances(dots, picture);
  else if (player.sharedBy) drawBlended(dots, picture, blendsOf(player.sharedBy, scene));
  else if (layers.has("trueLabels") && scene.truth) drawWithTruth(dots, picture, colors);
  else drawPlain(dots, picture, colors);
  drawSwitched(dots, picture, colors);
}

/** @typedef {(dots: Dots, picture: Picture, colors: number[]) => void} Style */

/**
 * @param {Picture} picture
 * @param {number} strength From the background at 0 to the text's colour at 1.
 */
const grey = ({ theme }, strength) => toPixel(toRgb(mix(theme.paper, theme.ink, strength)));

/** @type {Style} */
function drawPlain(dots, picture, colors) {
  const { view, points } = picture;
  const labels = picture.player.labels ?? new Int16Array();
  const stamp = dots.stamp(dotRadius(picture), 0.82);
  const unassigned = grey(picture, 0.5);
  for (let i = 0; i < points.length / 2; i++) {
    const color = i < labels.length ? colors[labels[i]] : unassigned;
    dots.draw(view.pixelX(points[2 * i]), view.pixelY(points[2 * i + 1]), stamp, color);
  }
}

/** @type {{ mixture: Gaussians, blends: Int32Array } | null} */
let lastBlended = null;

/**
 * Each point's colour: the clusters' colours, mixed by its shares.
 * @param {Gaussians} mixture
 * @param {Scene} scene
 */
function blendsOf(mixture, { points, space, colors }) {
  if (lastBlended?.mixture === mixture) return lastBlended.blends;
  const shares = new Float64Array(mixture.logPeaks.length);
  const channels = Float64Array.from(colors.flatMap(toRgb));
  const blends = new Int32Array(points.length / 2);
  for (let i = 0; i < blends.length; i++) {
    sharesOf(mixture, space.points ?? points, i, shares);
    let red = 0.5;
    let green = 0.5;
    let blue = 0.5;
    for (let cluster = 0; cluster < shares.length; cluster++) {
      red += shares[cluster] * channels[3 * cluster];
      green += shares[cluster] * channels[3 * cluster + 1];
      blue += shares[cluster] * channels[3 * cluster + 2];
    }
    blends[i] = red | (green << 8) | (blue << 16);
  }
  lastBlended = { mixture, blends };
  return blends;
}

/**
 * @param {Dots} dots
 * @param {Picture} picture
 * @param {Int32Array} blends
 */
function drawBlended(dots, picture, blends) {
  const { view, points } = picture;
  const stamp = dots.stamp(dotRadius(picture), 0.82);
  for (let i = 0; i < blends.length; i++) {
    dots.draw(view.pixelX(points[2 * i]), view.pixelY(points[2 * i + 1]), stamp, blends[i]);
  }
}

/** @type {Style} */
function drawWithTruth(dots, picture, colors) {
  const { view, points, scene, player } = picture;
  const [ring, core] = [1.45, 0.75].map((size) => dots.stamp(size * dotRadius(picture), 1));
  const [hollow, unknown] = [grey(picture, 0), grey(picture, 0.5)];
  for (let i = 0; i < points.length / 2; i++) {
    const { x, y } = view.spotOf(points, i);
    // A point that was drawn by hand has no group, and no cluster until Python has answered.
    const groupColor = scene.truth?.colors[scene.truth.labels[i]];
    const cluster = player.labels?.[i];
    dots.draw(x, y, ring, groupColor === undefined ? unknown : colors[groupColor]);
    dots.draw(x, y, core, cluster === undefined ? hollow : colors[cluster]);
  }
}

/**
 * @param {Dots} dots
 * @param {Picture} picture
 */
function drawChances(dots, picture) {
  const { view, points, player, theme } = picture;
  const [faint, strong] = [mix(theme.paper, theme.ink, 0.2), theme.dark ? "#c9c5ff" : "#2b2296"];
  const shades = Array.from({ length: SHADES + 1 }, (_, level) => ({
    stamp: dots.stamp(dotRadius(picture) * (0.7 + (0.55 * level) / SHADES), 0.95),
    color: toPixel(toRgb(mix(faint, strong, level / SHADES))),
  }));
  for (let i = 0; i < points.length / 2; i++) {
    const share = (player.weights?.[i] ?? 0) / (player.pick?.top ?? 1);
    const { stamp, color } = shades[Math.round(SHADES * share)];
    dots.draw(view.pixelX(points[2 * i]), view.pixelY(points[2 * i + 1]), stamp, color);
  }
}

/** @type {Style} */
function drawSwitched(dots, picture, colors) {
  const { labels, frame } = picture.player;
  // A repair can renumber a whole cluster, and outlining all its points would mislead.
  if (!labels || !frame || picture.player.run?.isRepair) return;
  const radius = 1.15 * dotRadius(picture);
  const outline = dots.stamp(radius + Math.min(0.45 * radius, 1.7), 0.95);
  const core = dots.stamp(radius, 1);
  const ink = grey(picture, 1);
  for (const i of frame.switched) {
    const { x, y } = picture.view.spotOf(picture.points, i);
    dots.draw(x, y, outline, ink);
    dots.draw(x, y, core, colors[labels[i]]);
  }
}
