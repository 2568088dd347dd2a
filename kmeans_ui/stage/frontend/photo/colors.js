/** The centres of a run on a photo, as colours. */
import { toHex } from "../common/color.js";

/**
 * Rounds a half to the even neighbour, as the downloaded picture's palette does.
 * @param {Float64Array} centers
 */
export function paletteOf(centers) {
  const channels = Uint8ClampedArray.from(centers);
  return Array.from({ length: centers.length / 3 }, (_, i) =>
    toHex(channels.subarray(3 * i, 3 * i + 3)),
  );
}
