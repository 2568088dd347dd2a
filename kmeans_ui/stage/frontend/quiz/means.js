/** Drop each centroid where it will go. */
/** @import { Frame } from "../host/messages.js" */
/** @import { Gesture, Press } from "../input/tools.js" */
/** @import { Question, Reply, Seen } from "./question.js" */

import { number } from "../common/format.js";
import { dragView } from "../input/tools.js";
import { steppedOnFrom } from "./question.js";

/** A guess is close within this share of a point's usual distance from its centroid. */
const CLOSE = 0.4;
const REACH = 20;

/**
 * @param {Float64Array} guesses
 * @param {Frame} update
 * @param {number} nPoints
 * @returns {Reply}
 */
function mark(guesses, { centers, score }, nPoints) {
  const misses = Array.from({ length: centers.length / 2 }, (_, j) =>
    Math.hypot(guesses[2 * j] - centers[2 * j], guesses[2 * j + 1] - centers[2 * j + 1]),
  );
  const nClose = misses.filter((miss) => miss <= CLOSE * Math.sqrt((score ?? 0) / nPoints)).length;
  const worst = Math.max(...misses);
  const answer = { guesses };
  if (nClose === misses.length) {
    return { verdict: "right", text: `Right: all are close, within ${number(worst, 2)}.`, answer };
  }
  const text =
    `${nClose} of ${misses.length} close. Centroid ${misses.indexOf(worst) + 1} is ` +
    `${number(worst, 2)} off: aim for the middle of all the points in its colour.`;
  return { verdict: "wrong", text, answer };
}

/** @implements {Question} */
export class Means {
  hint = "Drag a centroid to where it will go.";
  /** @type {Frame | null} */
  #frame = null;
  #isAsking = false;
  /** @type {Float64Array | null} */
  #guesses = null;
  /** @type {Reply | null} */
  #marked = null;

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player }) {
    const { frame } = player;
    if (frame !== this.#frame) {
      const guesses = steppedOnFrom(player, this.#frame) ? this.#guesses : null;
      this.#marked = guesses && frame && mark(guesses, frame, player.scene.nPoints);
      [this.#frame, this.#guesses] = [frame, null];
    }
    this.#isAsking = frame?.phase === "assign" && !player.atEnd;
    if (this.#marked) return this.#marked;
    if (player.atEnd) return { text: "The run has ended. Press New start to answer again." };
    if (!this.#isAsking) return { text: "Press Step to assign the points." };
    const text = "Where will the centroids go? Drag each one there, and then press Step.";
    return { text, answer: this.#guesses ? { guesses: this.#guesses } : undefined };
  }

  /**
   * @param {Press} press
   * @returns {Gesture}
   */
  begin(press) {
    const { view, sketch, spot } = press;
    const frame = this.#frame;
    const guesses = this.#guesses ?? sketch.centers;
    const found = [guesses, sketch.centers].map((discs) => view.nearest(discs, spot, REACH));
    const cluster = found.find((index) => index >= 0);
    if (!this.#isAsking || cluster === undefined) return { drag: dragView(press) };
    return {
      carries: true,
      drag: (to) => {
        if (frame !== this.#frame) return;
        this.#guesses = guesses.slice();
        this.#guesses.set(view.toData(to), 2 * cluster);
      },
    };
  }
}
