/**
 * @typedef {object} Shapes All that moves smoothly from step to step.
 * @property {Float64Array} centers
 * @property {Float64Array} fullCenters In all columns, where the plot is only a view.
 * @property {Float64Array} outlines A mixture's covariances.
 * @property {Float64Array} prices What shifts the borders, where the sizes are kept even.
 */

const PARTS = /** @type {const} */ (["centers", "fullCenters", "outlines", "prices"]);

/** Shapes on their way from where they were drawn last to their new places. */
export class Glide {
  /** @type {{ from: Shapes, began: number, duration: number } | null} */
  #move = null;

  get active() {
    return this.#move !== null;
  }

  /**
   * @param {Shapes} from
   * @param {Shapes} to
   * @param {number} now
   * @param {number} duration
   */
  start(from, to, now, duration) {
    const areAlike = PARTS.every((part) => from[part].length === to[part].length);
    const moves = PARTS.some((part) => from[part].some((value, i) => value !== to[part][i]));
    this.#move = areAlike && moves ? { from, began: now, duration } : null;
  }

  stop() {
    this.#move = null;
  }

  /**
   * @param {Shapes} to
   * @param {number} now
   * @returns {Shapes}
   */
  towards(to, now) {
    if (!this.#move) return to;
    const { from, began, duration } = this.#move;
    const progress = Math.max(now - began, 0) / duration;
    if (progress >= 1) {
      this.stop();
      return to;
    }
    const eased = 1 - (1 - progress) ** 3;
    const [centers, fullCenters, outlines, prices] = PARTS.map((part) =>
      from[part].map((value, i) => value + (to[part][i] - value) * eased),
    );
    return { centers, fullCenters, outlines, prices };
  }
}
