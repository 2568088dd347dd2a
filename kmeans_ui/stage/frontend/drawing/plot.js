/** The plot: Plotly's axes, with three canvases over them that each redraw only when they must. */
/** @import { Plotly } from "./axes.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Viewport } from "../model/viewport.js" */
/** @import { Answer } from "../quiz/question.js" */
/** @import { Hovered } from "../model/hover.js" */
/** @import { Spot, Theme } from "../common/types.js" */
/** @import { Diagnosis, LayerName, Scene } from "../host/messages.js" */

import { element } from "../common/dom.js";
import { answers } from "./answers.js";
import { Axes, MARGINS } from "./axes.js";
import { Dots } from "./dots.js";
import { Layer } from "./layer.js";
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
 * @property {Float64Array} outlines A mixture's covariances, likewise.
 * @property {Float64Array} prices What shifts the borders, likewise.
 * @property {Iterable<number>} rings The points to draw attention to.
 * @property {boolean} withNames
 * @property {Answer} [answer]
 * @property {Hovered | null} hovered
 * @property {Diagnosis | null} diagnosis
 * @property {{ spot: Spot, radius: number } | null} brush
 */

export class Plot {
  #under = new Layer();
  #middle = new Layer();
  #over = new Layer();
  #dots = new Dots();
  /** @type {Picture | null} As it was last drawn. */
  picture = null;

  /** The drawing area, inside the axes. */
  area = element(
    "div",
    { class: "km-area", role: "application" },
    ...[this.#under, this.#middle, this.#over].map((layer) => layer.canvas),
  );

  /**
   * @param {Promise<Plotly>} plotly
   * @param {Viewport} view
   * @param {() => void} onResize
   */
  constructor(plotly, view, onResize) {
    this.view = view;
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
    const picture = this.picture;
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
    this.picture = picture;
    const { view, layers, player, points, centers, scene, theme } = picture;
    const { outlines, rings, withNames, answer, hovered, brush, diagnosis } = picture;
    if (view.width <= 1) return;
    this.axes.show(view, scene.axisNames, theme);
    const look = JSON.stringify([view, view.ranges, theme, ratio, [...layers]]);
    const step = [look, scene, player.run, player.index, points];

    const bare = !layers.has("regions") && !layers.has("lines");
    this.#under.canvas.hidden = bare;
    this.#under.redraw(view, ratio, bare ? [look] : [...step, centers, picture.prices], () => {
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
      [...step, centers, outlines, rings, withNames, answer, hovered, brush, diagnosis],
      () => {
        const { context } = this.#over;
        marks.ellipses(context, picture);
        marks.rings(context, picture);
        marks.trails(context, picture);
        marks.spokes(context, picture);
        if (layers.has("trueCenters")) marks.trueCenters(context, picture);
        marks.candidates(context, picture);
        notes.values(context, picture);
        notes.names(context, picture);
        answers(context, picture);
        marks.centroids(context, picture);
        notes.blame(context, picture);
        marks.brush(context, picture);
      },
    );
  }
}
