/** Click the points that will switch. */
/** @import { Frame } from "../host/messages.js" */
/** @import { Press } from "../input/tools.js" */
/** @import { Question, Reply, Seen } from "./question.js" */

import { countOf } from "../common/format.js";
import { dragView } from "../input/tools.js";
import { steppedOnFrom } from "./question.js";

/** In pixels. It is wide, since there is nothing else here to click. */
const REACH = 18;

/**
 * @param {number[]} picked
 * @param {number[]} switched
 * @returns {Reply}
 */
function mark(picked, switched) {
  const found = picked.filter((point) => switched.includes(point));
  const missed = switched.filter((point) => !picked.includes(point));
  const stayed = picked.filter((point) => !switched.includes(point));
  const answer = { picked: found, wrong: stayed, missed };
  const fact = `${switched.length ? countOf(switched.length, "point") : "no point"} switched`;
  if (missed.length + stayed.length === 0)
    return { verdict: "right", text: `Right: ${fact}.`, answer };
  const faults = [
    ...(missed.length ? [`missed ${missed.length} (dashed)`] : []),
    ...(stayed.length ? [`picked ${stayed.length} that stayed (red)`] : []),
  ];
  const text = `Not quite: ${fact}. You ${faults.join(" and ")}. Press Back to try again.`;
  return { verdict: "wrong", text, answer };
}

/** @implements {Question} */
export class Switches {
  hint = "Click a point to pick it. Drag to pan, and scroll to zoom.";
  /** @type {Frame | null} */
  #frame = null;
  /** @type {number[]} */
  #picked = [];
  /** @type {Reply | null} */
  #marked = null;

  /**
   * @param {Seen} seen
   * @returns {Reply}
   */
  read({ player }) {
    const { frame } = player;
    if (frame !== this.#frame) {
      const wasAsked = this.#frame?.phase === "update" && steppedOnFrom(player, this.#frame);
      this.#marked = wasAsked ? mark(this.#picked, [...(frame?.switched ?? [])]) : null;
      [this.#frame, this.#picked] = [frame, []];
    }
    if (this.#marked) return this.#marked;
    if (player.atEnd) return { text: "The run has ended. Press Reset to answer again." };
    if (frame?.phase !== "update") return { text: "Step on until the centroids have moved." };
    const text = "Which points will switch now? Click any that will, and then press Step.";
    return { text, answer: { picked: this.#picked } };
  }

  /** @param {Press} press */
  begin(press) {
    const point = press.view.nearest(press.sketch.points, press.spot, REACH);
    const click = () => {
      if (point < 0 || this.#frame?.phase !== "update") return;
      const others = this.#picked.filter((picked) => picked !== point);
      this.#picked = this.#picked.includes(point) ? others : [...others, point];
    };
    return { click, drag: dragView(press) };
  }
}
