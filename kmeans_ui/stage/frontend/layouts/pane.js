/** One plot of one run, with the pointer on it and its tooltip. */
/** @import { Picture } from "../drawing/plot.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Sketch } from "../model/sketch.js" */
/** @import { Viewport } from "../model/viewport.js" */
/** @import { Stage } from "../stage.js" */

import { setAttributes } from "../common/dom.js";
import { countOf } from "../common/format.js";
import { Plot } from "../drawing/plot.js";
import { steerByKeys } from "../input/caret.js";
import { Pointer } from "../input/pointer.js";
import { measure } from "../model/hover.js";
import { Tooltip } from "../panels/tooltip.js";

export const NO_RINGS = new Int32Array();

export class Pane {
  #tooltip = new Tooltip();
  #stage;
  #sketch;

  /**
   * @param {Stage} stage
   * @param {Viewport} view
   * @param {{ player: Player, sketch: Sketch }} shown
   * @param {string} suffix Of its names for tests.
   */
  constructor(stage, view, { player, sketch } = stage, suffix = "") {
    this.#stage = stage;
    this.#sketch = sketch;
    this.player = player;
    this.plot = new Plot(stage.plotly, view, () => stage.paint());
    const { area } = this.plot;
    this.pointer = new Pointer(area, view, sketch, () => stage.repaint());
    steerByKeys(area, view, this.pointer, () => stage.repaint());
    area.dataset.testid = `stage-plot${suffix}`;
    this.#tooltip.node.dataset.testid = `stage-tooltip${suffix}`;
    area.append(this.#tooltip.node);
  }

  /**
   * @param {number} now
   * @param {object} look
   * @param {Picture["layers"]} look.layers
   * @param {Picture["rings"]} [look.rings]
   * @param {Pointer["target"]} [look.target] What to mark as hovered over.
   * @param {boolean} [look.withNames] Even for points that have none of their own.
   * @param {Picture["answer"]} [look.answer]
   */
  draw(now, { layers, rings = NO_RINGS, target = this.pointer.target, withNames = false, answer }) {
    const { player, plot, pointer } = this;
    const { centers, outlines, prices } = player.drawnAt(now);
    /** @type {Picture} */
    const picture = {
      scene: player.scene,
      player,
      view: plot.view,
      layers,
      points: this.#sketch.points,
      theme: this.#stage.theme,
      centers: this.#sketch.editedCenters ?? centers,
      outlines,
      prices,
      rings,
      answer,
      withNames: withNames || player.scene.namesAreOwn,
      hovered: measure(target, this.#sketch, player),
      brush: pointer.brush,
      diagnosis: this.#stage.diagnosis,
    };
    plot.draw(picture);
    this.#tooltip.show(picture);
    const points = countOf(player.scene.nPoints, "point");
    setAttributes(plot.area, {
      "aria-label": `Scatter plot of ${points} and ${player.centers.length / 2} centroids`,
    });
    plot.area.style.cursor = pointer.cursor;
  }
}
