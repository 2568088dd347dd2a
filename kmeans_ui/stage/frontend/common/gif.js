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
 * Most of a plot is long stretches of one colour, which are quicker to deal with whole.
 * @param {Uint32Array} pixels
 * @param {(color: number, first: number, end: number) => void} use
 */
function eachStretch(pixels, use) {
  let first = 0;
  for (let end = 1; end <= pixels.length; end++) {
    if (end < pixels.length && pixels[end] === pixels[first]) continue;
    use(pixels[first], first, end);
    first = end;
  }
}

/**
 * The commonest colours, and each pixel's place among them. A plot has few but its edges' blends.
 * @param {Uint32Array} pixels
 */
function toPalette(pixels) {
  /** @type {Map<number, number>} */
  const counts = new Map();
  eachStretch(pixels, (color, first, end) =>
    counts.set(color, (counts.get(color) ?? 0) + end - first),
  );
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
  const indices = new Uint8Array(pixels.length);
  eachStretch(pixels, (color, first, end) => indices.fill(places.get(color) ?? 0, first, end));
  return { table, indices };
}

/**
 * LZW: each run of pixels that has been seen before gets a code of its own.
 * @param {Uint8Array} indices
 */
function compress(indices) {
  /** @type {number[]} */
  const bytes = [];
  /** For each run and the pixel after it, the code of the two together, or 0. */
  const codes = new Uint16Array(MOST_CODES * COLORS);
  let nextCode = END + 1;
  let [waiting, nWaiting, width] = [0, 0, COLOR_BITS + 1];
  /** @param {number} code */
  const write = (code) => {
    waiting |= code << nWaiting;
    for (nWaiting += width; nWaiting >= 8; nWaiting -= 8) {
      bytes.push(waiting & 255);
      waiting >>= 8;
    }
    // The reader widens its codes as soon as the next new one would not fit.
    if (nextCode === 2 ** width && 2 ** width < MOST_CODES) width++;
  };
  write(CLEAR);
  let run = indices[0];
  for (let i = 1; i < indices.length; i++) {
    const index = indices[i];
    const longer = run * COLORS + index;
    if (codes[longer]) {
      run = codes[longer];
      continue;
    }
    write(run);
    if (nextCode < MOST_CODES) {
      codes[longer] = nextCode++;
    } else {
      write(CLEAR);
      codes.fill(0);
      nextCode = END + 1;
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
