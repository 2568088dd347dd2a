/** Canvas strokes that the plot's layers share. */
/** @import { Spot } from "../common/types.js" */

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Spot} spot
 * @param {number} radius
 */
export function circle(context, { x, y }, radius) {
  context.beginPath();
  context.arc(x, y, radius, 0, 2 * Math.PI);
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {string} color
 * @param {number} width
 */
export function stroke(context, color, width, opacity = 1) {
  context.strokeStyle = color;
  context.lineWidth = width;
  context.globalAlpha = opacity;
  context.stroke();
  context.globalAlpha = 1;
}

/**
 * @param {CanvasRenderingContext2D} context
 * @param {Spot[]} spots
 */
export function path(context, spots) {
  context.beginPath();
  for (const { x, y } of spots) context.lineTo(x, y);
}
