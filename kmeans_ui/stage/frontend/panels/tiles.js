/** Points and centroids that are small square pictures, such as scans of digits. */
/** @import { Theme } from "../common/types.js" */
/** @import { Scene } from "../host/messages.js" */
/** @import { Player } from "../model/player.js" */

import { toRgb } from "../common/color.js";
import { element } from "../common/dom.js";
import { badge } from "./charts.js";

/** @type {WeakMap<Scene, number>} */
const fullInk = new WeakMap();

/**
 * Paints the `values` in the theme's ink, at its strongest for the largest value of any point.
 * @param {HTMLCanvasElement} canvas
 * @param {Iterable<number>} values
 * @param {Scene} scene
 * @param {Theme} theme
 */
export function paintTile(canvas, values, scene, theme) {
  const side = scene.tileSide ?? 1;
  const largest = fullInk.get(scene) ?? scene.space.points?.reduce((a, b) => Math.max(a, b)) ?? 1;
  fullInk.set(scene, largest);
  const ink = toRgb(theme.ink);
  const pixels = [...values].flatMap((value) => [...ink, (255 * value) / largest]);
  Object.assign(canvas, { width: side, height: side, className: "km-tile" });
  canvas.getContext("2d")?.putImageData(new ImageData(Uint8ClampedArray.from(pixels), side), 0, 0);
  return canvas;
}

/** The row of centroids above the plot. */
export class Tiles {
  node = element("div", {
    class: "km-tiles",
    "data-testid": "stage-tiles",
    role: "img",
    "aria-label": "The centroids as pictures",
    hidden: "",
  });
  /** @type {HTMLCanvasElement[]} */
  #canvases = [];
  /** @type {unknown[]} */
  #drawnFrom = [];

  /**
   * @param {Player} player
   * @param {number} now
   * @param {Theme} theme
   */
  show(player, now, theme) {
    const { scene } = player;
    this.node.hidden = !scene.tileSide;
    if (!scene.tileSide) return;
    const centers = player.drawnAt(now).fullCenters;
    if (this.#drawnFrom[0] === centers && this.#drawnFrom[1] === theme) return;
    this.#drawnFrom = [centers, theme];
    const d = scene.tileSide ** 2;
    if (this.#canvases.length !== centers.length / d) {
      this.#canvases = Array.from({ length: centers.length / d }, () => element("canvas"));
      this.node.replaceChildren(
        ...this.#canvases.map((canvas, j) => element("div", {}, canvas, badge(j, scene.colors))),
      );
    }
    this.#canvases.forEach((canvas, j) => {
      paintTile(canvas, centers.subarray(j * d, (j + 1) * d), scene, theme);
    });
  }
}
