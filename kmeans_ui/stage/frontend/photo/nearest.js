/** Each pixel's nearest colour. Python clusters only a sample, and the picture has far more. */

/** The label of a transparent pixel. */
export const CLEAR = 255;

/**
 * For each centre, the others by rising distance, and the square of half that distance.
 * @param {Float64Array} centers
 */
function neighboursOf(centers) {
  const k = centers.length / 3;
  const [others, halfGaps] = [new Uint8Array(k * k), new Float64Array(k * k)];
  for (let from = 0; from < k; from++) {
    const gaps = Array.from({ length: k }, (_, to) =>
      [0, 1, 2].reduce((sum, c) => sum + (centers[3 * from + c] - centers[3 * to + c]) ** 2, 0),
    );
    // The centre itself goes last, where it ends every search.
    gaps[from] = Infinity;
    const order = [...gaps.keys()].sort((a, b) => gaps[a] - gaps[b]);
    others.set(order, from * k);
    halfGaps.set(
      order.map((to) => gaps[to] / 4),
      from * k,
    );
  }
  return { others, halfGaps };
}

/**
 * Gives each pixel its nearest centre, and a tie to the lower number, as lloyd.py does.
 * @param {Uint8Array} pixels Red, green, blue and alpha.
 * @param {Float64Array} centers
 * @param {Uint8Array} labels Is filled in. With `asGuesses`, the search begins from what it holds.
 */
export function labelPixels(pixels, centers, labels, asGuesses = false) {
  const k = centers.length / 3;
  const { others, halfGaps } = neighboursOf(centers);
  let best = 0;
  for (let i = 0; i < labels.length; i++) {
    if (pixels[4 * i + 3] === 0) {
      labels[i] = CLEAR;
      continue;
    }
    const red = pixels[4 * i];
    const green = pixels[4 * i + 1];
    const blue = pixels[4 * i + 2];
    // Failing a guess, a pixel is most likely to be like the one before it.
    best = asGuesses ? labels[i] : best;
    const toGuess = squaredGap(centers, best, red, green, blue);
    let least = toGuess;
    // A centre more than twice as far from the guess as the pixel is cannot be nearer.
    for (let at = best * k; halfGaps[at] <= toGuess; at++) {
      const other = others[at];
      const gap = squaredGap(centers, other, red, green, blue);
      if (gap < least || (gap === least && other < best)) {
        least = gap;
        best = other;
      }
    }
    labels[i] = best;
  }
}

/**
 * @param {Float64Array} centers
 * @param {number} cluster
 * @param {number} red
 * @param {number} green
 * @param {number} blue
 */
function squaredGap(centers, cluster, red, green, blue) {
  const r = red - centers[3 * cluster];
  const g = green - centers[3 * cluster + 1];
  const b = blue - centers[3 * cluster + 2];
  return r * r + g * g + b * b;
}
