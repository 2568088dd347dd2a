/** Whether a student's answer to one half step agrees with the working. */
/** @import { Sheet } from "../host/messages.js" */

const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:\/(\d+))?$/;
/** One decimal, rounded either way at a half. */
const ONE_DECIMAL = 0.0501;
/** Where the points span so little that one decimal says nothing, this share of their span. */
const SHARE_OF_SPAN = 0.05;

/**
 * A decimal, with a point or a comma, or a fraction such as 11/3. NaN for anything else.
 * @param {string} text
 */
export function readNumber(text) {
  const found = NUMBER.exec(text.replaceAll(" ", "").replace("−", "-").replace(",", "."));
  const value = found ? Number(found[1]) / Number(found[2] ?? 1) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/**
 * At a tie either centroid is right. The sheet writes two distances alike only if they are tied.
 * @param {Sheet} sheet
 * @param {number} point
 * @param {number} cluster
 */
export const isNearest = ({ rows, marked }, point, cluster) =>
  rows[point][cluster + 1] === rows[point][marked[point]];

/**
 * @param {number} given
 * @param {number} mean
 * @param {number[]} column The points' values.
 */
export function isCloseTo(given, mean, column) {
  const span = Math.max(...column) - Math.min(...column) || Infinity;
  return Math.abs(given - mean) <= Math.min(ONE_DECIMAL, SHARE_OF_SPAN * span);
}
