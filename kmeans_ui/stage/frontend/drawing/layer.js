import { element } from "../common/dom.js";

/** A canvas that redraws only when it must. */
export class Layer {
  canvas = element("canvas");
  context = /** @type {CanvasRenderingContext2D} */ (this.canvas.getContext("2d"));
  /** @type {unknown[]} */
  #drawnFrom = [];

  /**
   * Clears the canvas and calls `draw`, unless none of the inputs has changed.
   * @param {{ width: number, height: number }} view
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
