/** The pixels as a cloud in the colour cube, with the centroids moving through it. */
/** @import { Spot, Theme } from "../common/types.js" */
/** @import { Player } from "../model/player.js" */

import { textOn, toRgb } from "../common/color.js";
import { element } from "../common/dom.js";
import { Dots, toPixel } from "../drawing/dots.js";
import { Layer } from "../drawing/layer.js";
import { circle, path, stroke } from "../drawing/pen.js";
import { Cube } from "./cube.js";

const CORNERS = [0, 1, 2, 3, 4, 5, 6, 7].flatMap((c) =>
  [1, 2, 4].map((bit) => (c & bit ? 255 : 0)),
);
/** By the corner that each leads to from black. */
const AXES = { 1: ["red", "#e5304f"], 2: ["green", "#1fa14a"], 4: ["blue", "#3b6cf0"] };
/** More centroids than this are too small for their numbers. */
const MOST_NUMBERED = 16;

/**
 * @param {Float64Array} seen
 * @param {number} index
 * @returns {Spot}
 */
const spotOf = (seen, index) => ({ x: seen[3 * index], y: seen[3 * index + 1] });

/** @param {Float64Array} seen */
const farthestFirst = (seen) =>
  Int32Array.from({ length: seen.length / 3 }, (_, i) => i).sort(
    (a, b) => seen[3 * b + 2] - seen[3 * a + 2],
  );

export class Cloud {
  cube = new Cube();
  /** The centroid under the pointer, or -1. */
  hovered = -1;
  #pixels = new Layer();
  #marks = new Layer();
  node = element(
    "div",
    {
      class: "km-cloud",
      "data-testid": "stage-plot",
      role: "img",
      "aria-label": "The pixels and the centroids in the cube of red, green and blue",
    },
    this.#pixels.canvas,
    this.#marks.canvas,
    element("span", { class: "km-muted" }, "Drag to turn"),
  );
  #dots = new Dots();
  /** @type {{ from: unknown[], seen: Float64Array, order: Int32Array } | null} */
  #projected = null;
  /** @type {Float64Array} */
  #centroids = new Float64Array();

  /** @param {() => void} onChange */
  constructor(onChange) {
    const { node, cube } = this;
    new ResizeObserver(([{ contentRect }]) => {
      Object.assign(cube, { width: contentRect.width, height: contentRect.height });
      onChange();
    }).observe(node);
    let last = { x: 0, y: 0 };
    node.addEventListener("pointerdown", ({ pointerId, offsetX, offsetY }) => {
      node.setPointerCapture(pointerId);
      last = { x: offsetX, y: offsetY };
    });
    node.addEventListener("pointermove", ({ buttons, offsetX: x, offsetY: y }) => {
      if (buttons === 1) cube.turn(last.x - x, y - last.y);
      last = { x, y };
      this.hovered = buttons ? -1 : this.#centroidAt(last);
      onChange();
    });
    node.addEventListener("pointerleave", () => {
      this.hovered = -1;
      onChange();
    });
  }

  /**
   * @param {Player} player
   * @param {{ centers: Float64Array, palette: string[], lit: number, theme: Theme }} look
   */
  show(player, { centers, palette, lit, theme }) {
    const { cube } = this;
    if (cube.width <= 1 || cube.height <= 1) return;
    const ratio = devicePixelRatio;
    const view = JSON.stringify([cube, ratio]);
    this.#pixels.redraw(cube, ratio, [view, player.frame, lit, theme], () => {
      this.#dots.begin(this.#pixels.canvas, ratio);
      this.#drawPixels(player, palette, lit, view, theme);
      this.#dots.finish(this.#pixels.context);
    });
    this.#marks.redraw(cube, ratio, [view, centers, lit, theme], () => {
      this.#centroids = cube.project(centers);
      this.#drawCube(theme);
      this.#drawTrails(player, theme);
      this.#drawCentroids(palette, lit, theme);
    });
  }

  /**
   * @param {Player} player
   * @param {string[]} palette
   * @param {number} lit
   * @param {string} view
   * @param {Theme} theme
   */
  #drawPixels({ scene, labels }, palette, lit, view, theme) {
    const sample = scene.space.points ?? new Float64Array();
    if (this.#projected?.from[0] !== sample || this.#projected.from[1] !== view) {
      const seen = this.cube.project(sample);
      this.#projected = { from: [sample, view], seen, order: farthestFirst(seen) };
    }
    const { seen, order } = this.#projected;
    const colors = palette.map((color) => toPixel(toRgb(color)));
    const radius = Math.min(Math.max(12 / order.length ** 0.24, 1.1), 4);
    const [plain, faint] = [0.9, 0.04].map((opacity) => this.#dots.stamp(radius, opacity));
    if (lit >= 0) {
      // A rim, since the lit colour may be that of the backdrop.
      const [rim, ink] = [this.#dots.stamp(radius + 0.7, 0.9), toPixel(toRgb(theme.ink))];
      for (const i of order) {
        if (labels?.[i] === lit) this.#dots.draw(seen[3 * i], seen[3 * i + 1], rim, ink);
      }
    }
    for (const i of order) {
      const own = sample[3 * i] | (sample[3 * i + 1] << 8) | (sample[3 * i + 2] << 16);
      const stamp = lit < 0 || labels?.[i] === lit ? plain : faint;
      this.#dots.draw(seen[3 * i], seen[3 * i + 1], stamp, labels ? colors[labels[i]] : own);
    }
  }

  /** @param {Theme} theme */
  #drawCube(theme) {
    const { context } = this.#marks;
    const corners = this.cube.project(CORNERS);
    Object.assign(context, { textAlign: "center", textBaseline: "middle" });
    context.font = `600 13px ${theme.font}`;
    for (const [bit, [name, color]] of Object.entries(AXES)) {
      const along = Number(bit);
      for (let from = 0; from < 8; from++) {
        if (from & along) continue;
        path(context, [spotOf(corners, from), spotOf(corners, from | along)]);
        if (from === 0) stroke(context, color, 2);
        else stroke(context, theme.ink, 1, 0.18);
      }
      const { x, y } = spotOf(corners, along);
      const beside = y + (y > this.cube.height / 2 ? 17 : -13);
      // A halo, since the name can fall on pixels of any colour.
      Object.assign(context, { strokeStyle: theme.paper, lineWidth: 3, lineJoin: "round" });
      context.strokeText(name, x, beside);
      context.fillStyle = theme.ink;
      context.fillText(name, x, beside);
    }
  }

  /**
   * @param {Player} player
   * @param {Theme} theme
   */
  #drawTrails({ run, index }, theme) {
    const stops = (run?.frames.slice(0, index) ?? [])
      .filter(({ phase }) => phase !== "assign")
      .map(({ fullCenters }) => this.cube.project(fullCenters ?? []));
    for (let cluster = 0; cluster < this.#centroids.length / 3; cluster++) {
      const spots = [...stops, this.#centroids].map((stop) => spotOf(stop, cluster));
      path(this.#marks.context, spots);
      stroke(this.#marks.context, theme.paper, 3, 0.7);
      stroke(this.#marks.context, theme.ink, 1.25);
    }
  }

  /**
   * @param {string[]} palette
   * @param {number} lit
   * @param {Theme} theme
   */
  #drawCentroids(palette, lit, theme) {
    const { context } = this.#marks;
    context.font = `700 11px ${theme.font}`;
    const order = [...farthestFirst(this.#centroids), ...(lit < 0 ? [] : [lit])];
    for (const cluster of order) {
      const spot = spotOf(this.#centroids, cluster);
      const isNumbered = palette.length <= MOST_NUMBERED || cluster === lit;
      circle(context, spot, isNumbered ? 9 : 4);
      stroke(context, theme.paper, 4);
      context.fillStyle = palette[cluster];
      context.fill();
      stroke(context, theme.ink, cluster === lit ? 2.5 : 1.25);
      context.fillStyle = textOn(palette[cluster]);
      if (isNumbered) context.fillText(String(cluster + 1), spot.x, spot.y + 0.5);
    }
  }

  /** @param {Spot} spot */
  #centroidAt({ x, y }) {
    const seen = this.#centroids;
    const gaps = Array.from({ length: seen.length / 3 }, (_, i) =>
      Math.hypot(seen[3 * i] - x, seen[3 * i + 1] - y),
    );
    const least = Math.min(...gaps);
    return least <= 11 ? gaps.indexOf(least) : -1;
  }
}
