/** @import { Spot } from "../common/types.js" */

const MARGIN = 1.12;
const EMPTY_SPAN = 9;
const LEAST_ZOOM = 0.01;
const MOST_ZOOM = 1e6;
/** The most that `toFixed` accepts. */
const MOST_DECIMALS = 100;

/** The part of the plane on show. Canvas and axes both draw from it, so they stay in register. */
export class Viewport {
  width = 1;
  height = 1;
  /** Whether each axis may have its own scale. */
  stretched = false;
  /** The box that fits the plot at zoom 1. It changes only in `fit`. */
  #span = [EMPTY_SPAN, EMPTY_SPAN];
  #middle = [0, 0];
  #zoom = 1;
  /** Pixels to a unit. */
  scaleX = 1;
  scaleY = 1;

  /**
   * @param {number} width
   * @param {number} height
   */
  resize(width, height) {
    this.width = width;
    this.height = height;
    this.#rescale();
  }

  /** @param {boolean} stretched */
  stretch(stretched) {
    this.stretched = stretched;
    this.#rescale();
  }

  /** @param {Float64Array[]} clouds */
  fit(...clouds) {
    const low = [Infinity, Infinity];
    const high = [-Infinity, -Infinity];
    for (const cloud of clouds) {
      for (let i = 0; i < cloud.length; i++) {
        if (cloud[i] < low[i % 2]) low[i % 2] = cloud[i];
        if (cloud[i] > high[i % 2]) high[i % 2] = cloud[i];
      }
    }
    const any = low[0] <= high[0];
    const spans = [0, 1].map((axis) => (any ? high[axis] - low[axis] : 0));
    this.#middle = [0, 1].map((axis) => (any ? (low[axis] + high[axis]) / 2 : 0));
    // For an axis on which all points agree.
    const fallback = Math.max(...spans) / 4 || EMPTY_SPAN;
    // A span lost in the rounding of its coordinates could not be drawn.
    this.#span = spans.map((span, axis) =>
      Math.max(span || fallback, Math.abs(this.#middle[axis]) * 1e-12),
    );
    this.#zoom = 1;
    this.#rescale();
  }

  /**
   * @param {number} factor
   * @param {Spot} spot Stays where it is.
   */
  zoom(factor, spot = { x: this.width / 2, y: this.height / 2 }) {
    const [x, y] = this.toData(spot);
    this.#zoom = Math.min(Math.max(this.#zoom * factor, LEAST_ZOOM), MOST_ZOOM);
    this.#rescale();
    this.pan(spot.x - this.pixelX(x), spot.y - this.pixelY(y));
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  pan(right, down) {
    this.#middle = [this.#middle[0] - right / this.scaleX, this.#middle[1] + down / this.scaleY];
  }

  /** @param {number} x */
  pixelX(x) {
    return (x - this.#middle[0]) * this.scaleX + this.width / 2;
  }

  /** @param {number} y */
  pixelY(y) {
    return (this.#middle[1] - y) * this.scaleY + this.height / 2;
  }

  /**
   * @param {ArrayLike<number>} cloud
   * @param {number} index
   * @returns {Spot}
   */
  spotOf(cloud, index) {
    return { x: this.pixelX(cloud[2 * index]), y: this.pixelY(cloud[2 * index + 1]) };
  }

  /** @param {Spot} spot */
  toData({ x, y }) {
    return [
      this.#middle[0] + (x - this.width / 2) / this.scaleX,
      this.#middle[1] - (y - this.height / 2) / this.scaleY,
    ];
  }

  /**
   * Like `toData`, without digits finer than a tenth of a pixel: they only lengthen a link.
   * @param {Spot} spot
   */
  place(spot) {
    return this.toData(spot).map((value, axis) => {
      const decimals = Math.ceil(Math.log10(10 * (axis ? this.scaleY : this.scaleX)));
      return decimals > MOST_DECIMALS ? value : Number(value.toFixed(Math.max(decimals, 0)));
    });
  }

  get ranges() {
    const [left, top] = this.toData({ x: 0, y: 0 });
    const [right, bottom] = this.toData({ x: this.width, y: this.height });
    return { x: [left, right], y: [bottom, top] };
  }

  /**
   * The index of the cloud's nearest point within `reach` pixels, or -1.
   * @param {Float64Array} cloud
   * @param {Spot} spot
   * @param {number} reach
   */
  nearest(cloud, spot, reach) {
    let found = -1;
    let least = reach * reach;
    for (let i = 0; i < cloud.length; i += 2) {
      const gap = (this.pixelX(cloud[i]) - spot.x) ** 2 + (this.pixelY(cloud[i + 1]) - spot.y) ** 2;
      if (gap <= least) {
        least = gap;
        found = i / 2;
      }
    }
    return found;
  }

  #rescale() {
    const x = (this.#zoom * this.width) / (this.#span[0] * MARGIN);
    const y = (this.#zoom * this.height) / (this.#span[1] * MARGIN);
    this.scaleX = this.stretched ? x : Math.min(x, y);
    this.scaleY = this.stretched ? y : Math.min(x, y);
  }
}
