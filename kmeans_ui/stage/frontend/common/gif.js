/** Writes an animated GIF, which no browser can do by itself. The format is GIF89a. */

const COLORS = 256;
const COLOR_BITS = 8;
const CLEAR = COLORS;
const END = COLORS + 1;
const MOST_CODES = 4096;
const LONGEST_BLOCK = 255;
/** A squared distance. A colour that is so near to one in the palette leaves its place to another. */
const ALIKE = 20;

/** @param {number} value */
const twoBytes = (value) => [value & 255, value >> 8];
/** @param {string} text */
const letters = (text) => [...new TextEncoder().encode(text)];
/** @param {number} color Red in its lowest byte, as a canvas has it. */
const channels = (color) => [color & 255, (color >> 8) & 255, (color >> 16) & 255];

/**
 * @param {number[][]} palette
 * @param {number[]} color
 */
function nearest(palette, [red, green, blue]) {
  let found = { index: -1, square: Infinity };
  palette.forEach(([r, g, b], index) => {
    const square = (r - red) ** 2 + (g - green) ** 2 + (b - blue) ** 2;
    if (square < found.square) found = { index, square };
  });
  return found;
}

/**
 * The commonest colours, and each pixel's place among them. A plot has few but its edges' blends.
 * @param {Uint32Array} pixels
 */
function toPalette(pixels) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  for (const pixel of pixels) counts.set(pixel, (counts.get(pixel) ?? 0) + 1);
  /** @type {number[][]} */
  const palette = [];
  /** @type {Map<number, number>} */
  const places = new Map();
  for (const [color] of [...counts].sort((a, b) => b[1] - a[1])) {
    const { index, square } = nearest(palette, channels(color));
    const isNew = square > ALIKE && palette.length < COLORS;
    places.set(color, isNew ? palette.push(channels(color)) - 1 : index);
  }
  const table = new Uint8Array(3 * COLORS);
  table.set(palette.flat());
  return { table, indices: new Uint8Array(pixels.map((pixel) => places.get(pixel) ?? 0)) };
}

/**
 * LZW: each run of pixels that has been seen before gets a code of its own.
 * @param {Uint8Array} indices
 */
function compress(indices) {
  /** @type {number[]} */
  const bytes = [];
  /** @type {Map<number, number>} */
  const codes = new Map();
  let [waiting, nWaiting, width] = [0, 0, COLOR_BITS + 1];
  /** @param {number} code */
  const write = (code) => {
    waiting |= code << nWaiting;
    for (nWaiting += width; nWaiting >= 8; nWaiting -= 8) {
      bytes.push(waiting & 255);
      waiting >>= 8;
    }
    // The reader widens its codes as soon as the next new one would not fit.
    if (END + 1 + codes.size === 2 ** width && 2 ** width < MOST_CODES) width++;
  };
  write(CLEAR);
  let run = indices[0];
  for (const index of indices.subarray(1)) {
    const longer = run * COLORS + index;
    const known = codes.get(longer);
    if (known !== undefined) {
      run = known;
      continue;
    }
    write(run);
    if (END + 1 + codes.size < MOST_CODES) {
      codes.set(longer, END + 1 + codes.size);
    } else {
      write(CLEAR);
      codes.clear();
      width = COLOR_BITS + 1;
    }
    run = index;
  }
  write(run);
  write(END);
  return nWaiting > 0 ? [...bytes, waiting] : bytes;
}

/**
 * The start of a file that plays in a loop. Its frames follow, and then `GIF_END`.
 * @param {{ width: number, height: number }} size
 */
export function gifStart({ width, height }) {
  const screen = [...twoBytes(width), ...twoBytes(height), 0x70, 0, 0];
  const loop = [0x21, 0xff, 11, ...letters("NETSCAPE2.0"), 3, 1, 0, 0, 0];
  return Uint8Array.from([...letters("GIF89a"), ...screen, ...loop]);
}

/**
 * @param {{ width: number, height: number, data: Uint8ClampedArray }} image
 * @param {number} seconds For which it is shown.
 */
export function gifFrame({ width, height, data }, seconds) {
  const { table, indices } = toPalette(new Uint32Array(data.buffer));
  const timing = [0x21, 0xf9, 4, 0, ...twoBytes(Math.round(100 * seconds)), 0, 0];
  const withOwnPalette = 0x80 | (COLOR_BITS - 1);
  const place = [0x2c, 0, 0, 0, 0, ...twoBytes(width), ...twoBytes(height), withOwnPalette];
  const bytes = [...timing, ...place, ...table, COLOR_BITS];
  const packed = compress(indices);
  for (let first = 0; first < packed.length; first += LONGEST_BLOCK) {
    const block = packed.slice(first, first + LONGEST_BLOCK);
    bytes.push(block.length, ...block);
  }
  bytes.push(0);
  return Uint8Array.from(bytes);
}

export const GIF_END = Uint8Array.of(0x3b);
