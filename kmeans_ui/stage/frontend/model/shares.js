/**
 * The browser's twin of `share_out` in mixtures/em.py. A share for every point, cluster and step
 * would be far too much to send.
 */
/** @import { Gaussians } from "../host/messages.js" */

/** A cluster whose log density is this far below the largest has a share under 1e-9. */
const NEGLIGIBLE = -21;

/**
 * The square of a point's distance from a cluster's mean, in standard deviations.
 * @param {Gaussians} mixture
 * @param {number} cluster
 * @param {Float64Array} points
 * @param {number} index
 * @param {number} d
 */
function squaredDeviations({ means, whiteners }, cluster, points, index, d) {
  // A whitener has nothing above its diagonal. Two columns are written out, for speed.
  if (d === 2) {
    const x = points[2 * index] - means[2 * cluster];
    const y = points[2 * index + 1] - means[2 * cluster + 1];
    const first = whiteners[4 * cluster] * x;
    const second = whiteners[4 * cluster + 2] * x + whiteners[4 * cluster + 3] * y;
    return first * first + second * second;
  }
  let squares = 0;
  for (let row = 0; row < d; row++) {
    let deviation = 0;
    for (let column = 0; column <= row; column++) {
      const offset = points[index * d + column] - means[cluster * d + column];
      deviation += whiteners[(cluster * d + row) * d + column] * offset;
    }
    squares += deviation * deviation;
  }
  return squares;
}

/**
 * One point's share in each cluster.
 * @param {Gaussians} mixture
 * @param {Float64Array} points In all columns.
 * @param {number} index
 * @param {Float64Array} shares Is filled and returned, so that a loop can use one array.
 */
export function sharesOf(mixture, points, index, shares = mixture.logPeaks.slice()) {
  const { means, logPeaks } = mixture;
  const k = logPeaks.length;
  const d = (means.length / k) | 0;
  let largest = -Infinity;
  for (let cluster = 0; cluster < k; cluster++) {
    shares[cluster] = logPeaks[cluster] - squaredDeviations(mixture, cluster, points, index, d) / 2;
    if (shares[cluster] > largest) largest = shares[cluster];
  }
  let total = 0;
  for (let cluster = 0; cluster < k; cluster++) {
    const gap = shares[cluster] - largest;
    shares[cluster] = gap < NEGLIGIBLE ? 0 : Math.exp(gap);
    total += shares[cluster];
  }
  for (let cluster = 0; cluster < k; cluster++) shares[cluster] /= total;
  return shares;
}
