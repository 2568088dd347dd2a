/** The plot: Plotly's axes, with three canvases over them that each redraw only when they must. */
/** @import { Plotly } from "./axes.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Hovered } from "../model/hover.js" */
/** @import { Spot, Theme } from "../common/types.js" */
/** @import { Diagnosis, LayerName, Scene } from "../host/messages.js" */

import { element } from "../common/dom.js";
import { Viewport } from "../model/viewport.js";
import { Axes, MARGINS } from "./axes.js";
import { Dots } from "./dots.js";
import * as marks from "./marks.js";
import * as notes from "./notes.js";
import { drawPoints } from "./points.js";

/**
 * @typedef {object} Picture All that one frame shows.
 * @property {Scene} scene
 * @property {Player} player
 * @property {Viewport} view
 * @property {Theme} theme
 * @property {Set<LayerName>} layers
 * @property {Float64Array} points With edits that Python has not yet confirmed.
 * @property {Float64Array} centers Where they are drawn just now.
 * @property {Hovered | null} hovered
 * @property {Diagnosis | null} diagnosis
 * @property {{ spot: Spot, radius: number } | null} brush
 */

class Layer {
  canvas = element("canvas");
  context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  /** @type {unknown[]} */
  #drawnFrom = [];

  /**
   * Clears the canvas and calls `draw`, unless none of the inputs has changed.
   * @param {Viewport} view
   * @param {number} ratio Device pixels to a CSS pixel.
   * @param {unknown[]} inputs
   * @param {() => void} draw
   */
  redraw(view, ratio, inputs, draw) {
    if (inputs.every((input, i) => input === this.#drawnFrom[i])) return;
    this.#drawnFrom = inputs;
    const { canvas, context } = this;
    const width = Math.round(view.width * ratio);
    const height = Math.round(view.height * ratio);
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, view.width, view.height);
    context.lineJoin = "round";
    context.lineCap = "round";
    draw();
  }
}

export class Plot {
  view = new Viewport();
  #under = new Layer();
  #middle = new Layer();
  #over = new Layer();
  #dots = new Dots();
  /** @type {Picture | null} */
  #picture = null;

  /** The drawing area, inside the axes. */
  area = element(
    "div",
    { class: "km-area", "data-testid": "stage-plot", role: "application" },
    ...[this.#under, this.#middle, this.#over].map((layer) => layer.canvas),
  );

  /**
   * @param {Promise<Plotly>} plotly
   * @param {() => void} onResize
   */
  constructor(plotly, onResize) {
    this.axes = new Axes(plotly);
    this.area.style.inset = `${MARGINS.t}px ${MARGINS.r}px ${MARGINS.b}px ${MARGINS.l}px`;
    this.node = element("div", { class: "km-plot" }, this.axes.node, this.area);
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width < 1 || contentRect.height < 1) return;
      this.view.resize(contentRect.width, contentRect.height);
      onResize();
    }).observe(this.area);
  }

  /**
   * Copies of the layers at another resolution, without what follows the pointer.
   * @param {number} ratio
   */
  renderAt(ratio) {
    const picture = this.#picture;
    if (!picture) return [];
    this.draw({ ...picture, hovered: null, brush: null }, ratio);
    const copies = [this.#under, this.#middle, this.#over].map(({ canvas }) => {
      const copy = element("canvas", { width: canvas.width, height: canvas.height });
      copy.getContext("2d")?.drawImage(canvas, 0, 0);
      return copy;
    });
    this.draw(picture);
    return copies;
  }

  /** @param {Picture} picture */
  draw(picture, ratio = devicePixelRatio) {
    this.#picture = picture;
    const { view, layers, player, points, centers, scene, theme } = picture;
    if (view.width <= 1) return;
    this.axes.show(view, scene.axisNames, theme);
    const look = JSON.stringify([view, view.ranges, theme, ratio, [...layers]]);
    const step = [look, scene, player.run, player.index, points];

    const bare = !layers.has("regions") && !layers.has("lines");
    this.#under.canvas.hidden = bare;
    this.#under.redraw(view, ratio, bare ? [look] : [...step, centers], () => {
      if (layers.has("regions")) marks.regions(this.#under.context, picture);
      if (layers.has("lines")) marks.lines(this.#under.context, picture);
    });
    this.#middle.redraw(view, ratio, step, () => {
      this.#dots.begin(this.#middle.canvas, ratio);
      drawPoints(this.#dots, picture);
      this.#dots.finish(this.#middle.context);
    });
    this.#over.redraw(
      view,
      ratio,
      [...step, centers, picture.hovered, picture.brush, picture.diagnosis],
      () => {
        const { context } = this.#over;
        marks.trails(context, picture);
        marks.spokes(context, picture);
        if (layers.has("trueCenters")) marks.trueCenters(context, picture);
        marks.candidates(context, picture);
        notes.values(context, picture);
        marks.centroids(context, picture);
        notes.blame(context, picture);
        marks.brush(context, picture);
      },
    );
  }
}
