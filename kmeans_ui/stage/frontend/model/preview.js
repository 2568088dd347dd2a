/** @import { Edit } from "../host/messages.js" */

/**
 * The points as they will be once Python has made the edit. Each keeps its index, so that it
 * keeps its colour: erased points become NaN, and new ones go at the end.
 * @param {Float64Array} points
 * @param {Edit} edit
 * @returns {Float64Array}
 */
export function preview(points, edit) {
  switch (edit.kind) {
    case "add": {
      const grown = new Float64Array(points.length + edit.points.length);
      grown.set(points);
      grown.set(edit.points, points.length);
      return grown;
    }
    case "move": {
      const [x, y] = edit.origin;
      const at = points.findLastIndex((v, i) => i % 2 === 0 && v === x && points[i + 1] === y);
      const moved = points.slice();
      if (at >= 0) moved.set(edit.target, at);
      return moved;
    }
    case "erase":
      return erased(points, edit.spots, edit.radii);
    case "clear":
      return points.map(() => Number.NaN);
    default:
      return points;
  }
}

/**
 * @param {Float64Array} points
 * @param {number[]} spots
 * @param {number[]} radii
 */
function erased(points, spots, [radiusX, radiusY]) {
  const left = points.slice();
  for (let s = 0; s < spots.length; s += 2) {
    for (let i = 0; i < left.length; i += 2) {
      const across = (left[i] - spots[s]) / radiusX;
      const up = (left[i + 1] - spots[s + 1]) / radiusY;
      if (across * across + up * up <= 1) left.fill(Number.NaN, i, i + 2);
    }
  }
  return left;
}
