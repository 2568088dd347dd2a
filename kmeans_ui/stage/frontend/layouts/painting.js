/** A photo that is repainted at each step, beside its pixels in colour space. */
/** @import { Frame, Photo, Scene } from "../host/messages.js" */
/** @import { Layout, Stage } from "../stage.js" */

import { element, setAttributes, setText } from "../common/dom.js";
import { number } from "../common/format.js";
import { shareButton } from "../panels/toolbar.js";
import { createTransport } from "../panels/transport.js";
import { Cloud } from "../photo/cloud.js";
import { paletteOf } from "../photo/colors.js";
import { Easel } from "../photo/easel.js";
import { Swatches } from "../photo/swatches.js";

const ERROR =
  "How far a pixel's red, green or blue is off, in levels of 255, as a root mean square";

/**
 * @param {string} name
 * @param {string} title
 */
function figure(name, title) {
  const value = element("strong");
  const node = element("div", { title }, value, element("span", { class: "km-muted" }, name));
  return { node, value };
}

/** @implements {Layout} */
export class Painting {
  busy = false;
  #easel = new Easel();
  #note = element("div", { class: "km-muted", "data-testid": "stage-tally" });
  #heading = element("div", { class: "km-phase" });
  #sentence = element("p", { "data-testid": "stage-sentence", role: "status" });
  #card = element("div", { class: "km-card" }, this.#heading, this.#sentence);
  #figures = {
    error: figure("k-means error", ERROR),
    medianCut: figure("median cut error", "The error of Pillow's usual way to choose a palette"),
    bits: figure("bits a pixel, not 24", "Enough to number the palette's colours"),
  };
  #stage;
  #cloud;
  #swatches;
  #transport;

  /** @param {Stage} stage */
  constructor(stage) {
    this.#stage = stage;
    this.#cloud = new Cloud(() => stage.repaint());
    this.#swatches = new Swatches(() => stage.repaint());
    this.#transport = createTransport(stage.commands, stage.player);
    const figures = Object.values(this.#figures).map(({ node }) => node);
    this.node = element(
      "div",
      { class: "km-painting" },
      this.#easel.node,
      this.#swatches.node,
      this.#transport.node,
      element(
        "div",
        { class: "km-panel" },
        this.#card,
        element("div", { class: "km-figures", "data-testid": "stage-figures" }, ...figures),
        this.#cloud.node,
        this.#note,
        shareButton(stage.commands),
      ),
    );
  }

  /** @param {Scene} scene */
  open({ photo }) {
    if (photo) this.#easel.open(photo);
  }

  /** @param {number} now */
  draw(now) {
    const { player, theme } = this.#stage;
    const { frame, scene } = player;
    if (!frame?.fullCenters || !scene.photo) return;
    const palette = paletteOf(frame.fullCenters);
    const pointedAt = Math.max(this.#swatches.hovered, this.#cloud.hovered);
    const lit = player.index > 0 && pointedAt < palette.length ? pointedAt : -1;
    this.#easel.show(player, palette, lit);
    this.#cloud.show(player, { centers: player.drawnAt(now).fullCenters, palette, lit, theme });
    this.#swatches.show(palette, frame.sizes, lit);
    this.#transport.show(this.#stage);
    this.#describe(frame, scene.photo);
  }

  /** @param {number} factor */
  zoom(factor) {
    this.#cloud.cube.zoom(factor);
  }

  fit() {
    this.#cloud.cube.fit();
  }

  /**
   * @param {Frame} frame
   * @param {Photo} photo
   */
  #describe(frame, photo) {
    const { atEnd, converges } = this.#stage.player;
    setText(this.#heading, frame.heading);
    setText(this.#sentence, frame.sentence);
    setAttributes(this.#card, { "data-tone": atEnd && converges ? "done" : "" });
    setText(this.#figures.error.value, frame.scoreText || "–");
    setText(this.#figures.medianCut.value, number(photo.medianCutError));
    setText(this.#figures.bits.value, String(photo.bits));
    setText(this.#note, `${photo.note} ${photo.credit}`);
  }
}
