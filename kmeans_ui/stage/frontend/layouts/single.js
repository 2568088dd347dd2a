/** One plot that can be drawn on, with its tools above and its panel beside it. */
/** @import { ToolName } from "../common/types.js" */
/** @import { Scene } from "../host/messages.js" */
/** @import { Layout, Stage } from "../stage.js" */

import { element } from "../common/dom.js";
import { downloadPicture } from "../drawing/snapshot.js";
import { TOOLS } from "../input/tools.js";
import { Framing } from "../model/framing.js";
import { createCaption } from "../panels/caption.js";
import { createPanel } from "../panels/panel.js";
import { Tiles } from "../panels/tiles.js";
import { createToolbar } from "../panels/toolbar.js";
import { createTransport } from "../panels/transport.js";
import { QuizCard } from "../quiz/quiz.js";
import { Pane } from "./pane.js";

/** @implements {Layout} */
export class Single {
  #framing = new Framing();
  #caption = createCaption();
  #quiz = new QuizCard();
  #tiles = new Tiles();
  #wasPlacing = false;
  #stage;
  #pane;
  #toolbar;
  #transport;
  #panel;

  /** @param {Stage} stage */
  constructor(stage) {
    const { commands, player } = stage;
    this.#stage = stage;
    this.#pane = new Pane(stage, this.#framing.view);
    this.#toolbar = createToolbar(commands);
    this.#transport = createTransport(commands, player);
    this.#panel = createPanel(
      commands,
      (layer) => stage.adjust(() => this.#framing.toggle(layer)),
      () => stage.repaint(),
    );
    this.#panel.node.prepend(this.#quiz.node);
    const parts = [
      this.#toolbar,
      this.#tiles,
      this.#caption,
      this.#pane.plot,
      this.#transport,
      this.#panel,
    ];
    this.node = element("div", { class: "km-layout" }, ...parts.map(({ node }) => node));
  }

  /** A question takes the pointer from the tools. */
  get hasTools() {
    return !this.#quiz.question;
  }

  get busy() {
    return this.#pane.pointer.busy;
  }

  /** @param {Scene} scene */
  open(scene) {
    this.#framing.open(scene);
    this.#quiz.open(scene);
    this.#pane.pointer.standIn = this.#quiz.question;
    if (scene.placing && !this.#wasPlacing) this.useTool("centroid");
    this.#wasPlacing = scene.placing;
  }

  /** @param {number} now */
  draw(now) {
    const [stage, { layers }] = [this.#stage, this.#framing];
    const answer = this.#quiz.show(stage);
    // A point's card would give away whether it switches.
    const target = answer?.picked && !answer.wrong ? null : this.#pane.pointer.target;
    this.#pane.draw(now, { layers, answer, target, withNames: this.#panel.showsWorking() });
    this.#tiles.show(stage.player, now, stage.theme);
    this.#toolbar.show(stage, this.#pane.pointer.tool);
    this.#transport.show(stage);
    this.#panel.show(stage, layers);
    this.#caption.show(stage.player.scene, this.#hint());
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#framing.view.zoom(factor);
  }

  fit() {
    const { points, centers } = this.#stage.sketch;
    this.#framing.view.fit(points, centers);
  }

  /** @param {ToolName} tool */
  useTool(tool) {
    this.#pane.pointer.tool = tool;
  }

  savePicture() {
    const { scene, pick, frame } = this.#stage.player;
    const sentence = scene.problem ?? (pick ?? frame)?.sentence ?? "";
    downloadPicture([{ plot: this.#pane.plot, sentence }], this.#stage.theme);
  }

  #hint() {
    const { steered, tool } = this.#pane.pointer;
    if (steered) return "Arrow keys move the cursor, and Enter uses the tool.";
    if (this.#quiz.question) return this.#quiz.question.hint;
    return this.#stage.sketch.editable ? TOOLS[tool].hint : "Drag to pan. Scroll to zoom.";
  }
}
