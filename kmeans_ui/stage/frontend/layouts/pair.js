/** Two runs side by side, under one set of buttons and one view. */
/** @import { Scene } from "../host/messages.js" */
/** @import { Layout, Stage } from "../stage.js" */

import { element, setAttributes } from "../common/dom.js";
import { downloadPicture } from "../drawing/snapshot.js";
import { Framing } from "../model/framing.js";
import { Player } from "../model/player.js";
import { Sketch } from "../model/sketch.js";
import { createCaption } from "../panels/caption.js";
import { createExplainer } from "../panels/explainer.js";
import { layerChip } from "../panels/panel.js";
import { pictureButtons, shareButton, zoomButtons } from "../panels/toolbar.js";
import { createTransport } from "../panels/transport.js";
import { NO_RINGS } from "./pane.js";
import { Side } from "./side.js";

/**
 * The scene as it would be with the partner's run for its own.
 * @param {Scene} scene
 * @returns {Scene}
 */
const partnersScene = (scene) => ({
  ...scene,
  fresh: scene.partner?.run ?? null,
  sources: scene.partner?.sources ?? scene.sources,
  autoplay: false,
});

/** @implements {Layout} */
export class Pair {
  #framing = new Framing();
  #caption = createCaption();
  #explainer = createExplainer();
  #stage;
  #partner;
  #sides;
  #transport;
  #stretch;

  /** @param {Stage} stage */
  constructor(stage) {
    const { commands } = stage;
    const player = new Player(partnersScene(stage.player.scene));
    this.#stage = stage;
    this.#partner = { player, sketch: new Sketch(player, stage.outbox) };
    this.#partner.sketch.locked = true;
    const { view } = this.#framing;
    this.#sides = [new Side(stage, view, stage), new Side(stage, view, this.#partner, "-partner")];
    // A tap leaves its card open, so the next one has to close that of the other side.
    this.#sides.forEach(({ pane }, i) => {
      pane.plot.area.addEventListener("pointerdown", () => {
        this.#sides[1 - i].pane.pointer.spot = null;
      });
    });
    this.#transport = createTransport(commands, stage.player);
    this.#stretch = layerChip("stretch", (layer) =>
      stage.adjust(() => this.#framing.toggle(layer)),
    );
    const tools = [
      this.#stretch,
      zoomButtons(commands),
      pictureButtons(commands),
      shareButton(commands),
    ];
    this.node = element(
      "div",
      {},
      element(
        "div",
        { class: "km-pair" },
        element("div", { class: "km-toolbar" }, this.#caption.node, ...tools),
        ...this.#sides.map(({ node }) => node),
        this.#transport.node,
      ),
      this.#explainer.node,
    );
  }

  get busy() {
    return this.#sides.some(({ pane }) => pane.pointer.busy);
  }

  /** @param {Scene} scene */
  open(scene) {
    const { player, sketch } = this.#partner;
    this.#framing.open(scene);
    if (scene.revision === player.scene.revision && player.index === this.#stage.player.index)
      return;
    player.open({ ...partnersScene(scene), step: this.#stage.player.index });
    sketch.rebuild();
  }

  /** @param {number} now */
  draw(now) {
    const { player } = this.#stage;
    const { scene } = player;
    const { partner } = scene;
    if (!partner) return;
    const follower = this.#partner.player;
    follower.follow(player);
    const { layers } = this.#framing;
    const rings = player.index >= partner.ringsFrom ? partner.rings : NO_RINGS;
    const target = this.#sides.map(({ pane }) => pane.pointer.target).find(Boolean) ?? null;
    // Both plots first: text on a canvas makes the browser work out any changed styles at once.
    for (const { pane } of this.#sides) pane.draw(now, { layers, rings, target });
    this.#sides.forEach((side, i) => {
      side.describe(partner.titles[i]);
    });
    this.#transport.show(this.#stage);
    this.#caption.show(
      scene,
      "Hover over a point to find it on both sides. Drag to pan, scroll to zoom.",
    );
    this.#explainer.show(partner.sources ? [player, follower] : [player]);
    setAttributes(this.#stretch, { "aria-pressed": layers.has("stretch") });
    if (follower.gliding) this.#stage.repaint();
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#framing.view.zoom(factor);
  }

  fit() {
    const { points, centers } = this.#stage.sketch;
    this.#framing.view.fit(points, centers, this.#partner.player.centers);
  }

  get plots() {
    const titles = this.#stage.player.scene.partner?.titles ?? [];
    return this.#sides.map(({ pane }, i) => ({ plot: pane.plot, title: titles[i] }));
  }

  savePicture() {
    const parts = this.#sides.map(({ pane, summary }) => ({ plot: pane.plot, sentence: summary }));
    return downloadPicture(parts, this.#stage.theme);
  }
}
