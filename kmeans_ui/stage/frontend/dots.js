/** Stamps round dots straight into pixels, which is many times faster than canvas paths. */
/** @import { Rgb } from "./color.js" */

/** Positions are kept to this fraction of a pixel. */
const SUBPIXELS = 4;

/** @typedef {{ reach: number, offsets: Int32Array, columns: Int16Array, cover: Float32Array }} Stamp */

export class Dots {
  /** @type {Map<number, Stamp[]>} */
  #stamps = new Map();
  #image = new ImageData(1, 1);
  #ratio = 1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} ratio Device pixels to a CSS pixel.
   */
  begin({ width, height }, ratio) {
    if (this.#image.width !== width || this.#image.height !== height || this.#ratio !== ratio) {
      this.#image = new ImageData(width, height);
      this.#stamps.clear();
      this.#ratio = ratio;
    }
    this.#image.data.fill(0);
  }

  /** @param {CanvasRenderingContext2D} context */
  finish(context) {
    context.putImageData(this.#image, 0, 0);
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {number} radius
   * @param {Rgb} color
   * @param {number} opacity
   */
  draw(x, y, radius, color, opacity) {
    const { data, width, height } = this.#image;
    const [exactX, exactY] = [x * this.#ratio, y * this.#ratio];
    // Written so that NaN, an erased point, fails too.
    if (!(exactX > -20 && exactX < width + 20 && exactY > -20 && exactY < height + 20)) return;
    const column = Math.floor(exactX);
    const row = Math.floor(exactY);
    const variant =
      Math.floor((exactY - row) * SUBPIXELS) * SUBPIXELS +
      Math.floor((exactX - column) * SUBPIXELS);
    const { reach, offsets, columns, cover } = this.#stampsFor(radius)[variant];
    const nearSide = column < reach || column >= width - reach;
    const origin = 4 * (row * width + column);
    const [red, green, blue] = color;
    for (let i = 0; i < offsets.length; i++) {
      const at = origin + offsets[i];
      if (at < 0 || at >= data.length) continue;
      if (nearSide && (column + columns[i] < 0 || column + columns[i] >= width)) continue;
      const alpha = cover[i] * opacity;
      const total = alpha + (data[at + 3] / 255) * (1 - alpha);
      const share = alpha / total;
      data[at] += (red - data[at]) * share;
      data[at + 1] += (green - data[at + 1]) * share;
      data[at + 2] += (blue - data[at + 2]) * share;
      data[at + 3] = total * 255;
    }
  }

  /** @param {number} radius */
  #stampsFor(radius) {
    const size = Math.round(radius * this.#ratio * 4);
    let stamps = this.#stamps.get(size);
    if (!stamps) {
      stamps = Array.from({ length: SUBPIXELS ** 2 }, (_, variant) =>
        makeStamp(size / 4, variant, this.#image.width),
      );
      this.#stamps.set(size, stamps);
    }
    return stamps;
  }
}

/**
 * @param {number} radius
 * @param {number} variant Which part of its pixel the dot's middle is in.
 * @param {number} width Of the image.
 * @returns {Stamp}
 */
function makeStamp(radius, variant, width) {
  const middleX = ((variant % SUBPIXELS) + 0.5) / SUBPIXELS;
  const middleY = (Math.floor(variant / SUBPIXELS) + 0.5) / SUBPIXELS;
  const reach = Math.ceil(radius + 1);
  const pixels = [];
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      const cover = radius + 0.5 - Math.hypot(column + 0.5 - middleX, row + 0.5 - middleY);
      if (cover > 0.05) pixels.push({ row, column, cover: Math.min(cover, 1) });
    }
  }
  return {
    reach,
    offsets: Int32Array.from(pixels, ({ row, column }) => 4 * (row * width + column)),
    columns: Int16Array.from(pixels, ({ column }) => column),
    cover: Float32Array.from(pixels, ({ cover }) => cover),
  };
}
