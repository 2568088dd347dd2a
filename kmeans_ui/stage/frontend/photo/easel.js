/** The picture in the palette's colours, with a divider that uncovers the original. */
/** @import { Photo } from "../host/messages.js" */
/** @import { Player } from "../model/player.js" */

import { textOn, toRgb } from "../common/color.js";
import { element, setAttributes, setText } from "../common/dom.js";
import { countOf } from "../common/format.js";
import { toPixel } from "../drawing/dots.js";
import { CLEAR, labelPixels } from "./nearest.js";

const OPAQUE = 255 << 24;
/** A picture narrower than this is enlarged as sharp squares. */
const FEW_PIXELS = 300;
/** The darkest and the lightest grey of a picture without colour. */
const GREYS = { plain: [0, 255], behindDark: [205, 255], behindLight: [0, 55] };

/** @param {HTMLCanvasElement} canvas */
const contextOf = (canvas) => /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));

export class Easel {
  #painted = element("canvas", { "data-testid": "stage-painted", role: "img" });
  #original = element("canvas", { class: "km-original", role: "img", "aria-label": "Original" });
  #tag = element("span", { class: "km-tag" });
  #divider = element("input", { type: "range", value: 30, "aria-label": "Original on show" });
  #frame = element(
    "div",
    { class: "km-frame" },
    this.#painted,
    this.#tag,
    element(
      "div",
      { class: "km-before" },
      this.#original,
      element("span", { class: "km-tag" }, "Original"),
    ),
    element("div", { class: "km-divider" }, this.#divider),
  );
  node = element("div", { class: "km-easel" }, this.#frame);
  /** @type {Uint8Array} */
  #pixels = new Uint8Array();
  #image = new ImageData(1, 1);
  #labels = new Uint8Array();
  /** @type {Float64Array | null} */
  #labelledBy = null;
  /** @type {unknown[]} */
  #drawnFrom = [];

  constructor() {
    const divide = () => this.#frame.style.setProperty("--km-cut", `${this.#divider.value}%`);
    /** @param {PointerEvent} event */
    const drag = ({ buttons, clientX }) => {
      if (buttons !== 1) return;
      const { left, width } = this.#frame.getBoundingClientRect();
      this.#divider.valueAsNumber = (100 * (clientX - left)) / width;
      divide();
    };
    this.#divider.addEventListener("input", divide);
    this.#frame.addEventListener("pointermove", drag);
    this.#frame.addEventListener("pointerdown", (event) => {
      this.#frame.setPointerCapture(event.pointerId);
      drag(event);
    });
    divide();
  }

  /** @param {Photo} photo */
  open({ width, height, pixels }) {
    if (pixels === this.#pixels) return;
    this.#pixels = pixels;
    this.#labels = new Uint8Array(width * height);
    this.#labelledBy = null;
    this.#image = new ImageData(Uint8ClampedArray.from(pixels), width, height);
    for (const canvas of [this.#painted, this.#original]) Object.assign(canvas, { width, height });
    contextOf(this.#original).putImageData(this.#image, 0, 0);
    this.#frame.style.setProperty("--km-aspect", String(width / height));
    this.#frame.style.imageRendering = width < FEW_PIXELS ? "pixelated" : "auto";
  }

  /**
   * @param {Player} player
   * @param {string[]} palette
   * @param {number} lit The colour whose pixels alone are painted, or -1.
   */
  show({ run, frame, index }, palette, lit) {
    if (this.#drawnFrom[0] === frame && this.#drawnFrom[1] === lit) return;
    this.#drawnFrom = [frame, lit];
    // An update moves the colours, and leaves each pixel with the one that it had.
    const assignedTo = run?.frames[frame?.phase === "update" ? index - 1 : index].fullCenters;
    if (index === 0 || !assignedTo) this.#paintGrey(GREYS.plain);
    else this.#paint(assignedTo, palette, lit);
    contextOf(this.#painted).putImageData(this.#image, 0, 0);
    const name = index === 0 ? "No colours yet" : countOf(palette.length, "colour");
    setText(this.#tag, lit < 0 ? name : palette[lit]);
    setAttributes(this.#painted, { "aria-label": `The picture: ${name}` });
    this.#frame.classList.toggle("km-lit", lit >= 0);
  }

  /**
   * @param {Float64Array} assignedTo
   * @param {string[]} palette
   * @param {number} lit
   */
  #paint(assignedTo, palette, lit) {
    const labels = this.#labels;
    if (assignedTo !== this.#labelledBy) {
      labelPixels(this.#pixels, assignedTo, labels, this.#labelledBy !== null);
      this.#labelledBy = assignedTo;
    }
    const colors = new Int32Array(CLEAR + 1);
    colors.set(palette.map((color) => toPixel(toRgb(color)) | OPAQUE));
    if (lit >= 0) {
      this.#paintGrey(textOn(palette[lit]) === "#ffffff" ? GREYS.behindDark : GREYS.behindLight);
    }
    const painted = new Int32Array(this.#image.data.buffer);
    for (let i = 0; i < labels.length; i++) {
      if (lit < 0 || labels[i] === lit) painted[i] = colors[labels[i]];
    }
  }

  /** @param {number[]} greys */
  #paintGrey([darkest, lightest]) {
    const [pixels, painted] = [this.#pixels, new Int32Array(this.#image.data.buffer)];
    for (let i = 0; i < painted.length; i++) {
      const brightness = pixels[4 * i] + 2 * pixels[4 * i + 1] + pixels[4 * i + 2];
      const grey = darkest + ((brightness * (lightest - darkest)) >> 10);
      painted[i] = (grey * 0x010101) | (pixels[4 * i + 3] << 24);
    }
  }
}
