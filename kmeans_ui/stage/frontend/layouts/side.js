/** One of two runs in step: its title and score, its plot, and what its last step did. */
/** @import { Player } from "../model/player.js" */
/** @import { Sketch } from "../model/sketch.js" */
/** @import { Viewport } from "../model/viewport.js" */
/** @import { Stage } from "../stage.js" */

import { element, setAttributes, setText } from "../common/dom.js";
import { scoreChart } from "../panels/charts.js";
import { Pane } from "./pane.js";

/** The small chart has room for this many steps at first. A long run would squeeze them to nothing. */
const FIRST_STEPS = 20;

export class Side {
  #title = element("strong");
  #scoreName = element("span", { class: "km-muted" });
  #score = element("strong");
  #heading = element("div", { class: "km-phase" });
  #sentence = element("p", { role: "status" });
  #chart = element("div");
  #card = element(
    "div",
    { class: "km-card" },
    element("div", {}, this.#heading, this.#sentence),
    this.#chart,
  );
  /** @type {unknown} */
  #shown = null;

  /**
   * @param {Stage} stage
   * @param {Viewport} view
   * @param {{ player: Player, sketch: Sketch }} shown
   * @param {string} suffix Of its names for tests.
   */
  constructor(stage, view, shown, suffix = "") {
    this.pane = new Pane(stage, view, shown, suffix);
    this.#sentence.dataset.testid = `stage-sentence${suffix}`;
    this.#score.dataset.testid = `stage-wcss${suffix}`;
    const top = element("div", { class: "km-top" }, this.#title, this.#scoreName, this.#score);
    this.node = element("div", { class: "km-side" }, top, this.pane.plot.node, this.#card);
  }

  /** For a saved picture. */
  get summary() {
    return `${this.#title.textContent}: ${this.#sentence.textContent}`;
  }

  /** @param {string} title */
  describe(title) {
    const { frame, run, index } = this.pane.player;
    if (!frame || !run || frame === this.#shown) return;
    this.#shown = frame;
    const isMixture = run.mixtures.length > 0;
    const scoreName = isMixture ? "Log-likelihood" : "WCSS";
    setText(this.#title, title);
    setText(this.#scoreName, scoreName);
    setText(this.#score, frame.scoreText || "–");
    setText(this.#heading, frame.heading);
    setAttributes(this.#heading, { "data-side": title });
    setText(this.#sentence, frame.sentence);
    const hasEnded = frame.heading === run.frames.at(-1)?.heading;
    setAttributes(this.#card, { "data-tone": hasEnded && run.converged ? "done" : "" });
    const charted = run.frames.slice(0, Math.max(index, FIRST_STEPS) + 1);
    this.#chart.replaceChildren(scoreChart(charted, index, scoreName, !isMixture));
  }
}
