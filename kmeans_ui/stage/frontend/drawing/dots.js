/** Stamps round dots straight into pixels, which is many times faster than canvas paths. */
/** @import { Rgb } from "../common/color.js" */

/** Positions are kept to this fraction of a pixel. */
const SUBPIXELS = 4;
/** The image overhangs the canvas by this many pixels, so that no stamp needs clipping. */
const OVERHANG = 64;
/** For a new alpha over an old one, the new colour's share of the result, out of 256. */
const SHARES = Uint16Array.from({ length: 256 * 256 }, (_, pair) => {
  const [added, old] = [pair >> 8, pair & 255];
  return (256 * added) / (added + (old * (255 - added)) / 255);
});

/**
 * A dot's pixels as pairs of offset and alpha, for each place within a pixel.
 * @typedef {Int32Array[]} Stamp
 */

/**
 * A colour as it lies in a pixel, without the alpha.
 * @param {Rgb} rgb
 */
export const toPixel = ([red, green, blue]) => red | (green << 8) | (blue << 16);

export class Dots {
  /** @type {Map<string, Stamp>} */
  #stamps = new Map();
  #image = new ImageData(1, 1);
  #pixels = new Int32Array(1);
  #width = 1;
  #height = 1;
  #ratio = 1;

  /**
   * @param {HTMLCanvasElement} canvas
   * @param {number} ratio Device pixels to a CSS pixel.
   */
  begin(canvas, ratio) {
    const [width, height] = [canvas.width + 2 * OVERHANG, canvas.height + 2 * OVERHANG];
    if (this.#width !== width || this.#height !== height || this.#ratio !== ratio) {
      this.#image = new ImageData(width, height);
      this.#pixels = new Int32Array(this.#image.data.buffer);
      this.#stamps.clear();
      [this.#width, this.#height, this.#ratio] = [width, height, ratio];
    }
    this.#pixels.fill(0);
  }

  /** @param {CanvasRenderingContext2D} context */
  finish(context) {
    context.putImageData(this.#image, -OVERHANG, -OVERHANG);
  }

  /**
   * @param {number} radius In CSS pixels.
   * @param {number} opacity
   */
  stamp(radius, opacity) {
    const size = Math.min(Math.round(radius * this.#ratio * 8) / 8, OVERHANG / 2 - 2);
    const name = `${size} ${opacity}`;
    const stamp =
      this.#stamps.get(name) ??
      Array.from({ length: SUBPIXELS ** 2 }, (_, place) =>
        rasterize(size, opacity, place, this.#width),
      );
    this.#stamps.set(name, stamp);
    return stamp;
  }

  /**
   * @param {number} x
   * @param {number} y
   * @param {Stamp} stamp
   * @param {number} color From `toPixel`.
   */
  draw(x, y, stamp, color) {
    const pixels = this.#pixels;
    const across = x * this.#ratio + OVERHANG;
    const down = y * this.#ratio + OVERHANG;
    const edge = OVERHANG / 2;
    // Written so that NaN, an erased point, fails too.
    if (!(across > edge && across < this.#width - edge)) return;
    if (!(down > edge && down < this.#height - edge)) return;
    const column = (across * SUBPIXELS) | 0;
    const row = (down * SUBPIXELS) | 0;
    const cover = stamp[(row % SUBPIXELS) * SUBPIXELS + (column % SUBPIXELS)];
    const origin = (down | 0) * this.#width + (across | 0);
    // Red and blue lie a byte apart in a pixel, so one multiplication blends both.
    const redBlue = color & 0xff00ff;
    const green = color & 0xff00;
    for (let i = 0; i < cover.length; i += 2) {
      const at = origin + cover[i];
      const alpha = cover[i + 1];
      const old = pixels[at];
      const oldAlpha = old >>> 24;
      const share = SHARES[(alpha << 8) | oldAlpha];
      const rest = 256 - share;
      pixels[at] =
        (((Math.imul(redBlue, share) + Math.imul(old & 0xff00ff, rest)) >>> 8) & 0xff00ff) |
        (((green * share + (old & 0xff00) * rest) >>> 8) & 0xff00) |
        ((alpha + ((oldAlpha * (256 - alpha)) >> 8)) << 24);
    }
  }
}

/**
 * @param {number} radius
 * @param {number} opacity
 * @param {number} place Which part of its pixel the dot's middle is in.
 * @param {number} width Of the image.
 */
function rasterize(radius, opacity, place, width) {
  const middleX = ((place % SUBPIXELS) + 0.5) / SUBPIXELS;
  const middleY = (Math.floor(place / SUBPIXELS) + 0.5) / SUBPIXELS;
  const reach = Math.ceil(radius + 1);
  const pairs = [];
  for (let row = -reach; row <= reach; row++) {
    for (let column = -reach; column <= reach; column++) {
      const cover = radius + 0.5 - Math.hypot(column + 0.5 - middleX, row + 0.5 - middleY);
      if (cover > 0.08) pairs.push(row * width + column, 255 * opacity * Math.min(cover, 1));
    }
  }
  return Int32Array.from(pairs);
}
