/** What every kind of question has. None of them touches the page. */
/** @import { Diagnosis } from "../host/messages.js" */
/** @import { Gesture, Press } from "../input/tools.js" */
/** @import { Player } from "../model/player.js" */
/** @import { Sketch } from "../model/sketch.js" */

/**
 * @typedef {{ player: Player, sketch: Sketch, diagnosis: Diagnosis | null }} Seen
 *
 * @typedef {object} Reply
 * @property {string} text
 * @property {"right" | "wrong"} [verdict]
 * @property {Answer} [answer]
 *
 * @typedef {object} Answer What to draw on the plot.
 * @property {number[]} [picked] Points that were clicked, and are not known to be wrong.
 * @property {number[]} [wrong] Points that were clicked wrongly.
 * @property {number[]} [missed] Points that should have been clicked.
 * @property {Float64Array} [guesses] Where the centroids were dropped.
 *
 * @typedef {object} Question
 * @property {(seen: Seen) => Reply} read Called before every paint.
 * @property {(press: Press) => Gesture} begin It takes the place of the tools, so that no stray
 *   click changes what is asked about.
 * @property {string} hint What the pointer does.
 */

/**
 * Whether the player has come to its frame by one press of Step from `asked`.
 * @param {Player} player
 * @param {Player["frame"]} asked
 */
export const steppedOnFrom = ({ run, index, playing }, asked) =>
  !playing && asked !== null && run?.frames[index - 1] === asked;
