/**
 * The browser's twin of `share_out` in mixtures/em.py. A share for every point, cluster and step
 * would be far too much to send.
 */
/** @import { Gaussians } from "../host/messages.js" */

/** A cluster whose log density is this far below the largest has a share under 1e-9. */
const NEGLIGIBLE = -21;

/**
 * One point's share in each cluster.
 * @param {Gaussians} mixture
 * @param {Float64Array} points In all columns.
 * @param {number} index
 * @param {Float64Array} shares Is filled and returned, so that a loop can use one array.
 */
export function sharesOf(mixture, points, index, shares = mixture.logPeaks.slice()) {
  const { means, whiteners, logPeaks } = mixture;
  const k = logPeaks.length;
  const d = means.length / k;
  let largest = -Infinity;
  for (let cluster = 0; cluster < k; cluster++) {
    let squares = 0;
    for (let row = 0; row < d; row++) {
      const first = (cluster * d + row) * d;
      let deviation = 0;
      // A whitener has nothing above its diagonal.
      for (let column = 0; column <= row; column++) {
        const offset = points[index * d + column] - means[cluster * d + column];
        deviation += whiteners[first + column] * offset;
      }
      squares += deviation * deviation;
    }
    shares[cluster] = logPeaks[cluster] - squares / 2;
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
