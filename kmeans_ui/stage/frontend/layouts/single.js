/** One plot that can be drawn on, with its tools above and its panel beside it. */
/** @import { ToolName } from "../common/types.js" */
/** @import { LayerName, Scene } from "../host/messages.js" */
/** @import { Layout, Stage } from "../stage.js" */

import { element, setAttributes } from "../common/dom.js";
import { downloadPicture } from "../drawing/snapshot.js";
import { TOOLS } from "../input/tools.js";
import { Framing } from "../model/framing.js";
import { createCaption } from "../panels/caption.js";
import { createPanel } from "../panels/panel.js";
import { Tiles } from "../panels/tiles.js";
import { createToolbar } from "../panels/toolbar.js";
import { createTransport } from "../panels/transport.js";
import { HeldWorking } from "../quiz/held_working.js";
import { QuizCard } from "../quiz/quiz.js";
import { Pane } from "./pane.js";

/** @type {Set<LayerName>} */
const NO_LAYERS = new Set();

/** @implements {Layout} */
export class Single {
  #framing = new Framing();
  #caption = createCaption();
  #quiz = new QuizCard();
  #held = new HeldWorking(() => this.#stage.repaint());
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
    this.#panel.node.prepend(this.#held.node, this.#quiz.node);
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
    return !this.#quiz.question && !this.#held.isHolding;
  }

  get busy() {
    return this.#pane.pointer.busy;
  }

  /** @param {Scene} scene */
  open(scene) {
    this.#framing.open(scene);
    this.#quiz.open(scene);
    this.#held.follow(this.#stage.player);
    this.#pane.pointer.standIn = this.#quiz.question;
    if (scene.placing && !this.#wasPlacing) this.useTool("centroid");
    this.#wasPlacing = scene.placing;
  }

  /** @param {number} now */
  draw(now) {
    const stage = this.#stage;
    this.#held.follow(stage.player);
    const { isHolding } = this.#held;
    setAttributes(this.node, {
      "data-holding": isHolding,
      "data-view": stage.player.scene.space.view,
    });
    const layers = isHolding ? NO_LAYERS : this.#framing.layers;
    const answer = this.#quiz.show(stage);
    // A point's card would give away whether it switches, and where it goes.
    const isAsking = isHolding || (answer?.picked && !answer.wrong);
    const target = isAsking ? null : this.#pane.pointer.target;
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

  get plots() {
    return [{ plot: this.#pane.plot, title: "" }];
  }

  savePicture() {
    const { scene, pick, frame } = this.#stage.player;
    const sentence = scene.problem ?? (pick ?? frame)?.sentence ?? "";
    return downloadPicture([{ plot: this.#pane.plot, sentence }], this.#stage.theme);
  }

  #hint() {
    const { steered, tool } = this.#pane.pointer;
    if (steered) return "Arrow keys move the cursor, and Enter uses the tool.";
    if (this.#quiz.question) return this.#quiz.question.hint;
    if (this.#held.isHolding) return "Answer under “Your turn”, and then press Step.";
    return this.#stage.sketch.editable ? TOOLS[tool].hint : "Drag to pan. Scroll to zoom.";
  }
}
